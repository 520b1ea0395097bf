// A request as Chromium's BiDi reports it.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { BidiRequest, type RequestEvent } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';
import { headerValue } from '../../protocol/headers';
import { MissingBody } from '../../protocol/network';
import { caughtUp } from './catch-up';
import type { RequestBodies } from './request-bodies';
import type { RequestBody } from './request-body';

type Extras = { 'goog:postData'?: string; 'goog:hasPostData'?: boolean; 'goog:resourceType'?: string };

/** The time limit for a form's body. If it is empty or holds a file, Chromium answers only after the commit. */
const BODY_MS = 300;

export class ChromiumRequest extends BidiRequest {
  private readonly isBlocked: boolean;

  /** `session` is the DevTools session of the worker that made the request, if one did. */
  constructor(
    bidi: Bidi,
    event: RequestEvent,
    private readonly bodies: RequestBodies,
    private readonly session?: string,
  ) {
    super(bidi, event);
    this.isBlocked = event.isBlocked;
  }

  get resourceType(): string {
    return (!this.isNavigation && (this.data as Extras)['goog:resourceType']?.toLowerCase()) || super.resourceType;
  }

  get hasBody(): boolean {
    if (['GET', 'HEAD'].includes(this.method)) return false;
    return super.hasBody || !!(this.data as Extras)['goog:hasPostData'] || !!this.bodies.of(this.id);
  }

  async readBody(): Promise<Buffer | null> {
    if (!this.hasBody) return null;
    if (this.isBlocked) await caughtUp(this.bidi);
    const seen = this.bodies.of(this.id);
    if (seen) return seen.read(this.resourceType);
    const declared = headerValue(this.headers, 'content-length');
    const size = declared === null ? undefined : Number(declared);
    const asking = this.ask(size).catch(log.protocol.dropped('a request works without its body being known'));
    const body = await (this.isNavigation ? within(BODY_MS, asking, () => undefined) : asking);
    const bytes = await body?.read(this.resourceType);
    if (bytes && size !== undefined && bytes.length !== size)
      throw new MissingBody(`the browser shows ${bytes.length} of its ${size} bytes. A route gets them all.`);
    return bytes ?? null;
  }

  private async ask(size?: number): Promise<RequestBody> {
    const text = (this.data as Extras)['goog:postData'];
    // Chromium reports a body that is not UTF-8 with one character for each byte.
    if (text !== undefined)
      return this.bodies.reported(Buffer.from(text, text.length === this.data.bodySize ? 'latin1' : 'utf8'), size);
    const session =
      this.session ?? (await this.bidi.send('goog:cdp.getSession', { context: this.frame ?? '' })).session;
    return this.bodies.ask(this.id, session, size);
  }
}
