// In Firefox the driver may be unable to send keys to the popup of an open `<select>`, so this emulates them.
import type { Operation } from '../attempt';
import { announceChange } from '../editing';
import { activeElement } from '../state';

declare module '../protocol' {
  interface Operations {
    /**
     * Returns whether it handled the key. Any other key is for the `<select>` itself, such as a letter that finds an
     * option.
     */
    pressInOpenSelect: MayEndDocument<{ key: string }, boolean>;
  }
}

const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1, End: Infinity, Home: -Infinity };
const FOCUS_EVENTS = ['blur', 'focusout', 'focus', 'focusin'];

/** The option that the keys have reached. As in the popup, the `<select>` gets it only at the end. */
let highlighted: HTMLOptionElement | undefined;

const forget = (): void => (highlighted = undefined);

export const pressInOpenSelect: Operation<'pressInOpenSelect'> = ({ key }) => {
  const select = activeElement();
  if (!(select instanceof HTMLSelectElement)) return false;
  const options = [...select.options].filter(
    (option) => !option.matches(':disabled') && getComputedStyle(option).display !== 'none',
  );
  const current = options.find((option) => option === highlighted) ?? select.selectedOptions[0];
  const step = STEPS[key];
  if (step) {
    const index = options.findIndex((option) => option === current) + step;
    highlighted = options[Math.max(0, Math.min(index, options.length - 1))];
    for (const type of ['blur', 'mousedown', 'change']) select.addEventListener(type, forget, { once: true });
    return true;
  }
  if (!['Enter', 'Tab', 'Escape'].includes(key)) return false;
  forget();
  closePopup(select);
  if (key !== 'Escape' && current && !current.selected) {
    current.selected = true;
    announceChange(select);
  }
  return true;
};

/**
 * A script can close the popup only by blurring the `<select>`. A user's key keeps the focus, so the focus events are
 * hidden.
 */
function closePopup(select: HTMLSelectElement): void {
  const stop = (event: Event): void => event.stopImmediatePropagation();
  for (const type of FOCUS_EVENTS) window.addEventListener(type, stop, true);
  select.blur();
  select.focus();
  for (const type of FOCUS_EVENTS) window.removeEventListener(type, stop, true);
}
