// What Chromium tells about requests beyond BiDi, or only through DevTools.
import { url as inspectorUrl } from 'node:inspector';
import { setTimeout as delay } from 'node:timers/promises';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { Scope } from '../../base/scope';
import type { ProxyDetector } from '../../protocol/bidi/challenges';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { PauseDetails } from '../../protocol/bidi/interception';
import { BidiNetwork } from '../../protocol/bidi/network';
import { BidiRequest, receivedResponse, type RequestEvent, type ResponseEvent } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';
import type { Header } from '../../protocol/headers';
import type { Holder, ReceivedResponse, SentRequest, ServerInfo, WantedBody } from '../../protocol/network';
import type { Transport } from '../../protocol/transport';
import { BrowserIntercept, type Deciders } from './browser-intercept';
import { BrowserSocket, localDebugger } from './browser-socket';
import { devtools, type DevToolsEvent } from './devtools';
import { LateDetails, type DevToolsResponse, type HopEvent } from './late-details';
import { PausedRequests } from './paused-requests';
import { PopupRestarts } from './popup-restarts';
import { WorkerRequests } from './worker-requests';

interface Challenge {
  request: { url: string };
  authChallenge: { source?: string };
}

declare module '../../protocol/bidi/messages' {
  interface BidiEvents {
    'goog:cdp.Fetch.authRequired': DevToolsEvent<Challenge>;
  }
}

type Extras = { 'goog:postData'?: string; 'goog:hasPostData'?: boolean; 'goog:resourceType'?: string };
type ResponseExtras = { answer?: DevToolsResponse; 'goog:securityDetails'?: ServerInfo['security'] };

const CHALLENGED = 'goog:cdp.Fetch.authRequired';
const PAIRING_MS = 2000;
const POLL_MS = 5;
/** The page has the body of a form that is empty or holds a file, and it answers nothing until the navigation commits. */
const BODY_MS = 300;

class ChromiumRequest extends BidiRequest {
  get resourceType(): string {
    return (!this.isNavigation && (this.data as Extras)['goog:resourceType']?.toLowerCase()) || super.resourceType;
  }

  readBody(): Promise<Buffer | null> {
    const text = (this.data as Extras)['goog:postData'];
    if (text === undefined) return this.isNavigation ? within(BODY_MS, super.readBody(), () => null) : super.readBody();
    // Bytes that are not UTF-8 come as one character each.
    return Promise.resolve(Buffer.from(text, text.length === this.data.bodySize ? 'latin1' : 'utf8'));
  }

  protected get hasBody(): boolean {
    return super.hasBody || !!(this.data as Extras)['goog:hasPostData'];
  }
}

class RepeatedPost extends ChromiumRequest {
  readonly method: string = 'POST';

  constructor(
    bidi: Bidi,
    event: RequestEvent,
    private readonly original: SentRequest,
  ) {
    super(bidi, event);
  }

  get headers(): Header[] {
    return this.original.headers;
  }

  readBody(): Promise<Buffer | null> {
    return this.original.readBody();
  }
}

export class ChromiumNetwork extends BidiNetwork {
  private readonly popups: PopupRestarts;
  private readonly workers: WorkerRequests;
  private browserIntercept?: Promise<BrowserIntercept | undefined>;

  constructor(
    bidi: Bidi,
    tree: FrameTree,
    private readonly transport: Transport,
    private readonly hasProxy: boolean,
  ) {
    super(bidi, tree);
    this.popups = new PopupRestarts(bidi, tree);
    this.workers = new WorkerRequests(bidi, tree);
  }

  async open(): Promise<void> {
    await Promise.all([this.completeEvents(), this.declineChallenges()]);
  }

  followEnds(scope: Scope): Promise<unknown> {
    return Promise.all([super.followEnds(scope), this.workers.follow(scope)]);
  }

  /** A tab's intercept hides its challenges from the browser's, so it has to decline them itself. */
  hold(scope: Scope, userContext: string, holder: Holder): Promise<unknown> {
    const behind = this.intercept().then((intercept) => {
      if (intercept) return intercept.route(scope);
      return notice("Without DevTools, routes may miss a service worker's requests and a popup's first one.");
    });
    return Promise.all([super.hold(scope, userContext, holder), this.challenges.watch(scope), behind]);
  }

  async drained(userContext: string): Promise<void> {
    await (await this.browserIntercept)?.drained(userContext);
  }

