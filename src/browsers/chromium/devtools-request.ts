// A request that DevTools has paused. BiDi reports it only after it has been released, if at all.
import { log } from '../../base/log';
import { DrivewrightError } from '../../errors';
import { headerValue, type Header, type Headers } from '../../protocol/headers';
import {
  ABORT_CODES,
  FORBIDDEN_HEADERS,
  type Fulfilment,
  type HeldRequest,
  type Overrides,
  type SentRequest,
  type Timing,
} from '../../protocol/network';
import { headerList } from './late-details';
import type { RequestBody } from './request-body';
import type { Sender } from './targets';

export interface Pause {
  requestId: string;
  /** The request's id in BiDi. */
  networkId?: string;
  redirectedRequestId?: string;
  /** The id of the frame or worker that made the request. */
  frameId: string;
  resourceType: string;
  /** One of these is set if it is the response that is paused. */
  responseStatusCode?: number;
  responseErrorReason?: string;
  request: {
    url: string;
    urlFragment?: string;
    method: string;
    headers: Headers;
    postDataEntries?: { bytes?: string }[];
  };
}

/** What we know about a request besides its `Fetch.requestPaused` event. */
export interface Known extends Sender {
  hop?: number;
  body?: RequestBody;
}

const UNKNOWN_TIMES = {
  domainLookupStart: -1,
  domainLookupEnd: -1,
  connectStart: -1,
  secureConnectionStart: -1,
  connectEnd: -1,
  requestStart: -1,
  responseStart: -1,
  responseEnd: -1,
};

/** DevTools' name for one of Playwright's abort codes. */
export const errorReason = (code = 'failed'): string | undefined =>
  ABORT_CODES.find((name) => name.toLowerCase() === code);

export class DevToolsRequest implements SentRequest, HeldRequest {
  readonly id: string;
  readonly hop: number;
  readonly frame: string | null;
  readonly workerOf?: string;
  readonly isNavigation: boolean;
  readonly url: string;
  readonly method: string;
  readonly headers: Header[];
  resourceType: string;
  readonly timing: Timing = { startTime: Date.now(), ...UNKNOWN_TIMES };
  private readonly body?: RequestBody;

  constructor(
    private readonly socket: { send(method: string, params: object): Promise<unknown> },
    private readonly pause: Pause,
    { hop = 0, body, ...sender }: Known = {},
  ) {
    this.hop = hop;
    this.body = body;
    this.id = pause.networkId ?? pause.requestId;
    this.frame = sender.context ?? pause.frameId;
    this.workerOf = sender.workerOf;
    this.isNavigation = pause.resourceType === 'Document';
    this.url = pause.request.url;
    this.method = pause.request.method;
    this.headers = headerList(pause.request.headers);
    // DevTools reports a service worker's fetch as XHR, although such a worker has no XMLHttpRequest.
    this.resourceType = this.workerOf && pause.resourceType === 'XHR' ? 'fetch' : pause.resourceType.toLowerCase();
  }

  get isRedirected(): boolean {
    return !!this.pause.redirectedRequestId;
  }

  get isPreflight(): boolean {
    return this.method === 'OPTIONS' && !!headerValue(this.headers, 'access-control-request-method');
  }

  get fragment(): string {
    return this.pause.request.urlFragment ?? '';
  }

  get hasBody(): boolean {
    return !!this.body && !this.body.isEmpty;
  }

  async readBody(): Promise<Buffer | null> {
    return (this.hasBody && (await this.body?.read(this.resourceType))) || null;
  }

  resume({ url, method, headers, postData }: Overrides = {}): Promise<void> {
    const changed = headers?.filter(({ name }) => !FORBIDDEN_HEADERS.test(name));
    return this.release('Fetch.continueRequest', {
      url,
      method,
      headers: changed,
      postData: postData?.toString('base64'),
    });
  }

  answer({ status, statusText, headers, body }: Fulfilment): Promise<void> {
    const response = { responseCode: status, responsePhrase: statusText, responseHeaders: headers };
    return this.release('Fetch.fulfillRequest', { ...response, body: body.toString('base64') });
  }

  fail(code?: string): Promise<void> {
    return this.release('Fetch.failRequest', { errorReason: errorReason(code) });
  }

  private async release(method: string, params: object): Promise<void> {
    await this.socket.send(method, { requestId: this.pause.requestId, ...params }).catch((error: Error) => {
      if (error instanceof DrivewrightError) throw error;
      if (!/header|status|code/i.test(error.message))
        return log.protocol.dropped('the page has given up on the request, or is gone')(error);
      throw new DrivewrightError(`The browser refused the route's answer: ${error.message}`, { cause: error });
    });
  }
}
