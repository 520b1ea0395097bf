// Entering text through the browser's own editing commands, so that applications see it as typed.
import { onElement, Wait, type Operation } from '../attempt';
import { activeElement, controlOf, encloses, isRichText, mismatch, unready } from '../state';
import { isPassword } from './focus';

type Field = HTMLInputElement | HTMLTextAreaElement;

const TYPED = ['text', 'email', 'number', 'password', 'search', 'tel', 'url'];
const PICKED = ['color', 'date', 'time', 'datetime-local', 'month', 'range', 'week'];
/** Editing commands slow down badly on long text and on many lines. */
const LONG_TEXT = 2000;

const isField = (element: Element | null): element is Field => !!element?.matches('input, textarea');

export const fill = onElement<'fill'>((element, { value, force }) => {
  const control = controlOf(element);
  const type = control instanceof HTMLInputElement ? control.type : undefined;
  if (type && ![...TYPED, ...PICKED].includes(type)) throw new Error(`Input of type "${type}" cannot be filled`);
  if (!isField(control) && !isRichText(control)) {
    const waitsToBeEditable = control.closest('[contenteditable]');
    if (!waitsToBeEditable) throw mismatch(control, 'an <input>, <textarea> or [contenteditable]');
    return new Wait('not editable');
  }
  if (type === 'number' && Number.isNaN(Number(value))) throw new Error('Cannot type text into input[type=number]');
  const wait = force ? undefined : (unready(element) ?? unready(control, { enabled: true, editable: true }));
  if (wait) return wait;

  const result = { password: isPassword(control) };
  const before = activeElement();
  selectAll(control);
  if (!control.isConnected) return new Wait('it was replaced when it got the focus');
  const active = activeElement();
  const hasFocus = !!active && (active === control || (isRichText(active) && encloses(active, control)));
  // An application may hand the focus on to a field of its own, and then the text goes there, as a user's would.
  if (!hasFocus && (active === before || !isField(active)))
    return force ? result : new Wait('it cannot take the focus');

  if (type && PICKED.includes(type)) pick(control as HTMLInputElement, value.trim());
  else insert(type === 'number' ? value.trim() : value, true);
  return result;
});

export const insertText: Operation<'insertText'> = ({ text }) => {
  insert(text, false);
  return null;
};

export const selectText = onElement<'selectText'>((element, { force }) => {
  const wait = force ? undefined : unready(element);
  if (!wait) selectAll(controlOf(element));
  return wait ?? null;
});

function selectAll(element: Element): void {
  let host = element as HTMLElement;
  while (host.isContentEditable && host.parentElement?.isContentEditable) host = host.parentElement;
  host.focus();
  if (isField(element)) return activeElement() === element ? element.select() : undefined;
  getSelection()?.selectAllChildren(element);
  // Rich editors keep a selection of their own, and the browser would tell them only after the text has arrived.
  document.dispatchEvent(new Event('selectionchange'));
}

/** Goes past a framework's own `value` property, which would hide the change from it. */
function setValue(field: Field, value: string): void {
  const prototype = field instanceof HTMLInputElement ? HTMLInputElement.prototype : HTMLTextAreaElement.prototype;
  Reflect.set(prototype, 'value', value, field);
}

function pick(input: HTMLInputElement, value: string): void {
  const old = input.value;
  setValue(input, value);
  if (input.value !== (input.type === 'color' ? value.toLowerCase() : value)) {
    setValue(input, old);
    throw new Error(`Malformed value: input[type=${input.type}] does not take ${JSON.stringify(value)}`);
  }
  announceChange(input);
}

export function announceChange(element: Element): void {
  element.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  element.dispatchEvent(new Event('change', { bubbles: true }));
}

function insert(given: string, replacesAll: boolean): void {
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
  if (!target.dispatchEvent(new InputEvent('beforeinput', { ...init, cancelable: true }))) return;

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
  if (text ? document.execCommand('insertText', false, text) : document.execCommand('delete')) return;
  if (!isField(target) || target.readOnly || (!text && !target.value)) return;
  if (target.selectionStart === null) setValue(target, replacesAll ? text : target.value + text);
  else target.setRangeText(text, target.selectionStart, target.selectionEnd ?? target.selectionStart, 'end');
  target.dispatchEvent(new InputEvent('input', init));
}
