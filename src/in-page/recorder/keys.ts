// Which keys are steps of their own, and their names for `press`.
import { isRichText } from '../state';
import { isInput, isToggle, takesText, textHeldBy } from './elements';

const NO_KEYS =
  /^(Shift|Control|Alt|AltGraph|Meta|OS|CapsLock|NumLock|Fn|Dead|Process|Unidentified|Compose|ContextMenu)$/;
const CARET = /^(ArrowLeft|ArrowRight|Home|End|Insert|Delete|Backspace)$/;
const EDITING = /^[acvxyz]$/i;
/** What these do to the page, such as reloading it, is recorded as that. */
const OF_BROWSER =
  /^((\w+\+)*F(5|6|11|12)|Alt\+(ArrowLeft|ArrowRight|Home|Tab|F4|d)|ControlOrMeta\+(Shift\+)?([lrtwnqijfp0=+[\]-]|Tab|PageUp|PageDown))$/i;

export function modifiersOf({ ctrlKey, metaKey, altKey, shiftKey }: MouseEvent | KeyboardEvent): string[] {
  const isMac = navigator.platform.startsWith('Mac');
  const [usual, other] = isMac ? [metaKey, ctrlKey && 'Control'] : [ctrlKey, metaKey && 'Meta'];
  return [usual && 'ControlOrMeta', other, altKey && 'Alt', shiftKey && 'Shift'].flatMap((name) => name || []);
}

/** Windows reports AltGr as Control and Alt, and macOS types characters with Alt. */
export const isCharacter = (event: KeyboardEvent): boolean =>
  [...event.key].length === 1 && (event.getModifierState('AltGraph') || !(event.ctrlKey || event.metaKey));

export function chordOf(event: KeyboardEvent): string {
  const isShifted = isCharacter(event) && !event.altKey && event.key !== ' ';
  return [...(isShifted ? [] : modifiersOf(event)), event.key === ' ' ? 'Space' : event.key].join('+');
}

export const isOfBrowser = (event: KeyboardEvent): boolean => OF_BROWSER.test(chordOf(event));

/** Whether the key is no step, since what it does to the focused control is recorded instead. */
export function onlyEdits(event: KeyboardEvent, focused: Element): boolean {
  const { key } = event;
  if (NO_KEYS.test(key) || event.isComposing) return true;
  if (key === 'Tab' || key === 'Escape') return false;
  if (focused instanceof HTMLSelectElement || isInput(focused, 'file', 'color')) return true;
  if (isToggle(focused)) return key === ' ' || key.startsWith('Arrow');
  if (!takesText(focused)) return false;
  if (isCharacter(event) || EDITING.test(key)) return true;
  // In an empty field, Backspace may remove the tag before it.
  if (CARET.test(key)) return key !== 'Backspace' || !!textHeldBy(focused);
  const hasLines = focused instanceof HTMLTextAreaElement || isRichText(focused);
  return hasLines && /^(Arrow|Page)/.test(key) && focused.ariaExpanded !== 'true';
}
