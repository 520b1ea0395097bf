import { UnsupportedError } from '../../errors';
import { isGarbageGone, leaveGarbage } from '../../in-page/scripts/garbage';
import type { Call } from '../calls/call';
import { NotYet, retry } from '../calls/retry';

/** The browser may reply before it has collected anything, so this repeats until a marker object has been freed. */
export async function collectGarbage(call: Call): Promise<void> {
  const { connection, browser, id } = call.page;
  if (!connection.collectGarbage)
    throw new UnsupportedError(`page.requestGC() in this ${browser.session.label} session`, 'Use one with BiDi.');
  await retry(call, () => call.frame.realm('engine').run(leaveGarbage));
  await retry(call, async () => {
    await connection.collectGarbage?.(id);
    return (await call.frame.realm('engine').run(isGarbageGone)) || new NotYet('nothing has been collected');
  });
}
