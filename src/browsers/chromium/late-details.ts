// Chromium gets a response's `Set-Cookie` headers and raw status in a separate event, which its BiDi does not wait for.
// It reports the response without them, or with those of another hop. So each response event is delayed until DevTools'
// own events have completed it.
import { parseUrl, withoutFragment } from '../../base/parse-url';
import type { Bidi } from '../../protocol/bidi/socket';
import { headerValue, type Header, type Headers } from '../../protocol/headers';
import type { DevToolsEvent } from './devtools';

export interface HopEvent {
  context: string | null;
  isBlocked?: boolean;
  redirectCount: number;
  request: { request: string; url: string };
  response?: { url: string; status: number };
}

/** A response as DevTools reports it. */
export interface DevToolsResponse {
  url: string;
  status: number;
  headers: Headers;
  encodedDataLength?: number;
  remoteIPAddress?: string;
  remotePort?: number;
  fromServiceWorker?: boolean;
}

interface ExtraInfo {
  statusCode: number;
  headers: Headers;
  /** The hop that these details were matched to. */
  hop?: number;
}

type Answer = DevToolsResponse & { hasDetails: boolean };
type SentEvent = {
  requestId: string;
  type?: string;
  redirectResponse?: DevToolsResponse;
  redirectHasExtraInfo: boolean;
};
type FinalEvent = { requestId: string; response: DevToolsResponse; hasExtraInfo: boolean };

declare module '../../protocol/bidi/messages' {
  interface BidiEvents {
    'goog:cdp.Network.requestWillBeSent': DevToolsEvent<SentEvent>;
    'goog:cdp.Network.responseReceived': DevToolsEvent<FinalEvent>;
    'goog:cdp.Network.responseReceivedExtraInfo': DevToolsEvent<ExtraInfo & { requestId: string }>;
  }
}

/** A request and its redirects. */
interface Chain {
  delayed: [method: string, event: HopEvent][];
  /** The URL of each hop. */
  urls: string[];
  /** The redirect responses. DevTools reports them only while a test follows requests. */
  redirects: Answer[];
  final?: Answer;
  /** The extra-info events, in the order in which they arrived. */
  details: ExtraInfo[];
  timer?: NodeJS.Timeout;
}

export const SENT = 'goog:cdp.Network.requestWillBeSent';
const FINAL = 'goog:cdp.Network.responseReceived';
const DETAILS = 'goog:cdp.Network.responseReceivedExtraInfo';
const BEGAN = 'network.beforeRequestSent';
const RESPONSES = ['network.responseStarted', 'network.responseCompleted'];
/** The longest delay, since Chromium sometimes announces extra info that it never sends. */
const LONGEST_DELAY_MS = 800;
const CHAINS_KEPT = 500;

export const headerList = (headers: Headers): Header[] =>
  Object.entries(headers).map(([name, value]) => ({ name, value }));

/** Drops a redirect's headers that BiDi has mixed into a cached response, which has no extra info to replace them. */
function withoutRedirect({ status, headers }: Answer): Headers {
  const isForeign = (name: string): boolean => status === 200 && /^(location|set-cookie)$/i.test(name);
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !isForeign(name)));
}

function claim({ details }: Chain, hop: number, fits: (details: ExtraInfo) => boolean): ExtraInfo | undefined {
  const found =
    details.find((each) => each.hop === hop) ?? details.find((each) => each.hop === undefined && fits(each));
  return found && Object.assign(found, { hop });
}

function withResponse(event: HopEvent, status: number, headers: Headers, answer?: Answer): HopEvent {
  const list = headerList(headers).map(({ name, value }) => ({ name, value: { type: 'string', value } }));
  const response = { ...event.response, url: answer?.url ?? event.request.url, status, headers: list, answer };
  return { ...event, response };
}

