// Finds out whether input would go to a frame, a closed shadow root or a native picker, where this document cannot
// follow it.
import type { Operation } from '../attempt';
import { mayHideFrame, mayHideRoot, noteRootsAround } from '../closed-roots';
import { elementAt, frameView, through } from '../geometry';
import type { Point } from '../protocol';
import { activeElement, isRichText } from '../state';
import { isFrame, refer } from './frames';

/** A `host` may have a closed shadow root. A `picker` is the browser's own popup for a `<select>` or an `<input>`. */
type Receiver = { kind: 'frame'; point?: Point } | { kind: 'host' } | { kind: 'picker' };

declare module '../protocol' {
  interface Operations {
    /** For a point or, without one, for the focus. A frame or a host is also returned as a reference. */
    receiver: Repeatable<{ point?: Point }, Receiver | null>;
    enterClosedRoot: Repeatable<{ node: unknown }, null>;
  }
}

/** A `<select>` with `appearance: base-select` draws its options in the page, so it has no native picker. */
export function hasOpenPicker(element: Element): boolean {
  if (!element.matches('select, input') || !CSS.supports('selector(:open)')) return false;
  return element.matches(':open') && getComputedStyle(element).appearance !== 'base-select';
}

/** The body is also the active element while nothing has the focus. */
export const mayHideFocus = (active: Element): boolean =>
  mayHideRoot(active) && !isRichText(active) && (active !== document.body || active.matches(':focus-within'));

export const receiver: Operation<'receiver'> = ({ point }, attempt) => {
  const element = point ? elementAt(point) : activeElement();
  if (!element) return null;
  if (isFrame(element) && element.contentWindow) {
    refer(element, attempt);
    return { kind: 'frame', point: point && through(frameView(element).inverse(), point) };
  }
  if (point ? mayHideFrame(element, attempt.request.frames) : mayHideFocus(element)) {
    attempt.refs.push(element);
    return { kind: 'host' };
  }
  return !point && hasOpenPicker(element) ? { kind: 'picker' } : null;
};

export const enterClosedRoot: Operation<'enterClosedRoot'> = ({ node }) => {
  noteRootsAround(node as Node);
  return null;
};
