// A DevTools intercept on the whole browser. It pauses requests for routes, and sees their bodies. It also suppresses
// the password dialog, which Chromium does only for an intercepted request.
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import type { AnswerDelay, Login, SentRequest } from '../../protocol/network';
import { EVERY_TARGET, type BrowserSocket } from './browser-socket';
import { DevToolsRequest, type Pause } from './devtools-request';
import type { RequestBodies } from './request-bodies';
import { RoutedRequests, type Routing } from './routed-requests';
import type { TargetInfo } from './targets';

export interface InterceptUsers extends Routing {
  bodies: RequestBodies;
  loginFor(request: SentRequest, isFromProxy: boolean): Login | undefined;
}

/** Pausing a request costs time, so without routes only these types are intercepted. */
const USUAL_KINDS = ['Document', 'XHR', 'Fetch', 'Ping', 'Image', 'Script', 'Stylesheet'].map((resourceType) => ({
  resourceType,
}));
const POLL_MS = 5;

export class BrowserIntercept {
  /** The fetches and beacons that have no response yet. */
  private readonly unanswered = new Map<string, { requestId: string; userContext?: string }>();
  private routed?: RoutedRequests;
  private answerDelay?: AnswerDelay;
  private hasReachedTargets = false;
  private hasMetPassword = false;

  /** With `isLasting`, the intercept is on for the whole session. Otherwise it is on only while a test has routes. */
  constructor(
    private readonly socket: BrowserSocket,
    private readonly users: InterceptUsers,
    private readonly isLasting: boolean,
  ) {
    socket.on('Fetch.requestPaused', (pause: Pause) => void this.paused(pause));
    socket.on('Fetch.authRequired', (challenge: Pause & { authChallenge: { source?: string } }) => {
      this.challenged(challenge, challenge.authChallenge.source === 'Proxy').catch(
        log.protocol.dropped('the page may have given up on the request'),
      );
    });
    users.bidi.on('network.responseStarted', ({ request, response }) => {
      if (response.status < 300 || response.status >= 400) this.unanswered.delete(request.request);
    });
  }

  update(): Promise<unknown> {
    if (!this.isLasting && !this.routed) return this.socket.send('Fetch.disable');
    const patterns = this.routed || this.hasMetPassword ? [{ urlPattern: '*' }] : USUAL_KINDS;
    const answers = this.answerDelay ? [{ urlPattern: '*', requestStage: 'Response' }] : [];
    return this.socket.send('Fetch.enable', { patterns: [...patterns, ...answers], handleAuthRequests: true });
  }

  /** Offers every request to the routes until `scope` closes. */
  async route(scope: Scope): Promise<void> {
    const routed = (this.routed = new RoutedRequests(this.socket, this.users, scope));
    scope.add(() => {
      if (this.routed === routed) this.routed = undefined;
      return this.update().catch(log.reset.dropped('a closed socket holds nothing'));
    });
    await Promise.all([routed.starts.subscribed, this.update().then(() => this.reachTargets())]);
  }

  /** Also pauses each response until `scope` closes. */
  delayAnswers(scope: Scope, answerDelay: AnswerDelay): Promise<unknown> {
    this.answerDelay = answerDelay;
    scope.add(() => {
      if (this.answerDelay === answerDelay) this.answerDelay = undefined;
      return this.update().catch(log.reset.dropped('a closed socket holds nothing'));
    });
    return this.update();
  }

  /** Resolves when the requests that have outlived their pages are over. */
  async drained(userContext: string): Promise<void> {
    for (const [id, open] of [...this.unanswered]) {
      while (open.userContext === userContext && this.unanswered.has(id) && (await this.isUnderWay(open.requestId)))
        await delay(POLL_MS);
      this.unanswered.delete(id);
    }
  }

  /** No event reports the end. But failing a released request gives "Invalid state" only while it is still running. */
  private isUnderWay(requestId: string): Promise<boolean> {
    return this.socket.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' }).then(
      () => true,
      (error: Error) => {
        // Other words prove nothing. They fail the reset, and the next test gets a new browser.
        if (!/Invalid (state|InterceptionId)/i.test(error.message)) throw error;
        return /Invalid state/i.test(error.message);
      },
    );
  }

  private async reachTargets(): Promise<void> {
    if (this.hasReachedTargets) return;
    const { targetInfos } = await this.socket.send<{ targetInfos: TargetInfo[] }>('Target.getTargets', EVERY_TARGET);
    const senders = targetInfos.filter(
      ({ type, targetId }) => type.endsWith('_worker') || this.users.tree.get(targetId),
    );
    await Promise.all(senders.map((sender) => this.reach(sender).catch(log.protocol.dropped('it has gone'))));
    this.hasReachedTargets = this.isLasting;
  }

  /** A running page or worker picks up the browser's intercept only when its own changes, so set a dummy one. */
  private async reach({ targetId }: TargetInfo): Promise<void> {
    const { socket } = this;
    await socket.withSession(targetId, (sessionId) =>
      socket.send('Fetch.enable', { patterns: [{ urlPattern: 'none:' }] }, sessionId),
    );
  }

  private async paused(pause: Pause): Promise<void> {
    const { requestId, networkId, frameId, resourceType } = pause;
    if (pause.responseStatusCode ?? pause.responseErrorReason) {
      await this.answerDelay?.(networkId ?? requestId);
      return new DevToolsRequest(this.socket, pause).resume();
    }
    const userContext = this.users.tree.userContextOf(frameId);
    if (this.isLasting && networkId && userContext && ['XHR', 'Fetch', 'Ping'].includes(resourceType))
      this.unanswered.set(networkId, { requestId, userContext });
    const body = this.users.bodies.note(pause);
    await (this.routed ? this.routed.decide(pause, body) : new DevToolsRequest(this.socket, pause).resume());
  }

  private async challenged(pause: Pause, isFromProxy: boolean): Promise<void> {
    // After the first challenge, intercept every type of request, since a font or a video may need the password next.
    const widening = !this.hasMetPassword && (this.hasMetPassword = true) && this.update();
    const login = this.users.loginFor(new DevToolsRequest(this.socket, pause), isFromProxy);
    const authChallengeResponse = login
      ? { response: 'ProvideCredentials', username: login.username, password: login.password }
      : { response: 'CancelAuth' };
    await Promise.all([
      widening,
      this.socket.send('Fetch.continueWithAuth', { requestId: pause.requestId, authChallengeResponse }),
    ]);
  }
}
