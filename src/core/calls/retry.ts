// The one retry loop. Every action, wait and assertion runs through it.
import { setTimeout as delay } from 'node:timers/promises';
import { classify } from '../../protocol/classify-error';
import type { Call } from './call';

export interface Seen {
  /** The element that was found, as one line of HTML. */
  found?: string;
  /** How many times the attempt checked the condition inside the page. */
  checks?: number;
  /** Lines for the error, such as `['Expected', '"Sent"']`. They take the place of the reason. */
  details?: [label: string, text: string][];
}

/** The result of an attempt that may succeed later. An empty reason means that no element matches. */
export class NotYet {
  constructor(
    readonly reason: string,
    readonly seen: Seen = {},
  ) {}
}

const INTERVAL_MS = 15;

/**
 * Repeats `attempt` until it gives a result or the call's time is up. It always runs at least once.
 * An attempt that the document changed under is repeated too, so it must not let that error out after sending input.
 */
export async function retry<T>(call: Call, attempt: () => Promise<T | NotYet>, interval = INTERVAL_MS): Promise<T> {
  for (;;) {
    call.signal.throwIfAborted();
    const began = performance.now();
    const result = await call.attempting(async () => {
      try {
        await call.beforeAttempt?.();
        return await attempt();
      } catch (error) {
        if (classify(error) !== 'changed') throw error;
        return call.last ?? new NotYet('the document kept changing');
      }
    });
    if (!(result instanceof NotYet)) return result;
    call.last = result;
    call.observer?.waiting(result);
    call.checks += result.seen.checks ?? 1;
    if (call.remaining <= 0) call.expire();
    const rest = Math.min(interval - (performance.now() - began), call.remaining);
    if (rest > 0) await delay(rest);
  }
}
