// Firefox reports a request's body as text if it can, and then drops a byte-order mark at its start and half a character
// at its end. With system access, those bytes are read from the request itself.
import { log } from '../../base/log';
import { BidiRequest, type RequestEvent } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';
import { headerValue } from '../../protocol/headers';
import { MissingBody } from '../../protocol/network';
import { overBidi } from './wipe';

const MARK = Buffer.from('\ufeff');

// BiDi's id for a request begins with that of its `ChannelWrapper`.
const KEEP_EDGES = `(() => {
  if (window.drivewrightBodyEdges) return true;
  const edges = (window.drivewrightBodyEdges = new Map());
  Services.obs.addObserver((channel) => {
    const stream = channel instanceof Ci.nsIUploadChannel && channel.uploadStream;
    if (!(stream instanceof Ci.nsISeekableStream) || stream.tell() || !stream.available()) return;
    const [size, reader] = [stream.available(), Cc['@mozilla.org/binaryinputstream;1'].createInstance(Ci.nsIBinaryInputStream)];
    const count = Math.min(size, 3);
    reader.setInputStream(stream);
    try {
      const head = reader.readByteArray(count);
      stream.seek(Ci.nsISeekableStream.NS_SEEK_SET, size - count);
      edges.set(String(ChannelWrapper.get(channel).id), JSON.stringify([head, reader.readByteArray(count)]));
    } finally {
      stream.seek(Ci.nsISeekableStream.NS_SEEK_SET, 0);
    }
    if (edges.size > 1000) edges.delete(edges.keys().next().value);
  }, 'http-on-modify-request');
  return true;
})()`;

/** Gives the first and the last three bytes of a request's body. */
export type EdgeReader = (id: string) => Promise<[head: number[], tail: number[]] | undefined>;

/** Gives nothing without system access. */
export async function keepBodyEdges(bidi: Bidi): Promise<EdgeReader | undefined> {
  const without = log.launch.dropped('a body that lacks bytes is then refused');
  const run = await overBidi(bidi).catch(without);
  if (!run || (await run(KEEP_EDGES).catch(without)) !== true) return undefined;
  return async (id) => {
    const kept = await run(`window.drivewrightBodyEdges.get(${JSON.stringify(id.split('-')[0])})`).catch(without);
    return typeof kept === 'string' ? (JSON.parse(kept) as [number[], number[]]) : undefined;
  };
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
