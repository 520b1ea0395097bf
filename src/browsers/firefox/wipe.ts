import { log } from '../../base/log';
import { ignoreLinksToPrograms } from '../../in-page/scripts/firefox/dialogs';
import {
  cancelWorkerRequests,
  clearAll,
  clearHsts,
  collectGarbage,
  prepareWipe,
} from '../../in-page/scripts/firefox/wipe';
import type { Transport } from '../../protocol/transport';
import type { Wipe } from '../../protocol/wipe';
import { overBidi, overClassic } from './privileged';

/** A process that outlasts its pages is never idle enough to free them. It would grow by 3 MB a test, and slow down. */
const RESETS_PER_COLLECTION = 40;

/** Resolves to undefined if the session has no system access, or this Firefox lacks what the scripts need. */
export async function setUpWipe(transport: Transport): Promise<Wipe | undefined> {
  const { bidi } = transport;
  const viaBidi =
    bidi && (await overBidi(bidi).catch(log.launch.dropped('classic commands may reach the privileged context')));
  for (const run of [viaBidi, overClassic(transport)]) {
    if (!run || !(await run(prepareWipe).catch(log.launch.dropped('there are other ways to reset')))) continue;
    await run(ignoreLinksToPrograms).catch(log.launch.dropped('few pages link to a program'));
    let resets = 0;
    const clear: Wipe['clear'] = async (_tab, released) => {
      // Wait for the release of keys and buttons, which must not arrive while the session is in the privileged context.
      if (run !== viaBidi) await released;
      const isCleared = await run(clearAll);
      if (++resets % RESETS_PER_COLLECTION === 0) await run(collectGarbage);
      return isCleared;
    };
    const abandon: Wipe['abandon'] = async (userContext, _tab, keepsOthers) => {
      await run(cancelWorkerRequests, userContext);
      await run(keepsOthers ? clearHsts : clearAll);
    };
    return { clear, abandon, clearsAll: true };
  }
  return undefined;
}
