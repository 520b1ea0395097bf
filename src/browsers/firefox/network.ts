import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { Scope } from '../../base/scope';
import { DrivewrightError, UnsupportedError } from '../../errors';
import { readCachedBody } from '../../in-page/scripts/document';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import { BidiNetwork } from '../../protocol/bidi/network';
import { receivedResponse, type RequestEvent, type ResponseEvent } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';
import { checkedHeaders, headerRecord, type Header } from '../../protocol/headers';
import {
  FORBIDDEN_HEADERS,
  type RequestHandler,
  type Overrides,
  type ReceivedResponse,
  type SentRequest,
  type WantedBody,
} from '../../protocol/network';
import { runScript, topFrame, type Scripts } from '../../protocol/script';
import { ANSWERED_BY_WORKER, BY_WORKER, observeChannels, type ChannelObserver } from './channel-observer';
import { FirefoxRequest, keepBodyEdges, type EdgeReader } from './request-bodies';

const ALLOW = 'Start geckodriver with `--allow-system-access`.';

export class FirefoxNetwork extends BidiNetwork {
  readonly keepsBodyOnNewUrl = false;
  private observer?: ChannelObserver;
  private edgesOf?: EdgeReader;

  constructor(
    bidi: Bidi,
    tree: FrameTree,
    private readonly scripts: Scripts,
  ) {
    super(bidi, tree);
  }

  /** Cancels auth challenges for the whole session, or Firefox would wait for a person to type a password. */
  async open(): Promise<void> {
    [this.observer, this.edgesOf] = await Promise.all([
      observeChannels(this.bidi).catch(log.launch.dropped("a page's own requests need no system access")),
      keepBodyEdges(this.bidi).catch(log.launch.dropped('a body that lacks bytes is then refused')),
      this.challenges.watch(new Scope()),
    ]);
  }

  intercept(scope: Scope, userContext: string, holder: RequestHandler): Promise<unknown> {
    if (!this.observer) notice(`Without system access, routes in Firefox miss a service worker's requests. ${ALLOW}`);
    return super.intercept(scope, userContext, holder);
  }

  async drained(userContext: string): Promise<void> {
    if (this.observer && this.takeUnanswered()) await this.observer.cancelOpen(userContext);
  }

  takeUnanswered(): boolean {
    return this.outliving.takeUnanswered();
  }

  /** Firefox reports a request that a service worker handles only once it is answered, but marks it as blocked. */
  isAlreadyAnswered({ request }: RequestEvent): boolean {
    return !!request.initiatorType?.endsWith(ANSWERED_BY_WORKER);
  }

  request(event: RequestEvent): SentRequest {
    const initiator = event.request.initiatorType;
    if (initiator !== BY_WORKER && !initiator?.endsWith(ANSWERED_BY_WORKER))
      return new FirefoxRequest(this.bidi, event, this.edgesOf);
    const initiatorType = initiator === BY_WORKER ? 'fetch' : initiator.replace(ANSWERED_BY_WORKER, '');
    const workerOf = initiator === BY_WORKER ? this.tree.userContextOf(event.context) : undefined;
    return new FirefoxRequest(
      this.bidi,
      { ...event, workerOf, request: { ...event.request, initiatorType } },
      this.edgesOf,
    );
  }

  protected response({ request, response }: ResponseEvent): ReceivedResponse {
    const { observer } = this;
    const refusal = (): Error => new UnsupportedError("A response's server in Firefox without system access", ALLOW);
    return receivedResponse(response, {
      isFromServiceWorker: observer && !!request.initiatorType?.endsWith(ANSWERED_BY_WORKER),
      server: () => observer?.serverOf(new URL(response.url).origin) ?? Promise.reject(refusal()),
    });
  }

  /** Firefox has already added its own headers, and would lose them if the new list did not repeat them. */
  headersFor(request: SentRequest, overrides: Overrides): Header[] {
    const own = headerRecord(request.headers.filter(({ name }) => FORBIDDEN_HEADERS.test(name)));
    const length = overrides.postData && { 'content-length': String(overrides.postData.length) };
    return [...checkedHeaders({ ...own, ...length }), ...super.headersFor(request, overrides)];
  }

  async responseBody(wanted: WantedBody): Promise<Buffer> {
    const { request, response, tab, isShown } = wanted;
    const body = await super.responseBody(wanted).catch(async (error: unknown) => {
      // BiDi collects bodies only once a test listens, but the current document's can be read from the cache.
      if (!isShown || request.method !== 'GET') throw error;
      return Buffer.from(
        await runScript(this.scripts, { ...topFrame(tab), id: request.frame ?? tab }, 'engine', readCachedBody),
        'base64',
      );
    });
    // For non-ASCII text under a binary content type, Firefox returns Latin-1 or nothing. The first can be repaired.
    if (body.length >= response.size) return body;
    if (!body.length) {
      throw new DrivewrightError(
        `The body of ${request.url} is unavailable: Firefox has dropped it. Fetch the URL with \`page.request\`.`,
      );
    }
    const repaired = Buffer.from(body.toString('latin1'));
    return repaired.length === response.size ? repaired : body;
  }
}
