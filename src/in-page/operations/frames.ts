// Crossing between a document and its frames.
import { onElement, preview, Wait, type Attempt } from '../attempt';
import { coverAt, frameView, inViewport, through } from '../geometry';
import { mismatch } from '../state';

declare module '../protocol' {
  interface Operations {
    enterFrame: Repeatable<None, { scriptless: boolean }>;
    /** Translates a point from a frame to its parent, and checks that nothing covers it there. */
    throughFrame: Repeatable<{ point: Point; check?: boolean; token?: string }, Point>;
  }
}

export const isFrame = (element: Element | null): element is HTMLIFrameElement => !!element?.matches('iframe, frame');

export function refer(frame: HTMLIFrameElement, { refs, request }: Attempt): void {
  refs.push(frame);
  if (request.bidi) refs.push(frame.contentWindow);
}

export const enterFrame = onElement<'enterFrame'>((element, _args, attempt) => {
  if (!isFrame(element)) throw mismatch(element, 'an <iframe>');
  if (!element.contentWindow) return new Wait('the frame has no document');
  refer(element, attempt);
  return { scriptless: element.hasAttribute('sandbox') && !element.sandbox.contains('allow-scripts') };
});

export const throughFrame = onElement<'throughFrame'>((frame, { point, check, token }, { guard }) => {
  const outer = through(frameView(frame), point);
  if (!check) return outer;
  if (!inViewport(outer)) return new Wait('outside of the viewport');
  const cover = coverAt(frame, outer);
  if (cover) return new Wait(`covered by ${preview(cover)}`);
  if (token) guard.arm({ token, gesture: 'click' });
  return outer;
});
