import { onElement, Wait, type Operation } from '../attempt';
import { noteRootsAround, seenFromOutside } from '../closed-roots';
import { closestAround } from '../dom';
import { announceChange, editingHost, insert, isField, selectAll, setValue } from '../editing';
import { activeElement, controlOf, encloses, isRichText, mismatch, unready } from '../state';
import { isPlainEditor, watchEditor } from './editor';
import { isPassword } from './focus';

declare module '../protocol' {
  interface Operations {
    /**
     * With a `token`, the caller deletes by a real key. With `realText`, the caller has the browser insert an editor's
     * text.
     */
    fill: MayEndDocument<{ value: string; force?: boolean; token?: string; realText?: boolean }, Filled>;
    /**
     * Watches the focused editor, if there is one, and inserts the text. If the result has `needs`, the caller has to
     * insert it.
     */
    insertText: MayEndDocument<{ text: string; only?: 'watch' | 'insert' }, Omit<Filled, 'password'>>;
    selectText: Repeatable<{ force?: boolean }, null>;
  }
}

const TYPED = ['text', 'email', 'number', 'password', 'search', 'tel', 'url'];
const PICKED = ['color', 'date', 'time', 'datetime-local', 'month', 'range', 'week'];

export const fill = onElement<'fill'>((element, { value, force, token, realText }, { guard }) => {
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
  noteRootsAround(control);
  const before = activeElement();
  const wasFocused = focusAndSelect(control);
  const active = activeElement();
  const hasFocus = !!active && (active === control || (isRichText(active) && encloses(active, control)));
  // An application may hand the focus on to a field of its own, and then the text goes there, as a user's would.
  const isHandedOn = !hasFocus && takesText(active) && (active !== before || (wasFocused && !isTrap(active, control)));
  if (!control.isConnected) return new Wait('it was replaced when it got the focus');
  if (!hasFocus && !isHandedOn) return force ? result : new Wait('it cannot take the focus');

  if (type && PICKED.includes(type)) {
    pick(control as HTMLInputElement, value.trim());
    return result;
  }
  const isEditor = !isField(active);
  const watched = isEditor && active === control;
  if (watched) watchEditor(control, value, true);
  const filled = { ...result, watched, isPlain: watched && isPlainEditor(control) };
  const text = type === 'number' ? value.trim() : value;
  if (!text && token && active) {
    // Editors and masks move the selection soon after they get the focus.
    const target = hasFocus ? control : active;
    guard.arm({
      token,
      gesture: 'keys',
      target: seenFromOutside(editingHost(target)),
      prepare: () => selectAll(target),
    });
    return { ...filled, needs: 'key' };
  }
  if (isEditor && text && (realText || filled.isPlain)) return { ...filled, needs: 'text' };
  insert(text, true);
  return filled;
});

const takesText = (element: Element | null): element is Element =>
  isField(element) || (!!element && isRichText(element));

/** Whether a dialog's focus trap has taken the focus back from the field. */
function isTrap(active: Element, control: Element): boolean {
  const dialog = closestAround(active, 'dialog, [role$=dialog], [aria-modal=true]');
  return !!dialog && !encloses(dialog, control);
}

/** Returns whether the control got the focus, if only for a moment. */
function focusAndSelect(control: Element): boolean {
  let wasFocused = false;
  const note = (): boolean => (wasFocused = true);
  control.addEventListener('focus', note, true);
  selectAll(control);
  control.removeEventListener('focus', note, true);
  return wasFocused;
}

export const insertText: Operation<'insertText'> = ({ text, only }) => {
  const host = only === 'insert' ? null : activeElement();
  // Replacing a selection with the same text shows no change, so there would be nothing to watch for.
  const watched = !!host && isRichText(host) && !isField(host) && !!text.trim() && String(getSelection()) !== text;
  if (watched) watchEditor(host, text, false);
  const isPlain = watched && isPlainEditor(host);
  if (only === 'watch' || isPlain) return { watched, isPlain, needs: 'text' };
  insert(text, false);
  return { watched };
};

export const selectText = onElement<'selectText'>((element, { force }) => {
  const wait = force ? undefined : unready(element);
  if (!wait) selectAll(controlOf(element));
  return wait ?? null;
});

function pick(input: HTMLInputElement, value: string): void {
  const old = input.value;
  setValue(input, value);
  if (input.value !== (input.type === 'color' ? value.toLowerCase() : value)) {
    setValue(input, old);
    throw new Error(`Malformed value: input[type=${input.type}] does not take ${JSON.stringify(value)}`);
  }
  announceChange(input);
}
