import type { Point } from '../../in-page/protocol';
import type { MouseButton } from '../actions/options';
import type { Call } from '../calls/call';
import { retry } from '../calls/retry';
import { countClicksAt, isSeries, sendClickSeries } from './click-series';
import { buttonAction, Devices, type Presses } from './devices';
import { moveTo, prepareForDrag, releaseLeftButton } from './dragging';
import { intoViewport, pointToPress, spotAt } from './find-spot';
import { ignoringUnload, withInput } from './send-input';

export function movePointer(call: Call, to: Point, steps?: number): Promise<void> {
  return withInput(call, async () => {
    const spot = await spotAt(call, await intoViewport(call, to));
    await ignoringUnload(call, moveTo(call, spot, steps));
  });
}

/** Presses a button and keeps it down, or lets it go. */
export function holdButton(call: Call, button: MouseButton, isDown: boolean): Promise<void> {
  if (button === 'left' && !isDown) return withInput(call, () => ignoringUnload(call, releaseLeftButton(call)));
  const devices = call.page.part(Devices);
  return withInput(call, async () => {
    const action = buttonAction(isDown ? 'pointerDown' : 'pointerUp', button);
    if (button === 'left') await prepareForDrag(call, devices.spot);
    devices.heldButtons[isDown ? 'add' : 'delete'](button);
    await ignoringUnload(call, devices.point([action]));
  });
}

export function clickAt(call: Call, at: Point, presses: Presses): Promise<void> {
  const { page } = call;
  const send = page.part(Devices).clicker(presses);
  return withInput(call, async () => {
    const top = await pointToPress(call, at);
    // Counting clicks needs a script, and Chromium runs none while a navigation is pending.
    if (!isSeries(presses) || page.mainFrame.isNavigating) return ignoringUnload(call, send(await spotAt(call, top)));
    await sendClickSeries(call, await retry(call, () => countClicksAt(call, top)), send, true);
  });
}

export function turnWheel(call: Call, deltaX: number, deltaY: number): Promise<void> {
  return withInput(call, () => ignoringUnload(call, call.page.part(Devices).wheel(deltaX, deltaY)));
}
