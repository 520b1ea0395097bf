// The browser's intercept reports a request before BiDi has reported its frame, its document or the previous redirect.
// So a paused request waits for BiDi to catch up, which also tells `fetch` from `XMLHttpRequest`.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import type { Bidi } from '../../protocol/bidi/socket';
import { SENT } from './late-details';

/** The longest wait, since BiDi never reports what an unloading page sends, or a new tab's earliest requests. */
const CATCH_UP_MS = 2000;

export class RequestStarts {
  readonly subscribed: Promise<unknown>;
  /** The type of each request that has started. */
  private readonly types = new Map<string, string>();
  private readonly reached = new Set<string>();
  private readonly waiting = new Map<string, () => void>();

  constructor(bidi: Bidi, scope: Scope) {
    bidi.listen(scope, SENT, ({ params: { requestId, type = '' } }) => {
      this.types.set(requestId, type);
      this.reach(`${requestId} 0`);
    });
    bidi.listen(scope, 'network.responseCompleted', ({ request, redirectCount, response }) => {
      if (response.status >= 300 && response.status < 400) this.reach(`${request.request} ${redirectCount + 1}`);
    });
    const subscribing = [bidi.subscribe(scope, SENT), bidi.subscribe(scope, 'network.responseCompleted')];
    this.subscribed = Promise.all(subscribing).catch(log.protocol.dropped('each request then goes on late'));
  }

  /** Waits until BiDi has reported all that came before this hop. Resolves to its DevTools type, if known. */
  async of(id: string, hop: number): Promise<string | undefined> {
    const key = `${id} ${hop}`;
    if (!this.reached.has(key) && (!hop || this.types.has(id)))
      await within(CATCH_UP_MS, new Promise<void>((resolve) => this.waiting.set(key, resolve)), () => undefined);
    this.waiting.delete(key);
    return this.types.get(id);
  }

  private reach(key: string): void {
    this.reached.add(key);
    this.waiting.get(key)?.();
  }
}
