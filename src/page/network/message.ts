import type { Exchange } from './exchange';
import { headerRecord, type Header, type Headers } from './protocol';

/** What a request and a response share. */
export abstract class Message {
  /** @internal */
  declare readonly exchange: Exchange;

  /** @internal */
  constructor(exchange: Exchange) {
    Object.defineProperty(this, 'exchange', { value: exchange });
  }

  url(): string {
    return this.exchange.overrides.url ?? this.exchange.sent.url.replace(/#.*/s, '');
  }

  /** The headers, with lower-case names and without cookies. */
  headers(): Headers {
    return headerRecord(this.headersSoFar().filter(({ name }) => !/^(set-)?cookie$/i.test(name)));
  }

  /** The headers with cookies too. */
  async allHeaders(): Promise<Headers> {
    return headerRecord(await this.headersArray());
  }

  headersArray(): Promise<Header[]> {
    return Promise.resolve(this.headersSoFar());
  }

  async headerValue(name: string): Promise<string | null> {
    return new Map(Object.entries(await this.allHeaders())).get(name.toLowerCase()) ?? null;
  }

  /** @internal */
  abstract headersSoFar(): Header[];
}
