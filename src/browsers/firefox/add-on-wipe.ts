// Clears a Firefox without system access through a temporary add-on, which costs much less than a new user context.
// An add-on cannot clear everything, so a test that comes near the rest is followed by a new user context after all.
import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { reportLastingStores } from '../../in-page/scripts/lasting-stores';
import type { Bidi } from '../../protocol/bidi/socket';
import type { Transport } from '../../protocol/transport';
import type { Wipe } from '../../protocol/wipe';

/** A cookie for this host, which is never contacted, asks for a wipe. It goes last, which is the answer. */
const HOST = 'wipe.drivewright.invalid';

const MANIFEST = {
  manifest_version: 2,
  name: 'Drivewright reset',
  version: '1',
  browser_specific_settings: { gecko: { id: 'reset@drivewright.invalid' } },
  permissions: ['browsingData', 'cookies', `*://${HOST}/*`],
  background: { scripts: ['wipe.js'] },
};

const BACKGROUND = `browser.cookies.onChanged.addListener(async ({ removed, cookie }) => {
  if (removed || cookie.domain.replace(/^\\./, '') !== '${HOST}') return;
  await browser.browsingData.remove({}, { cache: true, history: true, indexedDB: true, localStorage: true });
  await browser.browsingData.removeCookies({});
});`;

const ANSWER_MS = 5000;
const POLL_MS = 5;
/** A process that outlasts its pages never frees them, and only a new user context ends it. */
const MOST_IN_A_ROW = 40;

class AddOnWipe implements Wipe {
  readonly clearsAll = true;
  private hasMetMore = false;
  private inARow = 0;

  constructor(
    private readonly bidi: Bidi,
    private readonly hasOpenRequests: () => boolean,
  ) {}

  /** Cache Storage, the private file system and passwords are out of its reach, and so is all that a worker does. */
  async watch(): Promise<void> {
    const { bidi } = this;
    const channel = randomUUID();
    bidi.on('script.message', (message) => (this.hasMetMore ||= message.channel === channel));
    bidi.on('network.beforeRequestSent', ({ request: { url } }) => (this.hasMetMore ||= /^\w+:\/\/[^/]*@/.test(url)));
    bidi.on('network.authRequired', () => (this.hasMetMore = true));
    await Promise.all([
      bidi.send('session.subscribe', { events: ['script.message'] }),
      bidi.send('script.addPreloadScript', {
        functionDeclaration: reportLastingStores.toString(),
        arguments: [{ type: 'channel', value: { channel } }],
      }),
    ]);
  }

  fallsShort(): boolean {
    const isShort = this.hasOpenRequests() || this.hasMetMore || this.inARow >= MOST_IN_A_ROW;
    if (isShort) [this.hasMetMore, this.inARow] = [false, 0];
    return isShort;
  }

  async clear(): Promise<boolean> {
    this.inARow++;
    const cookie = { name: 'wipe', value: { type: 'string', value: '' }, domain: HOST } as const;
    await this.bidi.send('storage.setCookie', { cookie });
    for (const end = performance.now() + ANSWER_MS; performance.now() < end; await delay(POLL_MS))
      if (!(await this.bidi.send('storage.getCookies', { filter: { domain: HOST } })).cookies.length) return true;
    return false;
  }
}

/** Rejects where the driver, or a vendor in front of it, takes no add-on. */
export async function setUpAddOnWipe(transport: Transport, bidi: Bidi, hasOpenRequests: () => boolean): Promise<Wipe> {
  const { strToU8, zipSync } = require('fflate') as typeof import('fflate');
  const zip = zipSync({ 'manifest.json': strToU8(JSON.stringify(MANIFEST)), 'wipe.js': strToU8(BACKGROUND) });
  await transport.send('POST', '/moz/addon/install', { addon: Buffer.from(zip).toString('base64'), temporary: true });
  const wipe = new AddOnWipe(bidi, hasOpenRequests);
  await wipe.watch();
  return wipe;
}
