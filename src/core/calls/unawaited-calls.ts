// The short grace that calls get when their test has ended without awaiting them.
import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';

const GRACE_MS = 500;
const POLL_MS = 5;

/** Waits until nothing `isPending`, or the grace is over. */
export async function letCallsFinish(isPending: () => boolean): Promise<void> {
  // A call gets under way a few promises after it is made, and its rejection reaches the runner a turn after it ends.
  await nextTurn();
  for (const end = performance.now() + GRACE_MS; isPending() && performance.now() < end;) await delay(POLL_MS);
}
