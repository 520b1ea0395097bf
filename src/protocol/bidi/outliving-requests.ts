// Tracks beacons and fetches until they get a response, because they may outlive their page and then set a cookie.
import { EventEmitter, once } from 'node:events';
import type { FrameTree } from './frame-tree';
import type { Bidi } from './socket';

const REQUESTS_KEPT = 100;

export class OutlivingRequests {
  /** The frame of each pending request other than a GET, by request id. */
  private readonly unanswered = new Map<string, string>();
  /** Every unanswered fetch or beacon, even if its page has gone. BiDi does not say whether a GET has `keepalive`. */
  private readonly maybeKeepalive = new Set<string>();
  private readonly events = new EventEmitter();

  constructor(
    bidi: Bidi,
    private readonly tree: FrameTree,
  ) {
    bidi.on('network.beforeRequestSent', ({ context, navigation, request }) => {
      if (!context || navigation || request.initiatorType === 'xmlhttprequest') return;
      if (request.destination && request.destination !== 'report') return;
      if (this.maybeKeepalive.add(request.request).size > REQUESTS_KEPT)
        this.maybeKeepalive.delete([...this.maybeKeepalive][0] ?? '');
      if (request.method !== 'GET') this.unanswered.set(request.request, context);
    });
    bidi.on('network.responseStarted', ({ request }) => this.maybeKeepalive.delete(request.request));
    // A request that outlives its page is reported as aborted when the page goes. Any other error really ends it.
    bidi.on(
      'network.fetchError',
      ({ request, errorText }) => /abort/i.test(errorText) || this.maybeKeepalive.delete(request.request),
    );
    for (const name of ['network.responseStarted', 'network.fetchError'] as const) {
      bidi.on(name, ({ request }) => this.forget(request.request));
    }
    for (const name of ['browsingContext.contextDestroyed', 'browsingContext.navigationCommitted'] as const) {
      bidi.on(name, ({ context }) => {
        for (const [request, frame] of this.unanswered) if (frame === context) this.forget(request);
      });
    }
  }

  async settled(userContext: string): Promise<void> {
    const isOwn = (frame: string): boolean => (this.tree.userContextOf(frame) ?? userContext) === userContext;
    while ([...this.unanswered.values()].some(isOwn)) await once(this.events, 'answered');
  }

  /** Whether a fetch or beacon has had no response since the last call. It also clears the list. */
  takeUnanswered(): boolean {
    const hasAny = this.maybeKeepalive.size > 0;
    this.maybeKeepalive.clear();
    return hasAny;
  }

  private forget(request: string): void {
    if (this.unanswered.delete(request)) this.events.emit('answered');
  }
}
