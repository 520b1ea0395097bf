// An intercept on the browser as a whole, behind BiDi's, which is on each tab. It catches what that one misses: a service
// worker's requests and a popup's first. It also keeps the password dialog away, which Chromium does only for a request
// that has been intercepted.
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import { Shared, type Scope } from '../../base/scope';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { headerValue } from '../../protocol/headers';
import type { HeldRequest, Login, Overrides, SentRequest } from '../../protocol/network';
import { EVERY_TARGET, type BrowserSocket } from './browser-socket';
import { DevToolsRequest, type Pause } from './devtools-request';
import type { PopupRestarts } from './popup-restarts';
import { senderOf, type TargetInfo } from './targets';

export interface Deciders {
  wasOffered(id: string): boolean;
  changesFor(hop: SentRequest): Overrides;
  /** Whether any route is for this URL. */
  isWanted(url: string): boolean;
  offer(request: SentRequest, held: HeldRequest): Promise<void>;
  loginFor(request: SentRequest, isFromProxy: boolean): Login | undefined;
}

/** Holding a request costs a little time, so without routes only these kinds are held. */
const USUAL_KINDS = ['Document', 'XHR', 'Fetch', 'Ping', 'Image', 'Script', 'Stylesheet'].map((resourceType) => ({
  resourceType,
}));
/** How long BiDi may take to announce a popup that has an opener, and a frame. */
const POPUP_MS = 2000;
const NEW_FRAME_MS = 500;
const POLL_MS = 5;

export class BrowserIntercept {
  /** The fetches and beacons that have no response yet. */
  private readonly unanswered = new Map<string, { requestId: string; userContext?: string }>();
  private isRouting = false;
  private hasMetPassword = false;
  private readonly routing = new Shared((scope) => this.startRouting(scope));

  /** If `isLasting`, it is there for the whole session, and else only while a test has routes. */
  constructor(
    private readonly socket: BrowserSocket,
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
    private readonly popups: PopupRestarts,
    private readonly deciders: Deciders,
    private readonly isLasting: boolean,
  ) {
    socket.on('Fetch.requestPaused', (pause: Pause) => void this.paused(pause));
    socket.on('Fetch.authRequired', (challenge: Pause & { authChallenge: { source?: string } }) => {
      this.challenged(challenge, challenge.authChallenge.source === 'Proxy').catch(
        log.protocol.dropped('the page may have given up on the request'),
      );
    });
    bidi.on('network.responseStarted', ({ request, response }) => {
      if (response.status < 300 || response.status >= 400) this.unanswered.delete(request.request);
    });
  }

  update(): Promise<unknown> {
    if (!this.isLasting && !this.isRouting) return this.socket.send('Fetch.disable');
    const patterns = this.isRouting || this.hasMetPassword ? [{ urlPattern: '*' }] : USUAL_KINDS;
    return this.socket.send('Fetch.enable', { patterns, handleAuthRequests: true });
  }

  route(scope: Scope): Promise<unknown> {
    return this.routing.use(scope);
  }

  /** Resolves when the requests that have outlived their pages are over. */
  async drained(userContext: string): Promise<void> {
    for (const [id, open] of [...this.unanswered]) {
      while (open.userContext === userContext && this.unanswered.has(id) && (await this.isUnderWay(open.requestId)))
        await delay(POLL_MS);
      this.unanswered.delete(id);
    }
  }

