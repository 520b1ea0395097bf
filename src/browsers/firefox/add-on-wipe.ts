// Clears a Firefox without system access through a temporary add-on, which is much quicker than a new user context. An
// add-on cannot clear everything, so a test that may have used the rest still gets a new user context.
import { setTimeout as delay } from 'node:timers/promises';
import { wipeOnCookie } from '../../in-page/scripts/firefox/add-on';
import type { Bidi } from '../../protocol/bidi/socket';
import type { Connection } from '../../protocol/connection';
import type { Transport } from '../../protocol/transport';
import type { Wipe } from '../../protocol/wipe';
import { followFeatures } from '../covered/features';
import { followHeaders } from '../covered/headers';
import { noteUrlPassword } from '../covered/url-passwords';

/** Setting a cookie for this unused host tells the add-on to wipe. */
const HOST = 'wipe.drivewright.invalid';

const MANIFEST = {
  manifest_version: 2,
  name: 'Drivewright reset',
  version: '1',
  browser_specific_settings: { gecko: { id: 'reset@drivewright.invalid' } },
  permissions: ['browsingData', 'cookies', `*://${HOST}/*`],
  background: { scripts: ['wipe.js'] },
};

/** An add-on cannot clear these stores, and a worker could fill them unseen. */
const UNCOVERED = ['CacheStorage.prototype.open', 'StorageManager.prototype.getDirectory', 'Worker'];

const ANSWER_MS = 5000;
const POLL_MS = 5;
/** A reused content process never frees its old pages, and only a new user context ends it. */
const MOST_IN_A_ROW = 40;

class AddOnWipe implements Wipe {
  readonly clearsAll = true;
  private inARow = 0;

  constructor(
    private readonly bidi: Bidi,
    private readonly hasOpenRequests: () => boolean,
  ) {}

  whyInsufficient(): string | undefined {
    if (this.hasOpenRequests()) return 'a request may outlive its page';
    return this.inARow >= MOST_IN_A_ROW ? `its processes have served ${MOST_IN_A_ROW} tests` : undefined;
  }

  abandon(): Promise<void> {
    this.inARow = 0;
    return Promise.resolve();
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
export async function setUpAddOnWipe(
  transport: Transport,
  bidi: Bidi,
  connection: Connection,
  hasOpenRequests: () => boolean,
): Promise<Wipe> {
  const { strToU8, zipSync } = require('fflate') as typeof import('fflate');
  const script = `(${wipeOnCookie.toString()})(${JSON.stringify(HOST)})`;
  const zip = zipSync({ 'manifest.json': strToU8(JSON.stringify(MANIFEST)), 'wipe.js': strToU8(script) });
  await transport.send('POST', '/moz/addon/install', { addon: Buffer.from(zip).toString('base64'), temporary: true });
  bidi.on('network.beforeRequestSent', ({ request, context }) => noteUrlPassword(connection, request.url, context));
  bidi.on('network.authRequired', ({ context }) =>
    connection.emit('beyondWipe', 'a server asked for a password', context ?? undefined),
  );
  followHeaders(bidi, connection);
  await followFeatures(bidi, connection, { uncovered: UNCOVERED });
  return new AddOnWipe(bidi, hasOpenRequests);
}
