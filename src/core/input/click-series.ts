// Makes a double or triple click count as one on a slow page. `in-page/click-series.ts` explains why, and counts them.
import type { Point, Verdict } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { ask } from '../engine/client';
import { pathTo } from '../engine/frames';
import { NotYet } from '../calls/retry';
import type { Presses, Spot } from './devices';
import { innermostSpot } from './find-spot';
import { newToken, sendGuarded, ignoringUnload, type Aimed } from './send-input';

export const isSeries = ({ clickCount = 1 }: Presses): boolean => clickCount > 1;

/** Makes the frame under a point count the next clicks. `delivered` is how many it has received already. */
export async function countClicksAt({ page }: Call, top: Point, delivered = 0): Promise<Aimed> {
  const spot = await innermostSpot(page, top);
  const { place } = await pathTo(spot.frame, []);
  const token = newToken();
  await ask(page, place, 'countClicks', { token, delivered });
  return { token, places: [place], spot };
}

/**
 * Sends guarded input. Clicks that came too late to count are sent again, to whatever is then under the pointer, as on a
 * fast page. This is not left to `retry`, because no locator handler may come between them.
 */
export async function sendClickSeries(
  call: Call,
  aimed: Aimed,
  send: (spot: Spot) => Promise<void>,
  noWaitAfter?: boolean,
): Promise<Verdict> {
  const verdict = await sendGuarded(call, aimed, () => send(aimed.spot), noWaitAfter);
  if (verdict.outcome !== 'landed' || !verdict.brokenAfter || verdict.leaving) return verdict;
  call.last = new NotYet('the page was too busy for the clicks to count as one gesture');
  if (call.remaining <= 0) call.expire();
  call.signal.throwIfAborted();
  const again = await ignoringUnload(call, countClicksAt(call, aimed.spot.top, verdict.brokenAfter));
  if (!again) return verdict;
  // In the same frame, reuse the first click's addressing, which is known to work.
  const isSameFrame = again.places[0]?.frame.id === aimed.places[0]?.frame.id;
  return sendClickSeries(call, isSameFrame ? { ...again, spot: aimed.spot } : again, send, noWaitAfter);
}
