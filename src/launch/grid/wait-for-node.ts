// A Grid that scales from zero starts a node only when a request for it is queued. So if no node offers a browser, the
// only way to learn whether the Grid has it is to request a session.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import type { Capabilities } from '../../browsers/settings';
import { requestSlot } from './request-slot';

/** Resolves to whether the Grid granted such a session in time. The session is ended again. */
export async function waitForNode(gridUrl: string, requested: Capabilities, timeout: number): Promise<boolean> {
  notice(
    `No node of the Grid offers "${String(requested.browserName)}" yet. ` +
      `Waiting up to ${timeout / 1000} s, in case it starts nodes on demand.`,
  );
  const slot = requestSlot(gridUrl, requested);
  const granted = slot.granted.then(() => true, log.launch.dropped('a refusal means that the browser is missing'));
  const hasNode = !!(await within(timeout, granted, () => false));
  // A request cannot be taken out of the queue. If it is granted later, the session is ended then.
  const released = slot.releaseSlot();
  if (hasNode) await within(timeout, released, () => undefined);
  return hasNode;
}
