// Selecting and entering text through the browser's own editing commands, so that applications see it as typed.
import { activeElement, isRichText } from './state';

export type Field = HTMLInputElement | HTMLTextAreaElement;

/** Editing commands slow down badly on long text and on many lines. */
const LONG_TEXT = 2000;

export const isField = (element: Element | null): element is Field => !!element?.matches('input, textarea');

export const isCodeMirror5 = (element: Element): boolean => element.matches('.CodeMirror-code');

export function editingHost(element: Element): HTMLElement {
  let host = element as HTMLElement;
  while (host.isContentEditable && host.parentElement?.isContentEditable) host = host.parentElement;
  return host;
}

export function selectAll(element: Element): void {
  editingHost(element).focus();
  if (isField(element)) return activeElement() === element ? element.select() : undefined;
  getSelection()?.selectAllChildren(element);
  // Rich editors keep a selection of their own, and the browser would tell them only after the text has arrived.
  document.dispatchEvent(new Event('selectionchange'));
}

/** Uses the native setter. React replaces the field's `value` property, and would ignore a change that went through it. */
export function setValue(field: Field, value: string): void {
  const prototype = field instanceof HTMLInputElement ? HTMLInputElement.prototype : HTMLTextAreaElement.prototype;
  Reflect.set(prototype, 'value', value, field);
}

export function announceChange(element: Element): void {
  element.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  element.dispatchEvent(new Event('change', { bubbles: true }));
}

/**
 * `execCommand` fires neither `beforeinput` nor `textInput`, so this does. Returns whether the page handled the edit
 * itself.
 */
function isTakenOver(target: Element, init: InputEventInit): boolean {
  const selection = getSelection();
  const ranges = !isField(target) && selection?.rangeCount ? [new StaticRange(selection.getRangeAt(0))] : [];
  if (!target.dispatchEvent(new InputEvent('beforeinput', { ...init, targetRanges: ranges, cancelable: true })))
    return true;
  if (!init.data || !('TextEvent' in window)) return false;
  // React's `onBeforeInput` listens to this one.
  const legacy = document.createEvent('TextEvent');
  legacy.initTextEvent('textInput', true, true, window, init.data);
  // WebKit inserts the text even for a synthetic `textInput`, so watch for that and do not insert it twice.
  let isInserted = false;
  const noteInput = (): boolean => (isInserted = true);
  target.addEventListener('input', noteInput, true);
  const isCancelled = !target.dispatchEvent(legacy);
  target.removeEventListener('input', noteInput, true);
  return isCancelled || isInserted;
}

/**
 * Firefox replaces wholly selected lines with bare text, which CodeMirror 5 never reads. So this removes all its lines
 * but the first, and selects the inside of that. The text then goes where Chromium puts it.
 */
function selectInFirstLine(editor: Element): void {
  while (editor.childNodes.length > 1) editor.lastChild?.remove();
  getSelection()?.selectAllChildren(editor.querySelector('pre') ?? editor);
}

/** Replaces the selection in what has the focus. `replacesAll` says that the selection is all of it. */
export function insert(given: string, replacesAll: boolean): void {
  const target = activeElement();
  if (!target || !(isField(target) || isRichText(target))) return;
  let text = given.replace(/\r\n?/g, '\n');
  if (target instanceof HTMLInputElement) text = text.replace(/\n+$/, '').replace(/\n/g, ' ');
  const init = {
    inputType: text ? 'insertText' : 'deleteContentForward',
    data: text || null,
    bubbles: true,
    composed: true,
  };
  if (isTakenOver(target, init)) return;

  if (
    replacesAll &&
    isField(target) &&
    target.selectionStart !== null &&
    (text.length > LONG_TEXT || text.includes('\n'))
  ) {
    const characters = [...(target.maxLength >= 0 ? text.slice(0, target.maxLength) : text)];
    text = characters.pop() ?? '';
    setValue(target, characters.join(''));
    target.setSelectionRange(target.value.length, target.value.length);
  }
  if (replacesAll && text && isCodeMirror5(target)) selectInFirstLine(target);
  if (text ? document.execCommand('insertText', false, text) : document.execCommand('delete')) return;
  if (!isField(target) || target.readOnly || (!text && !target.value)) return;
  if (target.selectionStart === null) setValue(target, replacesAll ? text : target.value + text);
  else target.setRangeText(text, target.selectionStart, target.selectionEnd ?? target.selectionStart, 'end');
  target.dispatchEvent(new InputEvent('input', init));
}
