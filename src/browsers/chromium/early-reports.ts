// While BiDi answers challenges for passwords, it reports a request before any intercept has seen it, without its body and
// without `origin` or `cookie`. Under routes, that report waits until the route has had the request as it really is.
import type { Scope } from '../../base/scope';
import type { HopEvent } from './late-details';

export class EarlyReports {
  private readonly waiting = new Map<string, () => void>();
  private decided?: Set<string>;

  delayDuring(scope: Scope): void {
    const decided = (this.decided = new Set());
    scope.add(() => {
      if (this.decided !== decided) return;
      this.decided = undefined;
      for (const id of [...this.waiting.keys()]) this.release(id);
    });
  }

  /** Calls `next` now or later. A request that is never held, as when a service worker answers it, has later events. */
  pass(method: string, { request: { request: id }, redirectCount, isBlocked }: HopEvent, next: () => void): void {
    this.release(id);
    const isEarly = method === 'network.beforeRequestSent' && !redirectCount && !isBlocked;
    if (isEarly && this.decided?.has(id) === false) this.waiting.set(id, next);
    else next();
  }

  wasDecided(id: string): void {
    this.decided?.add(id);
    this.release(id);
  }

  private release(id: string): void {
    const next = this.waiting.get(id);
    this.waiting.delete(id);
    next?.();
  }
}