/** Completes a redirect that DevTools has not described, by matching `Location` to the next hop's URL. */
function completedRedirect(event: HopEvent, chain: Chain): HopEvent | undefined {
  const { redirectCount: hop, request } = event;
  const details = claim(chain, hop, ({ statusCode, headers }) => {
    const location = statusCode >= 300 && statusCode < 400 && headerValue(headerList(headers), 'location');
    return !!location && withoutFragment(parseUrl(location, request.url)?.href) === chain.urls[hop + 1];
  });
  if (details) return withResponse(event, details.statusCode, details.headers);
  const { final } = chain;
  const isOver = final && (!final.hasDetails || chain.details.some(({ statusCode }) => statusCode === final.status));
  return isOver ? event : undefined;
}

/** Returns the event with its real status and headers, or undefined while DevTools has yet to send them. */
function completed(event: HopEvent, chain: Chain, isOverdue: boolean): HopEvent | undefined {
  const hop = event.redirectCount;
  if (!chain.redirects[hop] && chain.urls[hop + 1]) return completedRedirect(event, chain);
  const answer = chain.redirects[hop] ?? chain.final;
  if (!answer || (answer === chain.final && withoutFragment(answer.url) !== withoutFragment(event.response?.url)))
    return undefined;
  const details = answer.hasDetails
    ? claim(chain, hop, ({ statusCode }) => [answer.status, 304].includes(statusCode))
    : undefined;
  if (answer.hasDetails && !details && !isOverdue) return undefined;
  const isWhole = details?.statusCode === answer.status;
  const headers = isWhole ? details.headers : { ...withoutRedirect(answer), ...details?.headers };
  return withResponse(event, answer.status, headers, answer);
}

export class LateDetails {
  static readonly events: [string, string] = [FINAL, DETAILS];
  private readonly chains = new Map<string, Chain>();

  constructor(private readonly bidi: Bidi) {
    const learn = (id: string, change: (chain: Chain) => unknown): void => {
      change(this.chain(id));
      this.release(this.chain(id));
    };
    bidi.on(SENT, ({ params: { requestId, redirectResponse, redirectHasExtraInfo: hasDetails } }) =>
      learn(requestId, (chain) => redirectResponse && chain.redirects.push({ ...redirectResponse, hasDetails })),
    );
    bidi.on(FINAL, ({ params: { requestId, response, hasExtraInfo } }) =>
      learn(requestId, (chain) => (chain.final = { ...response, hasDetails: hasExtraInfo })),
    );
    bidi.on(DETAILS, ({ params: { requestId, statusCode, headers } }) =>
      learn(requestId, (chain) => chain.details.push({ statusCode, headers })),
    );
  }

  /** Delivers a network event, now or once it is complete. */
  pass(method: string, event: HopEvent): void {
    const chain = this.chain(event.request.request);
    chain.urls[event.redirectCount] ??= withoutFragment(event.request.url);
    // Chromium may report a hop's start after its response, so the start is let past the delayed events.
    if (method === BEGAN && event.redirectCount <= (chain.delayed[0]?.[1].redirectCount ?? Infinity))
      return this.bidi.deliver(method, event);
    chain.delayed.push([method, event]);
    this.release(chain, method !== BEGAN && !RESPONSES.includes(method));
  }

  private chain(id: string): Chain {
    const chain = this.chains.get(id) ?? { delayed: [], urls: [], redirects: [], details: [] };
    this.chains.set(id, chain);
    if (this.chains.size > CHAINS_KEPT) this.chains.delete(this.chains.keys().next().value as string);
    return chain;
  }

  private release(chain: Chain, isOverdue = false): void {
    for (let next; (next = chain.delayed[0]);) {
      const [method, event] = next;
      const ready = RESPONSES.includes(method) && !event.isBlocked ? completed(event, chain, isOverdue) : event;
      if (!ready && !isOverdue) {
        chain.timer ??= setTimeout(() => this.release(chain, true), LONGEST_DELAY_MS).unref();
        return;
      }
      chain.delayed.shift();
      clearTimeout(chain.timer);
      chain.timer = undefined;
      this.bidi.deliver(method, ready ?? event);
    }
  }
}
