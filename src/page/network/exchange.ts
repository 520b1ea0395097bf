// The state behind one Request and its Response. Each hop of a redirect is an exchange of its own.
import type { Tab } from '../tab';
import { headerList, headerRecord, toBuffer } from './protocol';
import type { Bytes, Header, NetworkEvent, RequestData, ResponseData } from './protocol';
import { Request } from './request';
import { Response } from './response';

/** What route handlers have changed. */
export interface Overrides {
  url?: string;
  method?: string;
  headers?: Header[];
  postData?: Buffer;
}

class Milestone {
  isReached = false;
  private resolve?: () => void;
  readonly reached = new Promise<void>((resolve) => (this.resolve = resolve));

  reach(): void {
    this.isReached = true;
    this.resolve?.();
  }
}

export class Exchange {
  readonly request = new Request(this);
  readonly response = new Response(this);
  readonly answered = new Milestone();
  readonly ended = new Milestone();
  readonly overrides: Overrides = {};
  readonly id: string;
  readonly frame: string;
  readonly isNavigation: boolean;
  sent: RequestData;
  received?: ResponseData;
  failure?: string;
  next?: Exchange;
  postData: Buffer | null = null;
  /** The body that a route supplied. */
  supplied?: Buffer;
  /** Whether the browser has announced the request. It does so again after a challenge for credentials. */
  announced = false;
  /** Resolves when `postData` is known. Events wait for it, in order. */
  ready: Promise<void> = Promise.resolve();

  constructor(
    readonly tab: Tab,
    event: NetworkEvent,
    readonly previous?: Exchange,
  ) {
    this.sent = event.request;
    this.id = event.request.request;
    this.frame = event.context ?? tab.id;
    this.isNavigation = !!event.navigation;
    if (previous) previous.next = this;
  }

  get isRedirect(): boolean {
    const { status = 0, headers = [] } = this.received ?? {};
    return status >= 300 && status < 400 && headers.some(({ name }) => /^location$/i.test(name));
  }

  get isPreflight(): boolean {
    const { method, headers } = this.sent;
    return method === 'OPTIONS' && 'access-control-request-method' in headerRecord(headerList(headers));
  }

  /** Playwright shows none of these to a test. */
  get isHidden(): boolean {
    return /^(data|about|chrome|moz-extension):|\/favicon\.ico$/.test(this.sent.url) || this.isPreflight;
  }

  async collected(dataType: 'request' | 'response'): Promise<Buffer> {
    const bidi = this.tab.session.requireBidi('A body');
    return toBuffer((await bidi.send<{ bytes: Bytes }>('network.getData', { dataType, request: this.id })).bytes);
  }

  async readPostData(): Promise<void> {
    const { bodySize, 'goog:postData': text, 'goog:hasPostData': hasBody } = this.sent;
    // Chromium gives bytes that are not UTF-8 as one character each.
    if (text !== undefined) this.postData = Buffer.from(text, text.length === bodySize ? 'latin1' : 'utf8');
    else if (bodySize || hasBody) this.postData = await this.collected('request').catch(() => null);
  }
}
