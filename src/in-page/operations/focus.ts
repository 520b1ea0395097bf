import { onElement, Wait } from '../attempt';
import { noteRootsAround, seenFromOutside } from '../closed-roots';
import { resolve } from '../resolve';
import { activeElement, controlOf, encloses } from '../state';
import { isFrame } from './frames';
import { hasOpenPicker, mayHideFocus } from './receiver';

declare module '../protocol' {
  interface Operations {
    /**
     * With `isOpaque`, the keys may go to a frame, a closed shadow root or a native picker, where the guard cannot see
     * them.
     */
    focus: Repeatable<{ typing?: boolean; token?: string }, { password: boolean; isOpaque: boolean }>;
    blur: MayEndDocument<None, null>;
  }
}

/** These may show a popup that takes keys before the page does, and that `:open` misses in some browsers or in all. */
const SUGGESTING = 'select, input:is([list], [type^=date], [type=time], [type=month], [type=week], [type=color])';

export const isPassword = (element: Element): boolean => element.matches('input[type=password]');

export const focus = onElement<'focus'>((element, { typing, token }, { guard, request }) => {
  const control = element.matches('label') ? controlOf(element) : element;
  noteRootsAround(control);
  const wasFocused = activeElement() === control;
  (control as HTMLElement).focus();
  if (!control.isConnected) return new Wait('it was replaced when it got the focus');
  // As in Playwright, typing starts at the beginning of a field that did not have the focus.
  if (typing && !wasFocused && control instanceof HTMLInputElement && control.selectionStart !== null) {
    control.setSelectionRange(0, 0);
  }
  const active = activeElement();
  const isElsewhere = !!active && (isFrame(active) || hasOpenPicker(active));
  const isOpaque = isElsewhere || (!!active && mayHideFocus(active));
  if (token && encloses(control, active)) {
    const refind = (): Element | undefined => resolve(request.steps)[0];
    const mayBeUnobserved = isOpaque || !!active?.matches(SUGGESTING);
    const expected = { token, gesture: 'keys', target: seenFromOutside(control), refind, mayBeUnobserved } as const;
    // The first keys go to the frame or picker unobserved, so a later key event says nothing about them. Count them as
    // landed.
    guard.arm(expected, isElsewhere ? 'landed' : 'waiting');
  }
  return { password: isPassword(control), isOpaque };
});

export const blur = onElement<'blur'>((element) => {
  (element as HTMLElement).blur();
  return null;
});
