// A request that DevTools hold, and that BiDi knows nothing about.
import { log } from '../../base/log';
import { DrivewrightError } from '../../errors';
import type { Header, Headers } from '../../protocol/headers';
import {
  ABORT_CODES,
  BROWSERS_OWN,
  type Fulfilment,
  type HeldRequest,
  type Overrides,
  type SentRequest,
  type Timing,
} from '../../protocol/network';
import { headerList } from './late-details';
import type { Sender } from './targets';

export interface Pause {
  requestId: string;
  /** The request's id in BiDi. */
  networkId?: string;
  redirectedRequestId?: string;
  /** Of a frame, or of a worker. */
  frameId: string;
  resourceType: string;
  request: {
    url: string;
    urlFragment?: string;
    method: string;
    headers: Headers;
    postDataEntries?: { bytes?: string }[];
  };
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
  readonly hop = 0;
  readonly frame: string | null;
  readonly workerOf?: string;
  readonly isNavigation: boolean;
  readonly url: string;
  readonly method: string;
  readonly headers: Header[];
  readonly resourceType: string;
  readonly timing: Timing = { startTime: Date.now(), ...UNKNOWN_TIMES };

  constructor(
    private readonly socket: { send(method: string, params: object): Promise<unknown> },
    private readonly pause: Pause,
    sender: Sender = {},
  ) {
    this.id = pause.networkId ?? pause.requestId;
    this.frame = sender.context ?? pause.frameId;
    this.workerOf = sender.workerOf;
    this.isNavigation = pause.resourceType === 'Document';
    this.url = pause.request.url;
    this.method = pause.request.method;
    this.headers = headerList(pause.request.headers);
    // A worker has no XMLHttpRequest, but DevTools call its fetch so.
    this.resourceType = this.workerOf && pause.resourceType === 'XHR' ? 'fetch' : pause.resourceType.toLowerCase();
  }

  get isRedirected(): boolean {
    return !!this.pause.redirectedRequestId;
  }

  get fragment(): string {
    return this.pause.request.urlFragment ?? '';
  }

  readBody(): Promise<Buffer | null> {
    const parts = this.pause.request.postDataEntries?.map(({ bytes = '' }) => Buffer.from(bytes, 'base64'));
    return Promise.resolve(parts ? Buffer.concat(parts) : null);
  }

  resume({ url, method, headers, postData }: Overrides = {}): Promise<void> {
    const changed = headers?.filter(({ name }) => !BROWSERS_OWN.test(name));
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
      if (!/header|status|code/i.test(error.message))
        return log.protocol.dropped('the page has given up on the request, or is gone')(error);
      throw new DrivewrightError(`The browser refused the route's answer: ${error.message}`, { cause: error });
    });
  }
}