  /** No event tells, but DevTools refuse to fail a request that they have let go in other words once it is over. */
  private isUnderWay(requestId: string): Promise<boolean> {
    return this.socket.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' }).then(
      () => true,
      (error: Error) => /Invalid state/i.test(error.message),
    );
  }

  private async startRouting(scope: Scope): Promise<void> {
    this.isRouting = true;
    scope.add(() => {
      this.isRouting = false;
      return this.update().catch(log.reset.dropped('a closed socket holds nothing'));
    });
    await this.update();
    if (this.isLasting) return;
    const { targetInfos } = await this.socket.send<{ targetInfos: TargetInfo[] }>('Target.getTargets', EVERY_TARGET);
    const workers = targetInfos.filter(({ type }) => type.endsWith('_worker'));
    await Promise.all(workers.map((worker) => this.reach(worker).catch(log.protocol.dropped('the worker has gone'))));
  }

  /** A running worker takes on the browser's intercept only when one of its own changes. */
  private async reach({ targetId }: TargetInfo): Promise<void> {
    const { socket } = this;
    const sessionId = await socket.attach(targetId);
    await socket.send('Fetch.enable', { patterns: [{ urlPattern: 'none:' }] }, sessionId);
    await socket.send('Target.detachFromTarget', { sessionId });
  }

  private async paused(pause: Pause): Promise<void> {
    const { requestId, networkId, frameId, resourceType } = pause;
    const userContext = this.tree.userContextOf(frameId);
    if (this.isLasting && networkId && userContext && ['XHR', 'Fetch', 'Ping'].includes(resourceType))
      this.unanswered.set(networkId, { requestId, userContext });
    const request = new DevToolsRequest(this.socket, pause);
    if (!this.isRouting || request.isRedirected || this.deciders.wasOffered(request.id)) return this.letGo(request);
    if (userContext) return this.deciders.offer(request, request);
    const target = await this.targetOf(frameId);
    if (target?.type !== 'page') {
      const attributed = await this.attributed(pause, target);
      return this.deciders.offer(attributed, attributed);
    }
    if (!this.deciders.isWanted(request.url)) return request.resume();
    if (await this.popups.announced(frameId, target.canAccessOpener ? POPUP_MS : 0))
      return this.deciders.offer(request, request);
    await this.popups.restart(frameId, request).catch(log.protocol.dropped('the popup has been closed'));
  }

  private async letGo(request: DevToolsRequest): Promise<void> {
    const post =
      request.method === 'GET' && !request.isRedirected && this.popups.postRepeatedBy(request.frame, request.url);
    // BiDi lets a hop go by itself if the hold is reported before the redirect.
    if (!post) return request.resume(request.isRedirected ? this.deciders.changesFor(request) : {});
    const ofForm = post.headers.filter(
      ({ name }) => /^(content-type|origin)$/i.test(name) && !headerValue(request.headers, name),
    );
    const postData = (await request.readBody()) ?? (await post.readBody()) ?? undefined;
    return request.resume({ method: post.method, headers: [...request.headers, ...ofForm], postData });
  }

  private targetOf(targetId: string): Promise<TargetInfo | undefined> {
    return this.socket
      .send<{ targetInfo: TargetInfo }>('Target.getTargetInfo', { targetId })
      .then(({ targetInfo }) => targetInfo, log.protocol.dropped('only tabs and workers are targets'));
  }

  private async attributed(pause: Pause, target?: TargetInfo): Promise<DevToolsRequest> {
    const sender = target && (await senderOf(this.bidi, target).catch(log.protocol.dropped('the session is over')));
    if (!target) await this.popups.announced(pause.frameId, NEW_FRAME_MS);
    return new DevToolsRequest(this.socket, pause, sender);
  }

  private async challenged(pause: Pause, isFromProxy: boolean): Promise<void> {
    // Where one thing asks for a password, a font or a video may be next.
    const widening = !this.hasMetPassword && (this.hasMetPassword = true) && this.update();
    const login = this.deciders.loginFor(new DevToolsRequest(this.socket, pause), isFromProxy);
    const authChallengeResponse = login
      ? { response: 'ProvideCredentials', username: login.username, password: login.password }
      : { response: 'CancelAuth' };
    await Promise.all([
      widening,
      this.socket.send('Fetch.continueWithAuth', { requestId: pause.requestId, authChallengeResponse }),
    ]);
  }
}
