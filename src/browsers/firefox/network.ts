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

  /** Firefox would wait for somebody to type a password. Holding only challenges costs its other requests nothing. */
  async open(): Promise<void> {
    [this.observer, this.edgesOf] = await Promise.all([
      observeChannels(this.bidi).catch(log.launch.dropped("a page's own requests need no system access")),
      keepBodyEdges(this.bidi).catch(log.launch.dropped('a body that lacks bytes is then refused')),
      this.challenges.watch(new Scope()),
    ]);
  }

  hold(scope: Scope, userContext: string, holder: RequestHandler): Promise<unknown> {
    if (!this.observer) notice(`Without system access, routes in Firefox miss a service worker's requests. ${ALLOW}`);
    return super.hold(scope, userContext, holder);
  }

  async drained(userContext: string): Promise<void> {
    if (this.observer && this.takeUnanswered()) await this.observer.cancelOpen(userContext);
  }

  takeUnanswered(): boolean {
    return this.outliving.takeUnanswered();
  }

  /** It reports a request that a service worker has taken only with the answer, and then still calls it held. */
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

  /** It has added its own headers already, and would lose them. */
  headersFor(request: SentRequest, overrides: Overrides): Header[] {
    const own = headerRecord(request.headers.filter(({ name }) => FORBIDDEN_HEADERS.test(name)));
    const length = overrides.postData && { 'content-length': String(overrides.postData.length) };
    return [...checkedHeaders({ ...own, ...length }), ...super.headersFor(request, overrides)];
  }

  async responseBody(wanted: WantedBody): Promise<Buffer> {
    const { request, response, tab, isShown } = wanted;
    const body = await super.responseBody(wanted).catch(async (error: unknown) => {
      // Bodies are collected only once a test listens, but the browser still has the document that it shows.
      if (!isShown || request.method !== 'GET') throw error;
      return Buffer.from(
        await runScript(this.scripts, { ...topFrame(tab), id: request.frame ?? tab }, 'engine', readCachedBody),
        'base64',
      );
    });
    // It garbles text beyond ASCII that is sent under a binary content type: it gives Latin-1, or nothing.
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
