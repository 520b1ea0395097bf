import { log } from '../../base/log';
import type { Bidi } from '../../protocol/bidi/socket';

/** Resolves once BiDi has delivered the events that it has queued, by awaiting a reply that comes after them. */
export async function caughtUp(bidi: Bidi): Promise<void> {
  await bidi.send('browser.getUserContexts', {}).catch(log.protocol.dropped('the session is over'));
}
