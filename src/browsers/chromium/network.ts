// Chromium's network features, which use DevTools where its BiDi reports too little.
import { url as inspectorUrl } from 'node:inspector';
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { Scope } from '../../base/scope';
import type { ProxyDetector } from '../../protocol/bidi/challenges';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { PauseDetails } from '../../protocol/bidi/interception';
import { BidiNetwork } from '../../protocol/bidi/network';
import { receivedResponse, type RequestEvent, type ResponseEvent } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';
import type { AnswerDelay, ReceivedResponse, SentRequest, ServerInfo, WantedBody } from '../../protocol/network';
import type { Transport } from '../../protocol/transport';
import { BrowserIntercept, type InterceptUsers } from './browser-intercept';
import { BrowserSocket, localDebugger } from './browser-socket';
import type { ChosenFiles } from './chosen-files';
import { ChromiumRequest } from './chromium-request';
import { devtools, type DevToolsEvent } from './devtools';
import { EarlyReports } from './early-reports';
import { LateDetails, type DevToolsResponse, type HopEvent } from './late-details';
import { PausedRequests } from './paused-requests';
import { PopupRestarts } from './popup-restarts';
import { RequestBodies } from './request-bodies';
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

type ResponseExtras = { answer?: DevToolsResponse; 'goog:securityDetails'?: ServerInfo['security'] };

const CHALLENGED = 'goog:cdp.Fetch.authRequired';
const PAIRING_MS = 2000;
const POLL_MS = 5;

export class ChromiumNetwork extends BidiNetwork {
  private readonly popups: PopupRestarts;
  private readonly workers: WorkerRequests;
  private readonly bodies: RequestBodies;
  private readonly earlyReports = new EarlyReports();
  private browserIntercept?: Promise<BrowserIntercept | undefined>;

  constructor(
    bidi: Bidi,
    tree: FrameTree,
    private readonly transport: Transport,
    private readonly hasProxy: boolean,
    readonly files: ChosenFiles,
  ) {
    super(bidi, tree);
    this.popups = new PopupRestarts(bidi, tree);
    this.workers = new WorkerRequests(bidi, tree);
    this.bodies = new RequestBodies(bidi, files);
  }

  async open(firstTab: string): Promise<void> {
    await Promise.all([this.completeEvents(), this.declineChallenges(), this.bodies.keepOutOfEvents([firstTab])]);
  }

  followEnds(scope: Scope): Promise<unknown> {
    return Promise.all([super.followEnds(scope), this.workers.follow(scope)]);
  }

  async interceptNatively(scope: Scope): Promise<boolean> {
    const intercept = await this.openBrowserIntercept();
    if (intercept) await intercept.route(scope);
    else notice("Without DevTools, routes may miss a service worker's requests and a popup's first one.");
    return !!intercept;
  }

  /** BiDi's own intercept pauses some requests without an event, so only DevTools is used. */
  async delayAnswers(scope: Scope, answerDelay: AnswerDelay): Promise<boolean> {
    const intercept = await this.openBrowserIntercept();
    await intercept?.delayAnswers(scope, answerDelay);
    return !!intercept;
  }

  async drained(userContext: string): Promise<void> {
    await (await this.browserIntercept)?.drained(userContext);
  }

  /** Whether a request may still be running after its page has gone. Only the permanent intercept could follow it. */
  mayHaveUnseenRequests(): boolean {
    return this.outliving.takeUnanswered() && !this.hasPermanentIntercept;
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
    // Chromium's byte count includes the headers, so subtract what had arrived when the response began.
    return Object.assign(received, {
      encodedSize: Math.max(0, received.encodedSize - (answer?.encodedDataLength ?? 0)),
    });
  }

  private async completeEvents(): Promise<void> {
    const { bidi } = this;
    const details = new LateDetails(bidi);
    const subscribing = bidi.send('session.subscribe', { events: LateDetails.events });
    if (!(await subscribing.catch(log.launch.dropped('responses can pass as they are')))) return;
    bidi.interceptEvent = (method, event) => {
      if (!method.startsWith('network.')) return false;
      const hop = event as HopEvent;
      this.earlyReports.pass(method, hop, () => {
        if (!this.popups.wasDropped(hop.request.request)) this.workers.pass(hop, (own) => details.pass(method, own));
      });
      return true;
    };
  }

  /** False on a Grid or under a debugger, where our own intercept would delay every request. BiDi's is used then. */
  private get hasPermanentIntercept(): boolean {
    return !!localDebugger(this.transport) && !inspectorUrl();
  }

  private async declineChallenges(): Promise<unknown> {
    const intercept = this.hasPermanentIntercept ? await this.openBrowserIntercept() : undefined;
    return intercept ? intercept.update() : this.challenges.watch(new Scope());
  }

  private openBrowserIntercept(): Promise<BrowserIntercept | undefined> {
    const { bidi, tree, popups, interception, bodies, earlyReports } = this;
    const users: InterceptUsers = {
      ...{ bidi, tree, popups, interception, bodies, earlyReports },
      loginFor: (request, isFromProxy) => this.challenges.loginFor(request, isFromProxy),
    };
    return (this.browserIntercept ??= BrowserSocket.of(this.transport).then(
      (socket) => new BrowserIntercept(socket, users, this.hasPermanentIntercept),
      log.launch.dropped("BiDi's intercept has nearly all requests"),
    ));
  }

  request(event: RequestEvent): SentRequest {
    return new ChromiumRequest(this.bidi, event, this.bodies, this.workers.sessionOf(event.request.request));
  }

  pauseDetails(scope: Scope): PauseDetails {
    return new PausedRequests(this.bidi, scope, (pause) => this.bodies.note(pause));
  }

  /** Falls back to DevTools, which has the current document's bodies even if BiDi was not yet collecting them. */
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

  /** BiDi does not say whether the proxy or the server sent a challenge. DevTools' event does, a moment later. */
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
