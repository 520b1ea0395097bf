import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { DEFAULT_USER_CONTEXT } from '../../protocol/connection';
import type { Transport } from '../../protocol/transport';
import type { Wipe } from '../../protocol/wipe';
import { cdp, isEdge, isShell } from './cdp';

type Send = (method: string, params: object) => Promise<unknown>;

/** Chromium treats an invalid origin as all origins, including partitioned storage and session storage. */
const EVERY_ORIGIN = '*';
/** DevTools do not document that. So the first wipe has to remove a cookie of this site, which is never contacted. */
const PROBE_URL = 'https://wipe.drivewright.invalid/';

/** The time limit for Edge to clear its cache. After it, a new user context is quicker than waiting. */
const CACHE_MS = 1000;

/** Clearing the cache also makes Chromium forget what these response headers told it. */
export const CLEARED_WITH_CACHE = ['alt-svc', 'use-as-dictionary'];

/** What a new user context would lack. It is off the record, so it has no extensions and stricter permissions. */
export function profileFeature({ requested }: Transport): string | undefined {
  const options = requested['goog:chromeOptions'] ?? requested['ms:edgeOptions'] ?? {};
  const {
    args = [],
    extensions = [],
    prefs = {},
  } = options as { args?: string[]; extensions?: string[]; prefs?: object };
  if (extensions.length || args.some((arg) => /^-*load-extension=/.test(arg))) return 'its extensions';
  if (args.some((arg) => /^-*user-data-dir=/.test(arg))) return 'its profile';
  // 1 stands for "allow".
  return /content_setting.*?":1\b/.test(JSON.stringify(prefs)) ? 'the permissions in its preferences' : undefined;
}

/** Whether Edge was started as InPrivate or as a guest, in which case it begins clean. */
const choosesProfile = ({ requested }: Transport): boolean =>
  /"-*(inprivate|guest)"/.test(JSON.stringify(requested['ms:edgeOptions']));

/** Prefers DevTools commands through BiDi, which run concurrently. Classic ones run one at a time. */
async function senderFor(transport: Transport, tab: string): Promise<Send> {
  const { bidi } = transport;
  const target = await bidi
    ?.send('goog:cdp.getSession', { context: tab })
    .catch(log.reset.dropped('classic commands can wipe too'));
  if (bidi && target)
    return async (method, params) => (await bidi.send('goog:cdp.sendCommand', { method, params, ...target })).result;
  return (method, params) => cdp(transport, method, params);
}

export class ChromiumWipe implements Wipe {
  readonly profileFeature?: string;
  /**
   * Edge fills its default profile with cookies of its own, and on Windows signs it in to the user's account.
   * https://github.com/MicrosoftEdge/EdgeWebDriver/issues/142
   * In the headless shell's, one download overwrites another of the same name, and a wipe waits for the disk.
   */
  readonly avoidsProfile: boolean;
  private hasStalled = false;
  /** Unknown until the first wipe. */
  private reachesEveryOrigin?: boolean;
  private channel?: { tab: string; send: Send };

  constructor(
    private readonly transport: Transport,
    private readonly mayHaveUnseenRequests?: () => boolean,
  ) {
    this.profileFeature = profileFeature(transport);
    this.avoidsProfile = isShell(transport) || (isEdge(transport) && !choosesProfile(transport));
  }

  whyInsufficient(): string | undefined {
    if (this.mayHaveUnseenRequests?.()) return 'a request may outlive its page';
    if (this.reachesEveryOrigin === false) return 'this version of the browser cannot clear every origin at once';
    return this.hasStalled ? 'Edge has stalled while clearing its cache' : undefined;
  }

  /** The default user context cannot be removed, so remove its service workers, which would keep running. */
  async abandon(userContext: string, tab: string): Promise<void> {
    if (userContext !== DEFAULT_USER_CONTEXT) return;
    const send = await senderFor(this.transport, tab);
    await send('Storage.clearDataForOrigin', { origin: EVERY_ORIGIN, storageTypes: 'service_workers' });
  }

  async clear(tab: string, released: Promise<void>): Promise<boolean> {
    if (this.channel?.tab !== tab) this.channel = { tab, send: await senderFor(this.transport, tab) };
    const { send } = this.channel;
    // Move the pointer off the page, or it would hover over the next one. The reply takes a frame, so do not await it.
    released
      .then(() => send('Input.dispatchMouseEvent', { type: 'mouseMoved', x: -1, y: -1 }))
      .catch(log.reset.dropped('the reset itself reports a browser that takes no input'));
    const isFirst = this.reachesEveryOrigin === undefined;
    if (isFirst) await send('Network.setCookie', { url: PROBE_URL, name: 'probe', value: '1' });
    await Promise.all([
      send('Storage.clearDataForOrigin', { origin: EVERY_ORIGIN, storageTypes: 'all' }),
      this.clearCache(send),
      send('Page.resetNavigationHistory', {}),
    ]);
    if (isFirst) {
      const { cookies } = (await send('Network.getCookies', { urls: [PROBE_URL] })) as { cookies: unknown[] };
      this.reachesEveryOrigin = !cookies.length;
    }
    return !this.hasStalled && !!this.reachesEveryOrigin;
  }

  /** Edge sometimes never replies. If a new user context will do, we time out and use those from then on. */
  private clearCache(send: Send): Promise<unknown> {
    const clearing = send('Network.clearBrowserCache', {});
    if (!isEdge(this.transport) || !this.transport.bidi || this.profileFeature) return clearing;
    return within(CACHE_MS, clearing, () => (this.hasStalled = true));
  }
}
