// With an intercept for auth challenges, Chromium's BiDi reports a request early, without its body, `origin` or
// `cookie`. While routes exist, that event is delayed until the route has seen the complete request.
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

  /** Calls `next` now or later. A request that a service worker answers is never paused: its next event frees it. */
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
