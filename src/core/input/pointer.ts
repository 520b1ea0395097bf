// The real pointer, moved by coordinates.
import { DrivewrightError } from '../../errors';
import type { Point } from '../../in-page/protocol';
import type { MouseButton } from '../actions/options';
import type { Call } from '../call';
import { innermostFrame } from '../engine/frames';
import { retry } from '../retry';
import { countClicksAt, sendWhole } from './click-series';
import { buttonAction, clicks, Devices, type Presses, type Spot } from './devices';
import { moveTo, prepareForDrag, releaseLeftButton } from './dragging';
import { tolerateLeaving, withInput } from './send-input';

export async function spotAt(call: Call, { x, y }: Point): Promise<Spot> {
  const { page } = call;
  if (!Number.isFinite(x + y)) throw new DrivewrightError(`expected numbers for x and y, got ${x} and ${y}`);
  // WebDriver refuses a point outside the viewport, so the pointer stops at the edge, as a real one would.
  const clamp = (value: number, size = Infinity): number => Math.max(0, Math.min(value, size - 1));
  const top = { x: clamp(x, page.viewport?.width), y: clamp(y, page.viewport?.height) };
  if (!page.part(Devices).addressesFrames) return { frame: page.mainFrame, local: top, top };
  const inner = await retry(call, () => innermostFrame(page, top));
  return { frame: inner.frame, local: inner.point ?? top, top };
}

export function movePointer(call: Call, to: Point, steps?: number): Promise<void> {
  return withInput(call, async () => tolerateLeaving(call, moveTo(call, await spotAt(call, to), steps)));
}

/** Presses a button and keeps it down, or lets it go. */
export function holdButton(call: Call, button: MouseButton, isDown: boolean): Promise<void> {
  if (button === 'left' && !isDown) return withInput(call, () => tolerateLeaving(call, releaseLeftButton(call)));
  const devices = call.page.part(Devices);
  return withInput(call, async () => {
    const action = buttonAction(isDown ? 'pointerDown' : 'pointerUp', button);
    if (button === 'left') await prepareForDrag(call, devices.spot);
    devices.heldButtons[isDown ? 'add' : 'delete'](button);
    await tolerateLeaving(call, devices.point([action]));
  });
}

export function clickAt(call: Call, at: Point, presses: Presses): Promise<void> {
  const devices = call.page.part(Devices);
  const actions = clicks(presses);
  const send = (spot: Spot): Promise<void> => {
    devices.startGesture();
    return devices.point([...devices.movesTo(spot), ...actions]);
  };
  return withInput(call, async () => {
    const spot = await spotAt(call, at);
    // Whatever lies at the edge was not meant.
    if (Math.hypot(spot.top.x - at.x, spot.top.y - at.y) > 1.5)
      throw new DrivewrightError('the point lies outside the viewport');
    // A browser may answer no script while it navigates.
    if ((presses.clickCount ?? 1) < 2 || call.page.mainFrame.isNavigating) return tolerateLeaving(call, send(spot));
    await sendWhole(call, await retry(call, () => countClicksAt(call, spot.top)), send, true);
  });
}

export function turnWheel(call: Call, deltaX: number, deltaY: number): Promise<void> {
  return withInput(call, () => tolerateLeaving(call, call.page.part(Devices).wheel(deltaX, deltaY)));
}
