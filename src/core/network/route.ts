import type { APIResponse } from '@playwright/test';
import { log } from '../../base/log';
import { checkOptions, requireOneOf } from '../../base/options';
import { DrivewrightError } from '../../errors';
import { checkedHeaders, headerRecord, visibleHeaders } from '../../protocol/headers';
import { ABORT_CODES, FORBIDDEN_HEADERS, type HeldRequest } from '../../protocol/network';
import type { WaitOptions } from '../calls/run-call';
import { SharedClient } from '../storage/shared-request';
import type { Exchange } from './exchange';
import { FULFILL_OPTIONS, fulfilment, type FulfillOptions } from './fulfilment';

export interface RequestChanges {
  url?: string;
  method?: string;
  /** These take the place of the request's headers. Cookies always come from the browser. */
  headers?: Record<string, string | undefined>;
  /** Anything but a string or a Buffer is sent as JSON. */
  postData?: unknown;
}

export interface FetchOptions extends RequestChanges, WaitOptions {
  maxRedirects?: number;
  maxRetries?: number;
}

const CHANGES = ['url', 'method', 'headers', 'postData'];

const isRaw = (data: unknown): data is string | Uint8Array => typeof data === 'string' || data instanceof Uint8Array;

/** The state behind one Route: a paused request, as one handler sees it. */
export class CoreRoute {
  private isHandled = false;

  constructor(
    private readonly held: HeldRequest,
    readonly exchange: Exchange,
    private readonly done: (isFinal: boolean) => void,
  ) {}

  fulfill(options: FulfillOptions = {}): Promise<void> {
    return this.handle(true, async () => {
      checkOptions(options, FULFILL_OPTIONS);
      await this.supply(options);
    });
  }

  abort(code = 'failed'): Promise<void> {
    return this.handle(true, () => {
      requireOneOf(
        'errorCode',
        code,
        ABORT_CODES.map((name) => name.toLowerCase()),
      );
      return this.held.fail(code);
    });
  }

  /** Redirects a navigation to `url`. Routes are offered the new request too, unlike the hops of a real redirect. */
  redirect(url: string): Promise<void> {
    this.exchange.isRestarted = true;
    return this.fulfill({ status: 302, headers: { location: url } });
  }

  continue(changes: RequestChanges = {}): Promise<void> {
    return this.handle(true, () => {
      this.change(changes);
      const { overrides, page } = this.exchange;
      return overrides.url && !page.browser.require('A route').network.keepsBodyOnNewUrl
        ? this.relay()
        : this.held.resume(overrides);
    });
  }

  fallback(changes: RequestChanges = {}): Promise<void> {
    return this.handle(false, () => this.change(changes));
  }

  async fetch(options: FetchOptions = {}): Promise<APIResponse> {
    checkOptions(options, [...CHANGES, 'maxRedirects', 'maxRetries', 'timeout', 'signal']);
    const { exchange } = this;
    const {
      url = exchange.url,
      method = exchange.method,
      headers = visibleHeaders(exchange.requestHeaders),
      postData,
      ...rest
    } = options;
    return exchange.page.context.part(SharedClient).request.fetch(url, {
      ...rest,
      method,
      headers: headerRecord(checkedHeaders(headers).filter(({ name }) => !FORBIDDEN_HEADERS.test(name))),
      data: postData instanceof Uint8Array ? Buffer.from(postData) : (postData ?? exchange.bodyToResend),
    });
  }

  private async supply(options: FulfillOptions): Promise<void> {
    const response = await fulfilment(this.exchange, options);
    this.exchange.supplied = response.body;
    await this.held.answer(response);
  }

  /** Firefox drops the body when a request's URL is changed. So fetch the new URL from Node, and fulfil with that. */
  private relay(): Promise<void> {
    return this.fetch({ timeout: 0, postData: this.exchange.bodyToResend }).then(
      (response) => this.supply({ response }),
      (error: unknown) => {
        log.api.dropped('the page sees the request fail')(error);
        return this.held.fail();
      },
    );
  }

  private change(changes: RequestChanges): void {
    checkOptions(changes, CHANGES);
    const { url, method, headers, postData } = changes;
    const { overrides, sent } = this.exchange;
    if (url !== undefined && !(URL.canParse(url) && new URL(url).protocol === new URL(sent.url).protocol))
      throw new DrivewrightError(`The new URL ${JSON.stringify(url)} must have the same protocol as ${sent.url}`);
    if (headers) overrides.headers = checkedHeaders(headers);
    if (url) overrides.url = url;
    if (method) overrides.method = method;
    if (postData !== undefined) overrides.postData = Buffer.from(isRaw(postData) ? postData : JSON.stringify(postData));
  }

  private async handle(isFinal: boolean, work: () => unknown): Promise<void> {
    if (this.isHandled) throw new DrivewrightError('Route is already handled');
    this.isHandled = true;
    try {
      await work();
    } catch (error) {
      this.isHandled = false;
      throw error;
    }
    this.done(isFinal);
  }
}
