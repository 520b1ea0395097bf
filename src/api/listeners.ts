// The listeners of a page or context. Core hears of an event only while somebody listens, so it knows who does.
import { EventEmitter } from 'node:events';
import { log } from '../base/log';
import { notice } from '../base/notice';
import { UnsupportedError } from '../errors';
import type { Call } from '../core/calls/call';
import type { WaitOptions } from '../core/calls/run-call';
import { NotYet } from '../core/calls/retry';

export type Listener<T> = (value: T) => unknown;
export type EventPredicate<T> = (value: T) => boolean | Promise<boolean>;
export type EventWait<T> = EventPredicate<T> | (WaitOptions & { predicate?: EventPredicate<T> });

export const eventOptions = <T>(wait: EventWait<T> = {}): Exclude<EventWait<T>, EventPredicate<T>> =>
  typeof wait === 'function' ? { predicate: wait } : wait;

/** Starts an event flowing, and returns the way to hear it. That in turn returns the way to stop. */
export type EventSource<T> = () => (emit: (value: T) => void) => () => void;
export type EventSources<Events> = { [Name in keyof Events]: EventSource<Events[Name]> };

/** Gives the next event that `predicate` accepts. */
type NextEvent<T> = (call: Call, predicate?: EventPredicate<T>) => Promise<T>;

export interface RemovalOptions {
  /** What to do about listeners that are still running: `wait` for them, or ignore the errors that they throw. */
  behavior?: 'wait' | 'ignoreErrors' | 'default';
}

export class Listeners<Events> {
  /** What the listeners that have not finished returned, with the event of each. */
  private readonly running = new Map<Promise<unknown>, keyof Events>();
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private readonly stops = new Map<unknown, () => void>();

  constructor(private readonly sources: EventSources<Events>) {
    this.emitter.on('removeListener', (name: string) => {
      if (this.emitter.listenerCount(name)) return;
      this.stops.get(name)?.();
      this.stops.delete(name);
    });
  }

  add<Name extends keyof Events>(
    how: 'on' | 'once' | 'prependListener',
    name: Name,
    listener: Listener<Events[Name]>,
  ): void {
    const hear = Object.hasOwn(this.sources, name) ? this.sources[name]() : undefined;
    if (!hear) notice(`The browser sends no event '${String(name)}', so its listeners hear only emit().`);
    else if (!this.stops.has(name))
      this.stops.set(
        name,
        hear((value) => this.emit(name, value)),
      );
    this.emitter[how](name as string, listener);
  }

  remove<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): void {
    this.emitter.off(name as string, listener);
  }

  of(name: keyof Events): unknown[] {
    return this.emitter.listeners(name as string);
  }

  clear(name?: keyof Events, options?: RemovalOptions): Promise<void> | undefined {
    for (const each of name ? [name] : this.emitter.eventNames())
      if (each !== 'removeListener') this.emitter.removeAllListeners(each as string);
    if (!options) return undefined;
    const { behavior = 'default' } = options;
    const calls = [...this.running].flatMap(([call, event]) =>
      behavior !== 'default' && (name ?? event) === event ? [call] : [],
    );
    for (const call of calls) this.running.delete(call);
    return Promise.all(behavior === 'wait' ? calls : []).then(() => undefined);
  }

  /** A listener that throws fails the test, and leaves the connection that brought the event alone. */
  emit<Name extends keyof Events>(name: Name, value: Events[Name]): boolean {
    const listeners = this.emitter.rawListeners(name as string) as Listener<Events[Name]>[];
    for (const listener of listeners) {
      const call = new Promise((resolve) => resolve(listener(value)));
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

  /** Runs a wait. Its step may begin a moment later, so `next` also gets the events that have come since now. */
  async wait<Name extends keyof Events>(
    name: Name,
    run: (next: NextEvent<Events[Name]>) => Promise<Events[Name]>,
  ): Promise<Events[Name]> {
    if (!Object.hasOwn(this.sources, name)) {
      throw new UnsupportedError(
        `The event '${String(name)}'`,
        `The events here are: ${Object.keys(this.sources).join(', ')}.`,
      );
    }
    const early: Events[Name][] = [];
    let take: Listener<Events[Name]> = (value) => early.push(value);
    const listener: Listener<Events[Name]> = (value) => void take(value);
    const next: NextEvent<Events[Name]> = (call, predicate) =>
      new Promise((resolve, reject) => {
        call.last = new NotYet(`no ${predicate ? 'matching ' : ''}'${String(name)}' event came`);
        take = (value) => {
          if (!predicate) return resolve(value);
          (async () => (await predicate(value)) && resolve(value))().catch(reject);
        };
        early.forEach(take);
        call.signal.addEventListener('abort', () => reject(call.signal.reason as Error));
      });
    this.add('on', name, listener);
    return run(next).finally(() => this.remove(name, listener));
  }
}
