import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { Scope } from '../../base/scope';
import { DrivewrightError, UnsupportedError } from '../../errors';
import { readCachedBody } from '../../in-page/scripts/document';
import * as channels from '../../in-page/scripts/firefox/network';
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
  type ServerInfo,
  type WantedBody,
} from '../../protocol/network';
import { runScript, topFrame, type Scripts } from '../../protocol/script';
import { overBidi, type RunPrivileged } from './privileged';
import { FirefoxRequest } from './request-bodies';

const ALLOW = 'Start geckodriver with `--allow-system-access`.';
/** The observers put these marks into a request's `initiatorType`, which BiDi reports. */
const BY_WORKER = 'service-worker';
const ANSWERED_BY_WORKER = ' (service worker)';

export class FirefoxNetwork extends BidiNetwork {
  readonly keepsBodyOnNewUrl = false;
  /** Set once requests are observed in Firefox's own window, which needs system access. */
  private privileged?: RunPrivileged;

  constructor(
    bidi: Bidi,
    tree: FrameTree,
    private readonly scripts: Scripts,
  ) {
    super(bidi, tree);
  }

  /** Cancels auth challenges for the whole session, or Firefox would wait for a person to type a password. */
  async open(): Promise<void> {
    const observing = this.observe().catch(log.launch.dropped("a page's own requests need no system access"));
    await Promise.all([observing, this.challenges.watch(new Scope())]);
  }

  /** This has to come after BiDi's subscription to requests, since the newest observer goes first. */
  private async observe(): Promise<void> {
    const run = await overBidi(this.bidi);
    const incomplete = log.launch.dropped('a body that lacks bytes is then repaired or refused');
    await Promise.all([
      run(channels.watchChannels, BY_WORKER, ANSWERED_BY_WORKER),
      ...[channels.keepResponseBytes, channels.watchBodyEdges].map((script) => run(script).catch(incomplete)),
    ]);
    this.privileged = run;
  }

  intercept(scope: Scope, userContext: string, holder: RequestHandler): Promise<unknown> {
    if (!this.privileged) notice(`Without system access, routes in Firefox miss a service worker's requests. ${ALLOW}`);
    return super.intercept(scope, userContext, holder);
  }

  async drained(userContext: string): Promise<void> {
    if (this.privileged && this.takeUnanswered()) await this.privileged(channels.cancelOpenRequests, userContext);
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
      return new FirefoxRequest(this.bidi, event, this.privileged);
    const initiatorType = initiator === BY_WORKER ? 'fetch' : initiator.replace(ANSWERED_BY_WORKER, '');
    const workerOf = initiator === BY_WORKER ? this.tree.userContextOf(event.context) : undefined;
    return new FirefoxRequest(
      this.bidi,
      { ...event, workerOf, request: { ...event.request, initiatorType } },
      this.privileged,
    );
  }

  protected response({ request, response }: ResponseEvent): ReceivedResponse {
    const { privileged } = this;
    const refusal = (): Error => new UnsupportedError("A response's server in Firefox without system access", ALLOW);
    return receivedResponse(response, {
      isFromServiceWorker: privileged && !!request.initiatorType?.endsWith(ANSWERED_BY_WORKER),
      server: () =>
        (privileged?.(channels.serverOf, new URL(response.url).origin) as Promise<ServerInfo> | undefined) ??
        Promise.reject(refusal()),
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
