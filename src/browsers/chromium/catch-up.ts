import { log } from '../../base/log';
import type { Bidi } from '../../protocol/bidi/socket';

/** Resolves when BiDi has delivered the events that it has now, however far behind it is. A reply comes after them. */
export async function caughtUp(bidi: Bidi): Promise<void> {
  await bidi.send('browser.getUserContexts', {}).catch(log.protocol.dropped('the session is over'));
}
