// For a session without a DevTools connection, where routes use BiDi's own intercept. Chromium's BiDi omits `origin`
// and `cookie` from a paused request. It also pauses favicons and some of a new tab's requests for ever, without an
// event. DevTools' events, relayed through BiDi, make up for both.
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import { BidiHeldRequest } from '../../protocol/bidi/held-request';
import type { PauseDetails } from '../../protocol/bidi/interception';
import { toWire, type RequestEvent } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';
import type { ProtocolError } from '../../protocol/classify-error';
import type { Header } from '../../protocol/headers';
import type { HeldRequest } from '../../protocol/network';
import { caughtUp } from './catch-up';
import type { DevToolsEvent } from './devtools';
import { DevToolsRequest, errorReason, type Pause } from './devtools-request';
import { headerList } from './late-details';

declare module '../../protocol/bidi/messages' {
  interface BidiEvents {
    'goog:cdp.Fetch.requestPaused': DevToolsEvent<Pause>;
  }
}

const PAUSED = 'goog:cdp.Fetch.requestPaused';
/** How long after DevTools BiDi may take to report the same request. */
const PAIRING_MS = 2000;

export class PausedRequests implements PauseDetails {
  readonly subscribed: Promise<unknown>;
  /** Requests that DevTools has reported and BiDi has not yet. `claims` holds the opposite case. */
  private readonly unclaimed = new Map<string, { headers: Header[]; timer: NodeJS.Timeout }>();
  private readonly claims = new Map<string, (headers: Header[]) => void>();
  private readonly holds = new Map<string | undefined, Pause & { session: string }>();

  constructor(
    private readonly bidi: Bidi,
    scope: Scope,
    onPause?: (pause: Pause) => unknown,
  ) {
    bidi.listen(scope, PAUSED, ({ params, session }) => {
      this.holds.set(params.networkId, { ...params, session });
      onPause?.(params);
      this.paused(params);
    });
    this.subscribed = bidi.subscribe(scope, PAUSED).catch(log.protocol.dropped("routes work with BiDi's headers too"));
    scope.add(() => Promise.all([...this.unclaimed.keys()].map((id) => this.abandon(id).fail())));
  }

  async complete({ request }: RequestEvent): Promise<void> {
    const headers = await this.claim(request.request);
    if (headers) request.headers = toWire(headers);
  }

  async fail(id: string, code: string): Promise<boolean> {
    const { requestId, session } = this.holds.get(id) ?? {};
    const command = { method: 'Fetch.failRequest', params: { requestId, errorReason: errorReason(code) }, session };
    const failing = session ? this.bidi.send('goog:cdp.sendCommand', command) : undefined;
    return !!(await failing?.catch(log.protocol.dropped('BiDi fails the request instead')));
  }

  fallbackFor(id: string, error: ProtocolError): HeldRequest | undefined {
    const pause = this.holds.get(id);
    if (!pause) return undefined;
    const send = (method: string, params: object): Promise<unknown> =>
      this.bidi.send('goog:cdp.sendCommand', { method, params, session: pause.session });
    const held = new DevToolsRequest({ send }, pause);
    // BiDi sends the answer to the worker, if that last reported the request, but the tab's session has paused it.
    if (/'Fetch\.\w+' wasn't found/.test(error.detail)) return held;
    if (!held.isRedirected || error.code !== 'no such request') return undefined;
    // BiDi can mistake a hop's pause for the previous hop's, and then forgets it. The changes were for that hop.
    return { resume: () => held.resume(), answer: (answer) => held.answer(answer), fail: (code) => held.fail(code) };
  }

  private async claim(id: string): Promise<Header[] | undefined> {
    const known = this.unclaimed.get(id);
    if (known) this.abandon(id);
    if (known) return known.headers;
    const coming = new Promise<Header[]>((resolve) => this.claims.set(id, resolve));
    // The DevTools event may never come: chromedriver drops one whose body holds half a surrogate pair.
    const lost = caughtUp(this.bidi).then(() => void this.claims.delete(id));
    return Promise.race([coming, lost]);
  }

  private paused({ requestId, networkId: id = requestId, request }: Pause): void {
    const headers = headerList(request.headers);
    const claim = this.claims.get(id);
    if (claim && this.claims.delete(id)) return claim(headers);
    const timeout = request.url.endsWith('/favicon.ico') ? 0 : PAIRING_MS;
    this.unclaimed.set(id, { headers, timer: setTimeout(() => void this.abandon(id).resume(), timeout) });
  }

  private abandon(id: string): HeldRequest {
    clearTimeout(this.unclaimed.get(id)?.timer);
    this.unclaimed.delete(id);
    return new BidiHeldRequest(this.bidi, id, undefined, undefined, (error) => this.fallbackFor(id, error));
  }
}
