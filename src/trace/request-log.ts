import { log } from '../base/log';
import type { Exchange } from '../core/network/exchange';
import { readBody } from '../core/network/read-body';
import { headerValue, type Header } from '../protocol/headers';
import type { Body, TracedRequest } from './recording';

export const LARGEST_BODY = 10_000_000;
/** Once the bodies in one log reach this total, no more are kept. */
const ALL_BODIES = 200_000_000;
/** A snapshot runs no scripts and plays no media, and these make up most of the bytes that a page loads. */
const WITHOUT_BODY = ['script', 'media', 'eventsource', 'websocket'];
const ASSETS = ['image', 'font', 'stylesheet'];

export class RequestLog {
  private readonly entries = new WeakMap<Exchange, TracedRequest>();
  /** The URLs of assets whose bodies are yet to come. */
  private readonly expected = new Set<string>();
  private readonly reads = new Set<Promise<unknown>>();
  private room = ALL_BODIES;

  constructor(private readonly onAsset: (url: string, body: Body) => void) {}

  expects(url: string): boolean {
    return this.expected.has(url);
  }

  /** The entry is filled in as the request goes on. */
  began(exchange: Exchange, page: number): TracedRequest {
    const { url, method, resourceType, requestHeaders: headers, postData } = exchange;
    const entry = {
      page,
      url,
      method,
      resourceType,
      headers,
      body: this.keep(postData, headers),
      began: performance.now(),
    };
    this.entries.set(exchange, entry);
    if (ASSETS.includes(resourceType)) this.expected.add(url);
    return entry;
  }

  answered(exchange: Exchange): void {
    const [entry, { received, requestHeaders }] = [this.entries.get(exchange), exchange];
    if (!entry || !received) return;
    const { status, statusText, protocol, headers } = received;
    entry.answered ??= performance.now();
    entry.headers = requestHeaders;
    entry.response = { status, statusText, httpVersion: protocol.toUpperCase(), headers };
  }

  ended(exchange: Exchange): void {
    const entry = this.entries.get(exchange);
    if (!entry) return;
    this.answered(exchange);
    entry.ended = performance.now();
    entry.failure = exchange.failure;
    const reading = this.addBody(exchange, entry).catch(log.trace.dropped('a request can be shown without its body'));
    this.reads.add(reading);
    void reading.then(() => {
      this.reads.delete(reading);
      this.expected.delete(entry.url);
    });
  }

  /** Resolves when the bodies of the requests that have ended are read. */
  settled(): Promise<unknown> {
    return Promise.all(this.reads);
  }

  private async addBody(exchange: Exchange, { url, response, failure, resourceType }: TracedRequest): Promise<void> {
    if (!response || failure !== undefined || exchange.isRedirect || WITHOUT_BODY.includes(resourceType)) return;
    if (Number(headerValue(response.headers, 'content-length')) > Math.min(LARGEST_BODY, this.room)) return;
    response.body = this.keep(await readBody(exchange), response.headers);
    if (response.body && response.status < 400 && ASSETS.includes(resourceType)) this.onAsset(url, response.body);
  }

  private keep(bytes: Buffer | null, headers: Header[]): Body | undefined {
    if (!bytes?.length || bytes.length > Math.min(LARGEST_BODY, this.room)) return undefined;
    this.room -= bytes.length;
    return { bytes, type: headerValue(headers, 'content-type') ?? 'application/octet-stream' };
  }
}
