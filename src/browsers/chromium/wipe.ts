// Clears Chrome and Edge through DevTools.
import { log } from '../../base/log';
import type { Transport } from '../../protocol/transport';
import type { Wipe } from '../../protocol/wipe';
import { cdp } from './cdp';
import type { LoneOrigin } from './lone-origin';

type Send = (method: string, params: object) => Promise<unknown>;

/** An origin that does not parse stands for all origins, with partitioned storage and session storage. */
const EVERY_ORIGIN = '*';
const BESIDE_WEB_STORAGE =
  'cookies,file_systems,indexeddb,shader_cache,websql,service_workers,cache_storage,interest_groups,shared_storage,storage_buckets';

/** DevTools commands through BiDi run side by side, where classic ones take turns. */
async function senderFor(transport: Transport, tab: string): Promise<Send> {
  const { bidi } = transport;
  const target = await bidi
    ?.send('goog:cdp.getSession', { context: tab })
    .catch(log.reset.dropped('classic commands can wipe too'));
  if (bidi && target) return (method, params) => bidi.send('goog:cdp.sendCommand', { method, params, ...target });
  return (method, params) => cdp(transport, method, params);
}

export class ChromiumWipe implements Wipe {
  private channel?: { tab: string; send: Send };

  constructor(
    private readonly transport: Transport,
    private readonly loneOrigin?: LoneOrigin,
  ) {}

  async clear(tab: string, released: Promise<void>): Promise<boolean> {
    if (this.channel?.tab !== tab) this.channel = { tab, send: await senderFor(this.transport, tab) };
    const { send } = this.channel;
    // The next page would have the pointer over whatever is now in its place. The reply waits for a frame, so we do not.
    released
      .then(() => send('Input.dispatchMouseEvent', { type: 'mouseMoved', x: -1, y: -1 }))
      .catch(log.reset.dropped('the reset itself reports a browser that takes no input'));
    const clear = (origin: string, storageTypes: string): Promise<unknown> =>
      send('Storage.clearDataForOrigin', { origin, storageTypes });
    const lone = this.loneOrigin?.take(tab);
    await Promise.all([
      // Some kinds of storage have no name but `all`.
      clear(lone ?? EVERY_ORIGIN, 'all'),
      lone && clear(EVERY_ORIGIN, BESIDE_WEB_STORAGE),
      send('Network.clearBrowserCache', {}),
      send('Page.resetNavigationHistory', {}),
    ]);
    return true;
  }
}
