// Gives calls that a test did not await a short time to finish after the test has ended.
import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';

const GRACE_MS = 500;
const POLL_MS = 5;

/** Waits until `isPending` returns false, or for GRACE_MS at most. */
export async function letCallsFinish(isPending: () => boolean): Promise<void> {
  // Wait one turn of the event loop, since a call registers as pending only a few microtasks after it is made.
  await nextTurn();
  for (const end = performance.now() + GRACE_MS; isPending() && performance.now() < end;) await delay(POLL_MS);
}
