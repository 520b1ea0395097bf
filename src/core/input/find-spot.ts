// Turns a point of the top document into a place for the pointer.
import { DrivewrightError } from '../../errors';
import type { Point } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { readOne } from '../engine/operate';
import type { CorePage } from '../page';
import { retry } from '../calls/retry';
import { Devices, type Spot } from './devices';
import { findReceiver } from './find-receiver';

/** WebDriver refuses a point outside the viewport, so the pointer stops at the edge, as a real one would. */
export async function intoViewport(call: Call, { x, y }: Point): Promise<Point> {
  if (!Number.isFinite(x + y)) throw new DrivewrightError(`expected numbers for x and y, got ${x} and ${y}`);
  const { context, viewport } = call.page;
  const { width = Infinity, height = Infinity } = viewport ?? {};
  // A phone that has zoomed out shows more of the page than its own size.
  const mayBeShown = context.modes.isMobile && (x > width - 1 || y > height - 1);
  const shown = mayBeShown ? (await readOne(call, [], 'layout')).viewport : { width, height };
  const clamp = (value: number, size: number): number => Math.max(0, Math.min(value, size - 1));
  return { x: clamp(x, shown.width), y: clamp(y, shown.height) };
}

/** Throws for a point outside the viewport, since pressing at the edge would hit an element that was not meant. */
export async function pointToPress(call: Call, at: Point): Promise<Point> {
  const top = await intoViewport(call, at);
  if (Math.hypot(top.x - at.x, top.y - at.y) > 1.5) throw new DrivewrightError('the point lies outside the viewport');
  return top;
}

export async function innermostSpot(page: CorePage, top: Point): Promise<Spot> {
  if (!page.connection.hasFrames(page.id)) return { frame: page.mainFrame, local: top, top };
  const { frame, point: local = top } = await findReceiver(page.mainFrame, top);
  return { frame, local, top };
}

/** Converts a viewport point to a `Spot`. It looks for the frame there only in Firefox, where input needs one. */
export async function spotAt(call: Call, top: Point): Promise<Spot> {
  const { page } = call;
  if (!page.part(Devices).addressesFrames) return { frame: page.mainFrame, local: top, top };
  return retry(call, () => innermostSpot(page, top));
}
