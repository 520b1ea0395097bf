// Answers servers and proxies that ask for a user name and password. One intercept serves all user contexts.
import { log } from '../../base/log';
import { Shared, type Scope } from '../../base/scope';
import type { CredentialsProvider, Login, SentRequest } from '../network';
import type { FrameTree } from './frame-tree';
import type { BidiEvents } from './messages';
import type { RequestEvent } from './network-data';
import type { Bidi } from './socket';

export type ChallengeEvent = BidiEvents['network.authRequired'];
export type ProxyDetector = (event: ChallengeEvent) => Promise<boolean>;

export interface AuthAdapter {
  request(event: RequestEvent): SentRequest;
  proxyDetector(scope: Scope): Promise<ProxyDetector>;
}

export class AuthChallenges {
  private readonly providers = new Map<string, CredentialsProvider>();
  private readonly intercept = new Shared((scope) => this.start(scope));

  constructor(
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
    private readonly browser: AuthAdapter,
  ) {}

  /** While `scope` is open, each challenge is answered or cancelled, so the browser never shows its password dialog. */
  watch(scope: Scope): Promise<unknown> {
    return this.intercept.use(scope);
  }

  answer(scope: Scope, userContext: string, provider: CredentialsProvider): Promise<unknown> {
    this.providers.set(userContext, provider);
    scope.add(() => this.providers.get(userContext) === provider && this.providers.delete(userContext));
    return this.watch(scope);
  }

  loginFor(request: SentRequest, isFromProxy: boolean): Login | undefined {
    const userContext = request.workerOf ?? this.tree.userContextOf(request.frame);
    // A worker's request may have no frame, and so no known user context. The first provider answers it.
    return (userContext ? this.providers.get(userContext) : [...this.providers.values()][0])?.(request, isFromProxy);
  }

  private start(scope: Scope): Promise<unknown> {
    const { bidi } = this;
    const detecting = this.browser.proxyDetector(scope);
    bidi.listen(scope, 'network.authRequired', (event) => {
      if (event.isBlocked)
        this.reply(event, detecting).catch(log.protocol.dropped('the page may have given up on the request'));
    });
    return Promise.all([
      detecting,
      bidi.subscribe(scope, 'network.authRequired'),
      bidi.change(scope, 'network.addIntercept', { phases: ['authRequired'] }, (added) =>
        bidi.send('network.removeIntercept', added),
      ),
    ]);
  }

  private async reply(event: ChallengeEvent, detecting: Promise<ProxyDetector>): Promise<void> {
    const request = this.browser.request(event);
    const login = this.loginFor(request, await (await detecting)(event));
    // A second intercept belongs to a handler of the user's `driver`, which will answer instead.
    if (!login && (event.intercepts?.length ?? 0) > 1) return;
    const credentials = login && { type: 'password' as const, username: login.username, password: login.password };
    const answer = credentials ? { action: 'provideCredentials' as const, credentials } : { action: 'cancel' as const };
    await this.bidi.send('network.continueWithAuth', { request: request.id, ...answer });
  }
}
