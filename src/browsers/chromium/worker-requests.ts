// Chromium's BiDi names no frame for a worker's request, so its sender is looked up through DevTools.
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import { Shared, type Scope } from '../../base/scope';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { SENT, type HopEvent } from './late-details';
import { senderOf, type Sender, type TargetInfo } from './targets';

const PAIRING_MS = 500;
const POLL_MS = 2;

export class WorkerRequests {
  private readonly sessions = new Map<string, string>();
  private readonly bySession = new Map<string, Promise<Sender>>();
  private readonly byRequest = new Map<string, Promise<Sender>>();
  private isFollowing = false;
  private readonly subscription = new Shared((scope) => this.start(scope));

  constructor(
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
  ) {}

  follow(scope: Scope): Promise<unknown> {
    return this.subscription.use(scope);
  }

  /** The DevTools session that made a request, while requests are followed. */
  sessionOf(id: string): string | undefined {
    return this.sessions.get(id);
  }

  /** Gives the event to `next`, with its sender if it lacked one. A request's events stay in order. */
  pass(event: HopEvent, next: (event: HopEvent) => void): void {
    const id = event.request.request;
    if (!this.byRequest.has(id) && (!this.isFollowing || this.tree.get(event.context))) return next(event);
    const finding = this.byRequest.get(id) ?? this.find(id);
    this.byRequest.set(id, finding);
    void finding.then((sender) =>
      next(this.tree.get(event.context) && !sender.workerOf ? event : { ...event, ...sender }),
    );
  }

  private start(scope: Scope): Promise<unknown> {
    this.isFollowing = true;
    this.bidi.listen(scope, SENT, ({ params, session }) => this.sessions.set(params.requestId, session));
    scope.add(() => {
      this.isFollowing = false;
      for (const map of [this.sessions, this.bySession, this.byRequest]) map.clear();
    });
    return this.bidi.subscribe(scope, SENT).catch(log.protocol.dropped("a page's own requests need no DevTools"));
  }

  private async find(id: string): Promise<Sender> {
    for (const end = performance.now() + PAIRING_MS; !this.sessions.has(id) && performance.now() < end;)
      await delay(POLL_MS);
    const session = this.sessions.get(id);
    if (!session) return {};
    const finding = this.bySession.get(session) ?? this.ask(session);
    this.bySession.set(session, finding);
    return finding;
  }

  private async ask(session: string): Promise<Sender> {
    const sender = await this.bidi
      .send('goog:cdp.sendCommand', { method: 'Target.getTargetInfo', params: {}, session })
      .then(({ result }) => senderOf(this.bidi, (result as { targetInfo: TargetInfo }).targetInfo))
      .catch(log.protocol.dropped('the worker has gone'));
    return sender ?? {};
  }
}
