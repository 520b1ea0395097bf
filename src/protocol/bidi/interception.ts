// Pauses each request and passes it to the handler of its user context. One BiDi intercept serves all of them.
import { log } from '../../base/log';
import { Shared, type Scope } from '../../base/scope';
import type { ProtocolError } from '../classify-error';
import type { Header } from '../headers';
import type { Fulfilment, HeldRequest, RequestHandler, Overrides, SentRequest } from '../network';
import type { FrameTree } from './frame-tree';
import { BidiHeldRequest } from './held-request';
import type { RequestEvent } from './network-data';
import type { Bidi } from './socket';

/** Browser-specific details that are added to a paused request's event before the handler sees it. */
export interface PauseDetails {
  readonly subscribed: Promise<unknown>;
  complete(event: RequestEvent): Promise<void>;
  /** Fails a request with one of Playwright's codes. Resolves to whether it could. */
  fail(id: string, code: string): Promise<boolean>;
  /** Another way to release the request after BiDi refused with `error`, if there is one. */
  fallbackFor(id: string, error: ProtocolError): HeldRequest | undefined;
}

export interface Interceptor {
  request(event: RequestEvent): SentRequest;
  headersFor(request: SentRequest, overrides: Overrides): Header[];
  isAlreadyAnswered?(event: RequestEvent): boolean;
  /** Starts the browser's own intercept, which then calls `offer`, in place of BiDi's. Resolves to whether it could. */
  interceptNatively?(scope: Scope): Promise<boolean>;
  pauseDetails?(scope: Scope): PauseDetails;
}

const BLANK_PAGE: Fulfilment = {
  status: 200,
  statusText: 'OK',
  headers: [
    { name: 'content-type', value: 'text/html' },
    { name: 'cache-control', value: 'no-store' },
  ],
  body: Buffer.from('<!doctype html><link rel="icon" href="data:,">'),
};

export class Interception {
  private readonly handlers = new Map<string | undefined, { handler: RequestHandler; waiting: Set<HeldRequest> }>();
  private readonly blankTabs = new Set<string | undefined>();
  /** Frames that were destroyed. The event for a paused request may arrive after its frame has gone. */
  private readonly goneFrames = new Set<string | null>();
  private readonly intercept = new Shared((scope) => this.start(scope));

  constructor(
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
    private readonly browser: Interceptor,
  ) {}

  addHandler(scope: Scope, userContext: string, handler: RequestHandler): Promise<unknown> {
    const waiting = new Set<HeldRequest>();
    const owner = { handler, waiting };
    this.handlers.set(userContext, owner);
    // Fail the requests that are still paused, so that what a route would have mocked never reaches the real server.
    scope.add(() => {
      if (this.handlers.get(userContext) === owner) this.handlers.delete(userContext);
      return Promise.all([...waiting].map((held) => held.fail()));
    });
    return this.intercept.use(scope);
  }

  async serveBlankPages(scope: Scope, tab: string): Promise<void> {
    const { bidi } = this;
    this.blankTabs.add(tab);
    const stop = bidi.on('network.beforeRequestSent', ({ isBlocked, context, request }) => {
      if (!isBlocked || context !== tab) return;
      new BidiHeldRequest(bidi, request.request)
        .answer(BLANK_PAGE)
        .catch(log.protocol.dropped('the visit then fails by itself'));
    });
    const adding = bidi.send('network.addIntercept', { phases: ['beforeRequestSent'], contexts: [tab] });
    scope.add(() =>
      adding
        .then((added) => bidi.send('network.removeIntercept', added), log.protocol.dropped('nothing was added'))
        .finally(() => this.blankTabs.delete(tab) && stop()),
    );
    await adding;
  }

  isWanted(url: string): boolean {
    return [...this.handlers.values()].some(({ handler }) => handler.wants(url));
  }

  /** Passes a paused request to the handler of its user context, once `completing` has resolved. */
  async offer(request: SentRequest, held: HeldRequest, completing?: Promise<unknown>): Promise<void> {
    const owner = this.handlers.get(request.workerOf ?? this.tree.userContextOf(request.frame));
    owner?.waiting.add(held);
    await completing;
    if (owner) await owner.handler.decide(request, held);
    else await (this.goneFrames.has(request.frame) && this.isWanted(request.url) ? held.fail() : held.resume());
    owner?.waiting.delete(held);
  }

  private start(scope: Scope): Promise<unknown> {
    const { bidi, browser } = this;
    bidi.listen(scope, 'browsingContext.contextDestroyed', ({ context }) => this.goneFrames.add(context));
    scope.add(() => this.goneFrames.clear());
    // Bypass the HTTP cache, since a cached response is never intercepted.
    const bypassing = bidi.change(scope, 'network.setCacheBehavior', { cacheBehavior: 'bypass' }, () =>
      bidi.send('network.setCacheBehavior', { cacheBehavior: 'default' }),
    );
    const holding = browser
      .interceptNatively?.(scope)
      .then((does) => does || scope.isClosed || this.addIntercept(scope));
    return Promise.all([bypassing, holding ?? this.addIntercept(scope)]);
  }

  private addIntercept(scope: Scope): Promise<unknown> {
    const { bidi } = this;
    const details = this.browser.pauseDetails?.(scope);
    const stop = bidi.on('network.beforeRequestSent', (event) => {
      if (!event.isBlocked) return;
      if (scope.isClosed) void new BidiHeldRequest(bidi, event.request.request).fail();
      else void this.blocked(event, details);
    });
    const adding = bidi.send('network.addIntercept', { phases: ['beforeRequestSent'] });
    scope.add(() => adding.then((added) => bidi.send('network.removeIntercept', added)).finally(stop));
    return Promise.all([adding, details?.subscribed]);
  }

  private async blocked(event: RequestEvent, details?: PauseDetails): Promise<void> {
    const request = this.browser.request(event);
    const completing = details?.complete(event);
    if (event.context && this.blankTabs.has(event.context)) return;
    const held = new BidiHeldRequest(
      this.bidi,
      request.id,
      (overrides) => this.browser.headersFor(request, overrides),
      details && ((code) => details.fail(request.id, code)),
      (error) => details?.fallbackFor(request.id, error),
    );
    await (this.browser.isAlreadyAnswered?.(event) ? held.resume() : this.offer(request, held, completing));
  }
}
