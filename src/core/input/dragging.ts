// What a held button needs so that an HTML5 drag ends in a drop.
import type { Cargo } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { onDocument } from '../engine/operate';
import type { CoreFrame } from '../frame';
import { buttonAction, Devices, type Spot } from './devices';

/** The drag that the left button may be making. */
class Drag {
  from?: Spot;
  /** Set once a drag that the engine plays has left its frame. */
  away?: { cargo: Cargo; frame: CoreFrame };
}

/** Has the engine finish an HTML5 drag where the browser would not. Call this before the left button goes down. */
export async function prepareForDrag(call: Call, from: Spot): Promise<void> {
  Object.assign(call.page.part(Drag), { from, away: undefined });
  if (!call.page.connection.traits.finishesDrags) await onDocument(call, from.frame, 'takeOverDrag', {});
}

/** Moves the pointer. A drag that the engine plays is handed on from frame to frame, while the real pointer stays behind. */
export async function moveTo(call: Call, spot: Spot, steps?: number, modifiers?: string[]): Promise<void> {
  const [devices, drag] = [call.page.part(Devices), call.page.part(Drag)];
  const { from, away } = drag;
  const mayLeave = from && from.frame !== spot.frame && !call.page.connection.traits.finishesDrags;
  const cargo = away?.cargo ?? (mayLeave && (await leave(call, from)));
  if (!cargo) return devices.point(devices.movesTo(spot, steps), modifiers);
  if (away && away.frame !== spot.frame) await onDocument(call, away.frame, 'endDrag', {});
  drag.away = { cargo, frame: spot.frame };
  await onDocument(call, spot.frame, 'visitDrag', { cargo, point: spot.local });
}

async function leave(call: Call, { frame }: Spot): Promise<Cargo | null> {
  const devices = call.page.part(Devices);
  // A drag that has not moved yet has not begun.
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
  // A page hears of the element under a drag with one move, and accepts a drop on it with the next.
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
