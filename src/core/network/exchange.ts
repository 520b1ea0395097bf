// The state behind one Request and its Response. Each hop of a redirect is an exchange of its own.
import { unlessAborted } from '../../base/deadline';
import { withoutFragment } from '../../base/parse-url';
import { DrivewrightError } from '../../errors';
import { checkedHeaders, headerRecord, type Header } from '../../protocol/headers';
import { MissingBody, type Overrides, type ReceivedResponse, type SentRequest } from '../../protocol/network';
import type { CoreFrame } from '../frame';
import type { CorePage } from '../page';

class Milestone {
  isReached = false;
  private resolve?: () => void;
  private readonly reached = new Promise<void>((resolve) => (this.resolve = resolve));

  reach(): void {
    this.isReached = true;
    this.resolve?.();
  }

  async wait(signal: AbortSignal): Promise<void> {
    if (!this.isReached) await unlessAborted(signal, this.reached);
  }
}

export type Sizes = Record<
  'requestBodySize' | 'requestHeadersSize' | 'responseBodySize' | 'responseHeadersSize',
  number
>;

/** The size of the headers as HTTP/1.1 would send them. */
const sizeOf = (firstLine: string, headers: Header[]): number =>
  Buffer.byteLength([firstLine, ...headers.map(({ name, value }) => `${name}: ${value}`), '', ''].join('\r\n'));

export class Exchange {
  readonly answered = new Milestone();
  readonly ended = new Milestone();
  /** What route handlers have changed. */
  readonly overrides: Overrides = {};
  readonly frame: string;
  readonly madeBy: CoreFrame;
  readonly isNavigation: boolean;
  /** Made by a service worker or a shared worker. Only the context gets its events, and `page` is arbitrary. */
  readonly isOfWorker: boolean;
  readonly startedAt = Date.now();
  received?: ReceivedResponse;
  failure?: string;
  next?: Exchange;
  /** The body that a route supplied. */
  supplied?: Buffer;
  /** How often the browser has reported the request's start. It does so again after an authentication challenge. */
  announcements = 0;
  /** Set if a route has redirected it, so that routes are offered the next hop as a new request. */
  isRestarted = false;
  /** Whether the `request` event has been raised. */
  isReported = false;
  /** Resolves when `postData` is known. Events wait for it, in order. */
  ready: Promise<void> = Promise.resolve();
  private sentBody: Buffer | null = null;
  private whyNoBody?: string;
  /** The request as the page made it. Later reports show what routes have changed. */
  private readonly asked: SentRequest;

  constructor(
    readonly page: CorePage,
    public sent: SentRequest,
    readonly previous?: Exchange,
  ) {
    this.asked = sent;
    this.isOfWorker = !!sent.workerOf;
    this.frame = (!this.isOfWorker && sent.frame) || page.id;
    this.madeBy = page.frame(this.frame) ?? page.mainFrame;
    this.isNavigation = sent.isNavigation;
    if (previous) previous.next = this;
  }

  get url(): string {
    return this.overrides.url ?? withoutFragment(this.sent.url);
  }

  get method(): string {
    return this.overrides.method ?? this.asked.method;
  }

  get postData(): Buffer | null {
    return this.overrides.postData ?? this.sentBody;
  }

  /** Like `postData`, but throws if the browser has reported only a part of the body. */
  get wholePostData(): Buffer | null {
    if (this.postData || !this.whyNoBody) return this.postData;
    throw this.noBody(this.whyNoBody);
  }

  /** The body for repeating the request. Throws if there was one and it is not available. */
  get bodyToResend(): Buffer | undefined {
    if (!this.wholePostData && this.asked.hasBody) throw this.noBody('the browser has not kept it.');
    return this.postData ?? undefined;
  }

  get resourceType(): string {
    return this.isNavigation ? 'document' : this.sent.resourceType;
  }

  get requestHeaders(): Header[] {
    if (this.overrides.headers) return this.overrides.headers;
    // If a request never left, Chromium's later events lack headers such as `origin` and `cookie`. So add them back.
    const { headers } = this.sent;
    const reported = new Set(headers.map(({ name }) => name.toLowerCase()));
    return [...headers, ...this.asked.headers.filter(({ name }) => !reported.has(name.toLowerCase()))];
  }

  get responseHeaders(): Header[] {
    return this.received?.headers ?? [];
  }

  get status(): number {
    return this.received?.status ?? 0;
  }

  get httpVersion(): string {
    const protocol = this.received?.protocol || 'http/1.1';
    return protocol === 'h2' ? 'HTTP/2.0' : protocol.replace('http', 'HTTP');
  }

  get sizes(): Sizes {
    const { pathname, search } = new URL(this.url);
    const declared = Number(headerRecord(this.responseHeaders)['content-length']);
    return {
      requestBodySize: this.postData?.length ?? 0,
      requestHeadersSize: sizeOf(`${this.method} ${pathname}${search} HTTP/1.1`, this.requestHeaders),
      responseBodySize: this.method === 'HEAD' ? 0 : declared >= 0 ? declared : (this.received?.encodedSize ?? 0),
      responseHeadersSize: sizeOf(`HTTP/1.1 ${this.status} ${this.received?.statusText}`, this.responseHeaders),
    };
  }

  get isRedirect(): boolean {
    return this.status >= 300 && this.status < 400 && 'location' in headerRecord(this.responseHeaders);
  }

  get isPreflight(): boolean {
    return this.sent.method === 'OPTIONS' && 'access-control-request-method' in headerRecord(this.sent.headers);
  }

  /** Playwright hides these requests from tests, so we do too. */
  get isHidden(): boolean {
    return /^(data|about|chrome|moz-extension):|\/favicon\.ico$/.test(this.sent.url) || this.isPreflight;
  }

  /** Applies a route's header changes to a later redirect hop. `authorization` is not sent to another origin. */
  changesFor(hop: SentRequest): Overrides {
    if (!this.overrides.headers) return {};
    const [before, wanted] = [headerRecord(this.asked.headers), headerRecord(this.overrides.headers)];
    const headers: Record<string, string | undefined> = headerRecord(hop.headers);
    const isSameOrigin = new URL(this.url).origin === new URL(hop.url).origin;
    for (const name of Object.keys({ ...before, ...wanted }))
      if (before[name] !== wanted[name] && (isSameOrigin || name !== 'authorization')) headers[name] = wanted[name];
    return { headers: checkedHeaders(headers) };
  }

  fetchPostData(): void {
    this.ready = this.sent.readBody().then(
      (body) => void (this.sentBody = body),
      (error: unknown) => {
        if (!(error instanceof MissingBody)) throw error;
        this.whyNoBody = error.message;
      },
    );
  }

  private noBody(why: string): Error {
    return new DrivewrightError(`The body sent to ${this.url} is unavailable: ${why}`);
  }
}
