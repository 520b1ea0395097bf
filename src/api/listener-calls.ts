import type { EventEmitter } from 'node:events';
import { log } from '../base/log';

export interface RemovalOptions {
  /** What to do about listeners that are still running: `wait` for them, or ignore the errors that they throw. */
  behavior?: 'wait' | 'ignoreErrors' | 'default';
}

/** Calls an emitter's listeners, and keeps track of the async ones that have not finished. */
export class ListenerCalls {
  private readonly running = new Map<Promise<unknown>, string>();

  constructor(private readonly emitter: EventEmitter) {}

  /** A listener that throws fails the test, but the error does not reach the connection that delivered the event. */
  emit(name: string, value: unknown): boolean {
    const listeners = this.emitter.rawListeners(name);
    for (const listener of listeners) {
      const call = new Promise((resolve) => resolve(listener.call(this.emitter, value)));
      this.running.set(call, name);
      void call.then(
        () => this.running.delete(call),
        (error: unknown) => {
          if (this.running.delete(call)) throw error;
          log.api.dropped('removeAllListeners() has taken the error over')(error);
        },
      );
    }
    return listeners.length > 0;
  }

  /** Applies the options of `removeAllListeners` to the running calls of one event, or of all. */
  async settle(name: string | undefined, { behavior = 'default' }: RemovalOptions): Promise<void> {
    if (behavior === 'default') return;
    const calls = [...this.running].flatMap(([call, event]) => ((name ?? event) === event ? [call] : []));
    for (const call of calls) this.running.delete(call);
    if (behavior === 'wait') await Promise.all(calls);
  }
}
