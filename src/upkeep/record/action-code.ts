// The statements for what the tester did to an element, or checked about it.
import type { Action, ChosenFile } from '../../in-page/recorder/types';

export interface Writing {
  /** A string. */
  text: (text: string) => string;
  /** A string that is typed or checked, and may hold a password. */
  value: (text: string, masked?: number[]) => string;
  files: (files: ChosenFile[]) => string;
  /** The typing made the page send a request, which it may do only for keys. */
  causedRequest: boolean;
}

type OnElement = Exclude<Action, { kind: 'unrecorded' | 'expectRow' | 'drag' }>;

const LONGEST_TYPED = 200;

function clickCode(locator: string, action: Action & { kind: 'click' }, { text }: Writing): string {
  const { button, modifiers, position, isDouble } = action;
  const options = [
    button !== 'left' && `button: ${text(button)}`,
    modifiers.length > 0 && `modifiers: [${modifiers.map(text).join(', ')}]`,
    position && `position: { x: ${position.x}, y: ${position.y} }`,
  ].filter(Boolean);
  return `await ${locator}.${isDouble ? 'dblclick' : 'click'}(${options.length ? `{ ${options.join(', ')} }` : ''});`;
}

function fillCode(locator: string, action: Action & { kind: 'fill' }, writing: Writing): string[] {
  const { value, masked, hadValue, wasTyped, needsKeys } = action;
  if (!value && !masked) return [`await ${locator}.clear();`];
  const code = writing.value(value, masked);
  const canType = wasTyped && value.length <= LONGEST_TYPED && !/[\n\t]/.test(value);
  if (!canType || !(needsKeys || writing.causedRequest)) return [`await ${locator}.fill(${code});`];
  return [...(hadValue ? [`await ${locator}.clear();`] : []), `await ${locator}.pressSequentially(${code});`];
}

export function actionCode(locator: string, action: OnElement, writing: Writing): string[] {
  const { text, value } = writing;
  const list = (items: string[]): string => `[${items.join(', ')}]`;
  const expecting = (matcher: string): string[] => [`await expect(${locator}).${matcher};`];
  switch (action.kind) {
    case 'click':
      return [clickCode(locator, action, writing)];
    case 'hover':
      return [`await ${locator}.hover();`];
    case 'check':
      return [`await ${locator}.${action.checked ? 'check' : 'uncheck'}();`];
    case 'fill':
      return fillCode(locator, action, writing);
    case 'select': {
      const options = action.options.map((one) => ('label' in one ? text(one.label) : `{ value: ${text(one.value)} }`));
      // A list has to be all of strings or all of objects.
      const objects = action.options.map((one, at) =>
        'label' in one ? `{ label: ${options[at]} }` : (options[at] ?? ''),
      );
      const isMixed = action.options.some((one) => 'value' in one);
      return [
        `await ${locator}.selectOption(${action.isMultiple ? list(isMixed ? objects : options) : (options[0] ?? '[]')});`,
      ];
    }
    case 'press':
      return [`await ${locator}.press(${text(action.key)});`];
    case 'upload':
      return [`await ${locator}.setInputFiles(${writing.files(action.files)});`];
    case 'expectVisible':
      return expecting('toBeVisible()');
    case 'expectText':
      return expecting(`${action.isPart ? 'toContainText' : 'toHaveText'}(${value(action.text)})`);
    case 'expectChecked':
      return expecting(`${action.checked ? '' : 'not.'}toBeChecked()`);
    case 'expectValue':
      return Array.isArray(action.value)
        ? expecting(`toHaveValues(${list(action.value.map(text))})`)
        : expecting(`toHaveValue(${value(action.value, action.masked)})`);
  }
}