  /** Only an intercept that is always there knows what became of a request after its page had gone. */
  mayHaveUnseenRequests(): boolean {
    return this.outliving.takeUnanswered() && !this.isAtHand;
  }

  protected response({ response }: ResponseEvent): ReceivedResponse {
    const { answer, 'goog:securityDetails': details } = response as ResponseExtras;
    const { issuer, protocol, subjectName, validFrom, validTo } = details ?? {};
    const security = details ? { issuer, protocol, subjectName, validFrom, validTo } : null;
    const address = answer?.remoteIPAddress
      ? { ipAddress: answer.remoteIPAddress, port: answer.remotePort ?? 0 }
      : null;
    const received = receivedResponse(response, {
      isFromServiceWorker: !!answer?.fromServiceWorker,
      server: () => Promise.resolve({ address, security }),
    });
    // Its count includes the headers, which is all that had come when the response began.
    return Object.assign(received, {
      encodedSize: Math.max(0, received.encodedSize - (answer?.encodedDataLength ?? 0)),
    });
  }

  private async completeEvents(): Promise<void> {
    const { bidi } = this;
    const details = new LateDetails(bidi);
    const subscribing = bidi.send('session.subscribe', { events: LateDetails.events });
    if (!(await subscribing.catch(log.launch.dropped('responses can pass as they are')))) return;
    bidi.holds = (method, event) => {
      if (!method.startsWith('network.')) return false;
      if (this.popups.wasDropped((event as HopEvent).request.request)) return true;
      this.workers.pass(event as HopEvent, (attributed) => details.pass(method, attributed));
      return true;
    };
  }

  /** Far away, or stopped in a debugger, we would hold every request up. BiDi's intercept lets them go without us. */
  private get isAtHand(): boolean {
    return !!localDebugger(this.transport) && !inspectorUrl();
  }

  private async declineChallenges(): Promise<unknown> {
    const intercept = this.isAtHand ? await this.intercept() : undefined;
    return intercept ? intercept.update() : this.challenges.watch(new Scope());
  }

  private intercept(): Promise<BrowserIntercept | undefined> {
    const deciders: Deciders = {
      wasOffered: (id) => this.interception.wasOffered(id),
      changesFor: (hop) => this.interception.changesFor(hop),
      isWanted: (url) => this.interception.isWanted(url),
      offer: (request, held) => this.interception.offer(request, held),
      loginFor: (request, isFromProxy) => this.challenges.loginFor(request, isFromProxy),
    };
    return (this.browserIntercept ??= BrowserSocket.of(this.transport).then(
      (socket) => new BrowserIntercept(socket, this.bidi, this.tree, this.popups, deciders, this.isAtHand),
      log.launch.dropped("BiDi's intercept has nearly all requests"),
    ));
  }

  request(event: RequestEvent): SentRequest {
    const post =
      event.navigation && !event.redirectCount && this.popups.postRepeatedBy(event.context, event.request.url);
    return post ? new RepeatedPost(this.bidi, event, post) : new ChromiumRequest(this.bidi, event);
  }

  pauseDetails(scope: Scope): PauseDetails {
    return new PausedRequests(this.bidi, scope);
  }

  /** Bodies are collected only once a test listens, but DevTools still has those of the present document. */
  responseBody(wanted: WantedBody): Promise<Buffer> {
    return super.responseBody(wanted).catch(async (error: unknown) => {
      log.protocol.dropped('DevTools may have the body')(error);
      type Reply = { body: string; base64Encoded: boolean };
      const reply = await devtools<Reply>(
        this.bidi,
        'Network.getResponseBody',
        { requestId: wanted.request.id },
        wanted.tab,
      );
      return Buffer.from(reply.body, reply.base64Encoded ? 'base64' : 'utf8');
    });
  }

  /** BiDi does not say whether the proxy or the server is asking. DevTools does, a moment later. */
  async proxyDetector(scope: Scope): Promise<ProxyDetector> {
    if (!this.hasProxy) return super.proxyDetector(scope);
    const challenges: Challenge[] = [];
    this.bidi.listen(scope, CHALLENGED, ({ params }) => challenges.push(params));
    await this.bidi.subscribe(scope, CHALLENGED);
    return async ({ request }) => {
      for (const end = performance.now() + PAIRING_MS; performance.now() < end; await delay(POLL_MS)) {
        const at = challenges.findIndex((challenge) => challenge.request.url === request.url.split('#')[0]);
        if (at >= 0) return challenges.splice(at, 1)[0]?.authChallenge.source === 'Proxy';
      }
      return false;
    };
  }
}
