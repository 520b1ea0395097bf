// Follows the focus, or a point, through frames and closed shadow roots to the document that input would go to.
import type { Point } from '../../in-page/protocol';
import { ask } from '../engine/client';
import { ElementId } from '../engine/node-steps';
import type { CoreFrame } from '../frame';
import { NotYet } from '../calls/retry';

export interface Receiver {
  frame: CoreFrame;
  /** The point, in that frame. */
  point?: Point;
  /** The field with the focus has the browser's own picker open. */
  hasPicker?: boolean;
}

async function enterClosedRoot(frame: CoreFrame, host: string): Promise<boolean> {
  const node = await frame.page.connection.nodeInShadowRoot(frame.ref, host);
  if (node) await ask(frame.page, { frame, steps: [] }, 'enterClosedRoot', { node: new ElementId(node) });
  return !!node;
}

/** Finds the frame that would get input at `point` of `frame` or, without a point, at the focus. */
export async function findReceiver(frame: CoreFrame, point?: Point): Promise<Receiver> {
  const found = await ask(frame.page, { frame, steps: [] }, 'receiver', { point });
  if (found instanceof NotYet || !found.value) return { frame, point };
  const [element = '', window = element] = found.refs;
  if (found.value.kind === 'frame') return findReceiver(frame.child(window, element), found.value.point);
  if (found.value.kind === 'picker') return { frame, hasPicker: true };
  return (await enterClosedRoot(frame, element)) ? findReceiver(frame, point) : { frame, point };
}
