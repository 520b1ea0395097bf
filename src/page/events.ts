// Typed events for pages and contexts.
import { EventEmitter } from 'node:events';
import { UnsupportedError } from '../errors';
import type { Call } from './call/call';
import type { WaitOptions } from './call/run-call';
import { NotYet } from './retry';

export type Listener<T> = (value: T) => unknown;
export type EventPredicate<T> = (value: T) => boolean | Promise<boolean>;
export type EventWait<T> = EventPredicate<T> | (WaitOptions & { predicate?: EventPredicate<T> });

export const eventOptions = <T>(wait: EventWait<T> = {}): Exclude<EventWait<T>, EventPredicate<T>> =>
  typeof wait === 'function' ? { predicate: wait } : wait;

export class Events<Map> {
  private readonly emitter = new EventEmitter().setMaxListeners(0);

  /** `sources` has an entry for each event. A function there is called for each new listener, to start the event flowing. */
  constructor(private readonly sources: { [Name in keyof Map]: (() => void) | null }) {}

  /** Starts the event flowing. A wait does so before its step begins, or an action beside it could get ahead. */
  prepare(name: keyof Map): void {
    if (!Object.hasOwn(this.sources, name)) {
      throw new UnsupportedError(
        `The event '${String(name)}'`,
        `The events here are: ${Object.keys(this.sources).join(', ')}.`,
      );
    }
    this.sources[name]?.();
  }

  add<Name extends keyof Map>(how: 'on' | 'once', name: Name, listener: Listener<Map[Name]>): void {
    this.prepare(name);
    this.emitter[how](name as string, listener);
  }

  remove<Name extends keyof Map>(name: Name, listener: Listener<Map[Name]>): void {
    this.emitter.off(name as string, listener);
  }

  clear(name?: keyof Map): void {
    if (name) this.emitter.removeAllListeners(name as string);
    else this.emitter.removeAllListeners();
  }

  has(name: keyof Map): boolean {
    return this.emitter.listenerCount(name as string) > 0;
  }

  /** A listener that throws fails the test, and leaves the connection that brought the event alone. */
  emit<Name extends keyof Map>(name: Name, value: Map[Name]): void {
    try {
      this.emitter.emit(name as string, value);
    } catch (error) {
      void Promise.reject(error as Error);
    }
  }

  /** The next event that `predicate` accepts. */
  async next<Name extends keyof Map>(
    call: Call,
    name: Name,
    predicate?: EventPredicate<Map[Name]>,
  ): Promise<Map[Name]> {
    call.last = new NotYet(`no ${predicate ? 'matching ' : ''}'${String(name)}' event came`);
    let listener: Listener<Map[Name]> = () => undefined;
    try {
      return await new Promise<Map[Name]>((resolve, reject) => {
        listener = (value) => {
          if (!predicate) return resolve(value);
          (async () => (await predicate(value)) && resolve(value))().catch(reject);
        };
        this.add('on', name, listener);
        call.signal.addEventListener('abort', () => reject(call.signal.reason as Error));
      });
    } finally {
      this.remove(name, listener);
    }
  }
}
