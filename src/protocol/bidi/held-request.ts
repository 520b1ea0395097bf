import { log } from '../../base/log';
import { DrivewrightError } from '../../errors';
import { ProtocolError } from '../classify-error';
import type { Header } from '../headers';
import type { Fulfilment, HeldRequest, Overrides } from '../network';
import type { CommandName, ParamsOf } from './messages';
import { toBytes, toWire } from './network-data';
import type { Bidi } from './socket';

export class BidiHeldRequest implements HeldRequest {
  private isReleased = false;

  /** `headersFor` gives the headers with which a changed request goes on. */
  constructor(
    private readonly bidi: Bidi,
    private readonly request: string,
    private readonly headersFor?: (overrides: Overrides) => Header[],
    /** `failWith` fails the request with a given error code, where the browser can. It resolves to whether it did. */
    private readonly failWith?: (code: string) => Promise<boolean>,
    private readonly fallbackFor?: (error: ProtocolError) => HeldRequest | undefined,
  ) {}

  resume(overrides: Overrides = {}): Promise<void> {
    const { url, method, headers, postData } = overrides;
    return this.release(
      'network.continueRequest',
      {
        request: this.request,
        url,
        method,
        headers: (headers ?? postData) && this.headersFor && toWire(this.headersFor(overrides)),
        body: postData && toBytes(postData),
      },
      (other) => other.resume(overrides),
    );
  }

  answer({ status, statusText, headers, body }: Fulfilment): Promise<void> {
    const response = { statusCode: status, reasonPhrase: statusText, headers: toWire(headers), body: toBytes(body) };
    return this.release('network.provideResponse', { request: this.request, ...response }, (other) =>
      other.answer({ status, statusText, headers, body }),
    );
  }

  async fail(code = 'failed'): Promise<void> {
    if (code !== 'failed' && !this.isReleased && (await this.failWith?.(code))) this.isReleased = true;
    return this.release('network.failRequest', { request: this.request }, (other) => other.fail(code));
  }

  private async release<Name extends CommandName>(
    method: Name,
    params: ParamsOf<Name>,
    again: (other: HeldRequest) => Promise<void>,
  ): Promise<void> {
    if (this.isReleased) return;
    this.isReleased = true;
    try {
      await this.bidi.send(method, params);
    } catch (error) {
      const other = error instanceof ProtocolError && this.fallbackFor?.(error);
      if (other) return again(other);
      const isRefusal = error instanceof ProtocolError && error.code === 'invalid argument';
      if (!isRefusal || /InterceptionId|No blocked request/i.test(error.detail))
        return log.protocol.dropped('the page has given up on the request, or is gone')(error);
      this.isReleased = false;
      throw new DrivewrightError(`The browser refused the route's answer: ${error.detail}`, { cause: error });
    }
  }
}
