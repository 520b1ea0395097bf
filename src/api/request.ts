import type * as playwright from '@playwright/test';
import type { Exchange, Sizes } from '../core/network/exchange';
import { readSizes } from '../core/network/read-body';
import { ServiceWorkers } from '../core/workers/service-workers';
import { DrivewrightError } from '../errors';
import { headerRecord, headerValue, visibleHeaders, type Header, type Headers } from '../protocol/headers';
import type { Timing } from '../protocol/network';
import type { Frame } from './frame';
import type { Response } from './response';
import type { Worker } from './worker';
import type { Wrappers } from './wrappers';

/** A request that a page made. */
export class Request implements playwright.Request {
  readonly #core: Exchange;
  readonly #wrap: Wrappers;

  constructor(core: Exchange, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
  }

  url(): string {
    return this.#core.url;
  }

  headers(): Headers {
    return visibleHeaders(this.#core.requestHeaders);
  }

  async allHeaders(): Promise<Headers> {
    return headerRecord(await this.headersArray());
  }

  headersArray(): Promise<Header[]> {
    return Promise.resolve(this.#core.requestHeaders);
  }

  async headerValue(name: string): Promise<string | null> {
    return headerValue(await this.headersArray(), name);
  }

  method(): string {
    return this.#core.method;
  }

  postData(): string | null {
    return this.postDataBuffer()?.toString() ?? null;
  }

  postDataBuffer(): Buffer | null {
    return this.#core.wholePostData;
  }

  /** The body as JSON, or a form's fields as an object. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- specs read its fields without a cast
  postDataJSON(): any {
    const text = this.postData();
    if (!text) return null;
    if (this.headers()['content-type']?.includes('application/x-www-form-urlencoded'))
      return Object.fromEntries(new URLSearchParams(text));
    try {
      return JSON.parse(text);
    } catch (error) {
      throw new DrivewrightError(`The body sent to ${this.url()} is not valid JSON`, { cause: error });
    }
  }

  resourceType(): string {
    return this.#core.resourceType;
  }

  frame(): Frame {
    return this.#wrap.frame(this.#core.madeBy);
  }

  isNavigationRequest(): boolean {
    return this.#core.isNavigation;
  }

  async response(): Promise<Response | null> {
    await this.#core.answered.wait(this.#core.page.closed);
    return this.existingResponse();
  }

  existingResponse(): Response | null {
    return this.#core.received ? this.#wrap.response(this.#core) : null;
  }

  failure(): { errorText: string } | null {
    const { failure } = this.#core;
    return failure === undefined ? null : { errorText: failure };
  }

  redirectedFrom(): Request | null {
    return this.#core.previous ? this.#wrap.request(this.#core.previous) : null;
  }

  redirectedTo(): Request | null {
    return this.#core.next ? this.#wrap.request(this.#core.next) : null;
  }

  sizes(): Promise<Sizes> {
    return readSizes(this.#core);
  }

  timing(): Timing {
    return this.#core.sent.timing;
  }

  /** The service worker that made the request, in Chrome and Edge. */
  serviceWorker(): Worker | null {
    const { isOfWorker, page, requestHeaders } = this.#core;
    const running = isOfWorker ? page.context.part(ServiceWorkers).running : [];
    const referer = headerValue(requestHeaders, 'referer') ?? '';
    const worker = running.find(({ info }) => info.url.startsWith(referer)) ?? running[0];
    return worker ? this.#wrap.worker(worker) : null;
  }
}
