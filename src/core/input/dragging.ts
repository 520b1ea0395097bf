// Makes an HTML5 drag end in a drop. Firefox fires `dragstart` but never `drop`, so the engine simulates the rest.
import type { DragData } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { onDocument } from '../engine/operate';
import type { CoreFrame } from '../frame';
import { buttonAction, Devices, type Spot } from './devices';

/** The state of the drag that the left button may have started. */
class Drag {
  from?: Spot;
  /** Set once a simulated drag has left its first frame: the dragged data, and the frame that it is over. */
  away?: { dragData: DragData; frame: CoreFrame };
}

/** Has the engine finish an HTML5 drag where the browser would not. Call this before the left button goes down. */
export async function prepareForDrag(call: Call, from: Spot): Promise<void> {
  Object.assign(call.page.part(Drag), { from, away: undefined });
  if (!call.page.connection.traits.finishesDrags) await onDocument(call, from.frame, 'takeOverDrag', {});
}

/** Moves the pointer. A simulated drag is passed from frame to frame, while the real pointer stays in the first. */
export async function moveTo(call: Call, spot: Spot, steps?: number, modifiers?: string[]): Promise<void> {
  const [devices, drag] = [call.page.part(Devices), call.page.part(Drag)];
  const { from, away } = drag;
  const mayLeave = from && from.frame !== spot.frame && !call.page.connection.traits.finishesDrags;
  const dragData = away?.dragData ?? (mayLeave && (await takeDragOutOfFrame(call, from)));
  if (!dragData) return devices.point(devices.movesTo(spot, steps), modifiers);
  if (away && away.frame !== spot.frame) await onDocument(call, away.frame, 'endDrag', {});
  drag.away = { dragData, frame: spot.frame };
  await onDocument(call, spot.frame, 'visitDrag', { dragData, point: spot.local });
}

async function takeDragOutOfFrame(call: Call, { frame }: Spot): Promise<DragData | null> {
  const devices = call.page.part(Devices);
  // A drag starts only once the pointer has moved, so move it before leaving the frame.
  if (devices.spot.frame === frame) await nudge(call);
  return (await onDocument(call, frame, 'leaveDrag', {})).value;
}

/** Browsers and drag libraries take a press for a drag only after the pointer has come this far. */
const THRESHOLD_PX = 10;

export function nudgeMoves(devices: Devices): object[] {
  const { frame, local, top } = devices.spot;
  const step = Math.min(local.x, top.x) >= THRESHOLD_PX ? -THRESHOLD_PX : THRESHOLD_PX;
  return devices.movesTo({ frame, local: { ...local, x: local.x + step }, top: { ...top, x: top.x + step } }, 2);
}

export function nudge({ page }: Call): Promise<void> {
  const devices = page.part(Devices);
  return devices.point(nudgeMoves(devices));
}

export async function releaseLeftButton(call: Call): Promise<void> {
  const [devices, drag] = [call.page.part(Devices), call.page.part(Drag)];
  const { from, away } = drag;
  drag.from = drag.away = undefined;
  devices.heldButtons.delete('left');
  // The first move over an element fires `dragenter`. It needs a second, for `dragover`, before it accepts a drop.
  const lastMove = from && from !== devices.spot && (await mayBeDragging(call)) ? devices.movesTo(devices.spot) : [];
  await devices.point([...lastMove, buttonAction('pointerUp')]);
  if (!from || !away) return;
  const { value: effect } = await onDocument(call, away.frame, 'endDrag', { drop: true });
  await onDocument(call, from.frame, 'endDrag', { effect });
}

async function mayBeDragging(call: Call): Promise<boolean> {
  const { connection, id, mainFrame } = call.page;
  if (!connection.traits.finishesDrags) return false;
  return connection.hasFrames(id) || !!(await onDocument(call, mainFrame, 'read', { property: 'dragging' })).value[0];
}
