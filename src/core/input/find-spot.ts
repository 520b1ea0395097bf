// Turns a point of the top document into a place for the pointer.
import { DrivewrightError } from '../../errors';
import type { Point } from '../../in-page/protocol';
import type { Call } from '../call';
import { innermostFrame } from '../engine/frames';
import type { CorePage } from '../page';
import { retry } from '../retry';
import { Devices, type Spot } from './devices';

/** WebDriver refuses a point outside the viewport, so the pointer stops at the edge, as a real one would. */
export function intoViewport({ viewport }: CorePage, { x, y }: Point): Point {
  if (!Number.isFinite(x + y)) throw new DrivewrightError(`expected numbers for x and y, got ${x} and ${y}`);
  const clamp = (value: number, size = Infinity): number => Math.max(0, Math.min(value, size - 1));
  return { x: clamp(x, viewport?.width), y: clamp(y, viewport?.height) };
}

export async function innermostSpot(page: CorePage, top: Point): Promise<Spot> {
  const { frame, point: local = top } = await innermostFrame(page, top);
  return { frame, local, top };
}

/** It looks for a frame only where input has to be addressed to one. */
export async function spotAt(call: Call, at: Point): Promise<Spot> {
  const { page } = call;
  const top = intoViewport(page, at);
  if (!page.part(Devices).addressesFrames) return { frame: page.mainFrame, local: top, top };
  return retry(call, () => innermostSpot(page, top));
}
