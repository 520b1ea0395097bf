// Firefox reports a request's body as text if it can, and then drops a byte-order mark at its start and half a character
// at its end. With system access, those bytes are read from the request itself.
import { log } from '../../base/log';
import { bodyEdgesOf } from '../../in-page/scripts/firefox/network';
import { BidiRequest, type RequestEvent } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';
import { headerValue } from '../../protocol/headers';
import { MissingBody } from '../../protocol/network';
import type { RunPrivileged } from './privileged';

const MARK = Buffer.from('\ufeff');

export class FirefoxRequest extends BidiRequest {
  constructor(
    bidi: Bidi,
    event: RequestEvent,
    private readonly privileged?: RunPrivileged,
  ) {
    super(bidi, event);
  }

  get hasBody(): boolean {
    return super.hasBody || this.declaredSize > 0;
  }

  async readBody(): Promise<Buffer | null> {
    const { declaredSize } = this;
    const isAllDropped = !super.hasBody && declaredSize > 0 && declaredSize <= 2 * MARK.length;
    const body = isAllDropped ? Buffer.alloc(0) : await super.readBody();
    if (!body || body.length >= declaredSize) return body;
    const edges = this.privileged?.(bodyEdgesOf, this.id).catch(log.protocol.dropped('the body is then refused'));
    const [head, tail] = (await edges) ?? [];
    const start = head && MARK.equals(Buffer.from(head)) ? MARK : Buffer.alloc(0);
    const lacking = declaredSize - start.length - body.length;
    if (tail && lacking >= 0 && lacking <= tail.length)
      return Buffer.concat([start, body, Buffer.from(tail.slice(tail.length - lacking))]);
    const remedy = this.privileged ? '' : ' Start geckodriver with `--allow-system-access`.';
    throw new MissingBody(`Firefox shows ${body.length} of its ${declaredSize} bytes.${remedy}`);
  }

  private get declaredSize(): number {
    return Number(headerValue(this.headers, 'content-length'));
  }
}
