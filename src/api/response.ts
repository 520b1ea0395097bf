import type * as playwright from '@playwright/test';
import { CallSite } from '../base/call-site';
import type { Exchange } from '../core/network/exchange';
import { readBody } from '../core/network/read-body';
import { UnsupportedError } from '../errors';
import { headerRecord, headerValue, visibleHeaders, type Header, type Headers } from '../protocol/headers';
import type { Frame } from './frame';
import type { ServerInfo } from '../protocol/network';
import type { Request } from './request';
import type { Wrappers } from './wrappers';

/** The answer to a request that a page made. */
export class Response implements playwright.Response {
  readonly #exchange: () => Exchange;
  readonly #wrap: Wrappers;
  #content?: Promise<Buffer>;

  constructor(exchange: () => Exchange, wrap: Wrappers) {
    this.#exchange = exchange;
    this.#wrap = wrap;
  }

  url(): string {
    return this.#exchange().url;
  }

  headers(): Headers {
    return visibleHeaders(this.#exchange().responseHeaders);
  }

  async allHeaders(): Promise<Headers> {
    return headerRecord(await this.headersArray());
  }

  headersArray(): Promise<Header[]> {
    return Promise.resolve(this.#exchange().responseHeaders);
  }

  async headerValue(name: string): Promise<string | null> {
    return headerValue(await this.headersArray(), name);
  }

  status(): number {
    return this.#exchange().status;
  }

  statusText(): string {
    return this.#exchange().received?.statusText ?? '';
  }

  ok(): boolean {
    return this.status() >= 200 && this.status() < 300;
  }

  frame(): Frame {
    return this.request().frame();
  }

  request(): Request {
    return this.#wrap.request(this.#exchange());
  }

  async headerValues(name: string): Promise<string[]> {
    const matching = (await this.headersArray()).filter((header) => header.name.toLowerCase() === name.toLowerCase());
    return matching.map(({ value }) => value);
  }

  httpVersion(): Promise<string> {
    return Promise.resolve(this.#exchange().httpVersion);
  }

  fromServiceWorker(): boolean {
    const known = this.#exchange().received?.isFromServiceWorker;
    if (known !== undefined) return known;
    throw new UnsupportedError(
      '`response.fromServiceWorker()` in Firefox without system access',
      'Start geckodriver with `--allow-system-access`.',
    );
  }

  async serverAddr(): Promise<ServerInfo['address']> {
    return (await this.#server())?.address ?? null;
  }

  async securityDetails(): Promise<ServerInfo['security']> {
    return (await this.#server())?.security ?? null;
  }

  async finished(): Promise<Error | null> {
    const exchange = this.#exchange();
    await exchange.ended.wait(exchange.page.closed);
    return exchange.failure === undefined ? null : new Error(exchange.failure);
  }

  async body(): Promise<Buffer> {
    const site = new CallSite();
    return (this.#content ??= readBody(this.#exchange()).catch((error: unknown) => {
      throw site.setStack(error);
    }));
  }

  async text(): Promise<string> {
    return (await this.body()).toString();
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- specs read its fields without a cast
  async json(): Promise<any> {
    return JSON.parse(await this.text());
  }

  #server(): Promise<ServerInfo> | undefined {
    const { received, supplied } = this.#exchange();
    return supplied ? undefined : received?.server();
  }
}
