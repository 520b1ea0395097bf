// Firefox reports a request's body as text if it can, and then drops a byte-order mark at its start and half a character
// at its end. With system access, those bytes are read from the request itself.
import { log } from '../../base/log';
import { bodyEdgesOf, watchBodyEdges } from '../../in-page/scripts/firefox/network';
import { BidiRequest, type RequestEvent } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';
import { headerValue } from '../../protocol/headers';
import { MissingBody } from '../../protocol/network';
import { overBidi } from './privileged';

const MARK = Buffer.from('\ufeff');

/** Gives the first and the last three bytes of a request's body. */
export type EdgeReader = (id: string) => Promise<[head: number[], tail: number[]] | undefined>;

/** Rejects without system access. */
export async function keepBodyEdges(bidi: Bidi): Promise<EdgeReader> {
  const run = await overBidi(bidi);
  await run(watchBodyEdges);
  return (id) => run(bodyEdgesOf, id).catch(log.protocol.dropped('a body that lacks bytes is then refused'));
}

export class FirefoxRequest extends BidiRequest {
  constructor(
    bidi: Bidi,
    event: RequestEvent,
    private readonly edgesOf?: EdgeReader,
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
    const [head, tail] = (await this.edgesOf?.(this.id)) ?? [];
    const start = head && MARK.equals(Buffer.from(head)) ? MARK : Buffer.alloc(0);
    const lacking = declaredSize - start.length - body.length;
    if (tail && lacking >= 0 && lacking <= tail.length)
      return Buffer.concat([start, body, Buffer.from(tail.slice(tail.length - lacking))]);
    const remedy = this.edgesOf ? '' : ' Start geckodriver with `--allow-system-access`.';
    throw new MissingBody(`Firefox shows ${body.length} of its ${declaredSize} bytes.${remedy}`);
  }

  private get declaredSize(): number {
    return Number(headerValue(this.headers, 'content-length'));
  }
}
