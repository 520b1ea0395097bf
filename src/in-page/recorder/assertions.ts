// Turns the element that the tester points at into an assertion.
import { canBe } from '../aria/states';
import { closestAround } from '../dom';
import { checkedState, isRichText } from '../state';
import { fullText, normalize } from '../text';
import type { Changes } from './changes';
import { controlAround, isInput, isToggle, takesText } from './elements';
import { isPasswordField } from './fields';
import type { Reporter } from './reporter';
import type { Action, Assertion } from './types';

const LONGEST_TEXT = 120;

/** The element that an assertion of this kind is about, when the pointer is on `target`. */
export function subjectOf(kind: Assertion, target: Element): Element {
  if (kind === 'Row') return closestAround(target, 'tr, [role=row]') ?? target;
  const control = controlAround(target);
  return (kind === 'Value' && control instanceof HTMLLabelElement && control.control) || control;
}

function textOf(element: Element): Action | string {
  const whole = normalize(fullText(element));
  // A message often has a button to close it.
  const text = (element.querySelector('button, a') && whole.replace(/^[×✕✖]\s*|\s*[×✕✖]$/g, '')) || whole;
  if (!text) return 'It has no text. Point at another element.';
  const start = text.length > LONGEST_TEXT ? text.slice(0, LONGEST_TEXT).replace(/\s+\S*$/, '') : text;
  return { kind: 'expectText', isPart: start !== whole, text: start };
}

function valueOf(element: Element, reporter: Reporter, changes: Changes): Action | string {
  if (isToggle(element) || canBe(element, 'checked'))
    return { kind: 'expectChecked', checked: checkedState(element) === true };
  if (element instanceof HTMLSelectElement) {
    const values = [...element.selectedOptions].map(({ value }) => value);
    return { kind: 'expectValue', value: element.multiple ? values : element.value };
  }
  if (isRichText(element)) return textOf(element);
  if (!takesText(element) && !isInput(element, 'file')) return 'It has no value. Point at a field.';
  const { value } = element as HTMLInputElement;
  const isSecret = value && isPasswordField(element, changes);
  return isSecret ? { kind: 'expectValue', value: '', masked: reporter.masked(value) } : { kind: 'expectValue', value };
}

/** Records the assertion, or returns why this element cannot have one of that kind. */
export function recordAssertion(
  kind: Assertion,
  element: Element,
  reporter: Reporter,
  changes: Changes,
): string | undefined {
  if (kind === 'Visible') return void reporter.step({ kind: 'expectVisible' }, element);
  if (kind === 'Row') {
    const target = reporter.targets.describe(element);
    if (!target.row) return 'It is not in a row of a table that has a header. Point at another element.';
    if (!Object.keys(target.row.values).length) return 'This row has no text that would be the same in the next run.';
    return void reporter.stepOn({ kind: 'expectRow' }, element, () => target);
  }
  const holdsValue = element instanceof HTMLSelectElement || (takesText(element) && !isRichText(element));
  const action = kind === 'Value' || holdsValue ? valueOf(element, reporter, changes) : textOf(element);
  if (typeof action === 'string') return action;
  return void reporter.step(action, element, action.kind === 'expectText' ? 'notByWords' : 'byWords');
}
