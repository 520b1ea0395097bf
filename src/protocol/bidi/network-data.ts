// Converts BiDi's requests, responses, headers and bodies to core's types. Most are never read, so it is done lazily.
import type { Network as Wire } from 'webdriver-bidi-protocol';
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { headerRecord, type Header } from '../headers';
import type { ReceivedResponse, SentRequest, Timing } from '../network';
import type { Bidi } from './socket';

const TYPES_BY_DESTINATION: Record<string, string> = {
  audio: 'media',
  font: 'font',
  image: 'image',
  manifest: 'manifest',
  script: 'script',
  style: 'stylesheet',
  track: 'texttrack',
  video: 'media',
};
const TYPES_BY_INITIATOR: Record<string, string> = { beacon: 'ping', fetch: 'fetch', xmlhttprequest: 'xhr' };

/** BiDi's name for each of Playwright's timings. */
const TIMINGS = {
  domainLookupStart: 'dnsStart',
  domainLookupEnd: 'dnsEnd',
  connectStart: 'connectStart',
  secureConnectionStart: 'tlsStart',
  connectEnd: 'connectEnd',
  requestStart: 'requestStart',
  responseStart: 'responseStart',
  responseEnd: 'responseEnd',
} as const;

export type RequestEvent = Wire.BaseParameters & { workerOf?: string };
export type ResponseEvent = RequestEvent & { response: Wire.ResponseData };

export const toBuffer = ({ type, value }: Wire.BytesValue): Buffer =>
  Buffer.from(value, type === 'base64' ? 'base64' : 'utf8');

export const toBytes = (buffer: Buffer): Wire.BytesValue => ({ type: 'base64', value: buffer.toString('base64') });

export const toWire = (headers: Header[]): Wire.Header[] =>
  headers.map(({ name, value }) => ({ name, value: { type: 'string', value } }));

/** A browser may join repeated headers with newlines, and list a header once for each layer that saw it. */
function fromWire(headers: Wire.Header[]): Header[] {
  const all = headers.flatMap(({ name, value }) =>
    toBuffer(value)
      .toString()
      .split('\n')
      .map((line) => ({ name, value: line })),
  );
  return [...new Map(all.map((header) => [`${header.name.toLowerCase()}:${header.value}`, header])).values()];
}

export async function collectedBody(bidi: Bidi, dataType: Wire.DataType, request: string): Promise<Buffer> {
  return toBuffer((await bidi.send('network.getData', { dataType, request })).bytes);
}

export class BidiRequest implements SentRequest {
  readonly id: string;
  readonly hop: number;
  readonly frame: string | null;
  readonly workerOf?: string;
  readonly isNavigation: boolean;
  readonly url: string;
  readonly method: string;
  protected readonly data: Wire.RequestData;

  constructor(
    protected readonly bidi: Bidi,
    { request, redirectCount, context, navigation, workerOf }: RequestEvent,
  ) {
    this.data = request;
    this.id = request.request;
    this.hop = redirectCount;
    this.frame = context;
    this.workerOf = workerOf;
    this.isNavigation = !!navigation;
    this.url = request.url;
    this.method = request.method;
  }

  get headers(): Header[] {
    return fromWire(this.data.headers);
  }

  get resourceType(): string {
    if (this.isNavigation) return 'document';
    return (
      TYPES_BY_DESTINATION[this.data.destination] ??
      TYPES_BY_INITIATOR[this.data.initiatorType ?? ''] ??
      (headerRecord(this.headers).accept === 'text/event-stream' ? 'eventsource' : 'other')
    );
  }

  get timing(): Timing {
    const { timeOrigin = 0, requestTime = 0, ...times } = this.data.timings;
    const since = Object.entries(TIMINGS).map(([name, key]) => [name, times[key] ? times[key] - requestTime : -1]);
    return { startTime: timeOrigin + requestTime, ...Object.fromEntries(since) } as Timing;
  }

  async readBody(): Promise<Buffer | null> {
    if (!this.hasBody) return null;
    const needed = this.bidi.needs('network.getData for requests');
    if (needed) notice(`request.postData() is null in this browser. It needs ${needed}.`);
    const reading = collectedBody(this.bidi, 'request', this.id);
    return (await reading.catch(log.protocol.dropped('a request works without its body being known'))) ?? null;
  }

  get hasBody(): boolean {
    return !!this.data.bodySize;
  }
}

/** `beyond` holds the fields that standard BiDi does not report. */
export function receivedResponse(
  data: Wire.ResponseData,
  beyond: Pick<ReceivedResponse, 'server'> & Partial<ReceivedResponse>,
): ReceivedResponse {
  const { status, statusText, protocol, content } = data;
  return {
    status,
    statusText,
    protocol,
    size: content?.size ?? 0,
    encodedSize: data.bodySize ?? 0,
    ...beyond,
    get headers() {
      return fromWire(data.headers);
    },
  };
}
