// The listeners of a page or context. It subscribes to an event in core only while that event has a listener.
import { EventEmitter } from 'node:events';
import { notice } from '../base/notice';
import { UnsupportedError } from '../errors';
import type { Call } from '../core/calls/call';
import type { WaitOptions } from '../core/calls/run-call';
import { NotYet } from '../core/calls/retry';
import { ListenerCalls, type RemovalOptions } from './listener-calls';

export type Listener<T> = (value: T) => unknown;
export type EventPredicate<T> = (value: T) => boolean | Promise<boolean>;
export type EventWait<T> = EventPredicate<T> | (WaitOptions & { predicate?: EventPredicate<T> });

export const eventOptions = <T>(wait: EventWait<T> = {}): Exclude<EventWait<T>, EventPredicate<T>> =>
  typeof wait === 'function' ? { predicate: wait } : wait;

/** Enables an event in the browser, and returns a function that subscribes to it. That function returns one that unsubscribes. */
export type EventSource<T> = () => (emit: (value: T) => void) => () => void;
export type EventSources<Events> = { [Name in keyof Events]: EventSource<Events[Name]> };

/** Gives the next event that `predicate` accepts. */
type NextEvent<T> = (call: Call, predicate?: EventPredicate<T>) => Promise<T>;

export class Listeners<Events> {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private readonly calls = new ListenerCalls(this.emitter);
  private readonly subscriptions = new Map<unknown, () => void>();

  constructor(private readonly sources: EventSources<Events>) {
    this.emitter.on('removeListener', (name: string) => {
      if (this.emitter.listenerCount(name)) return;
      this.subscriptions.get(name)?.();
      this.subscriptions.delete(name);
    });
  }

  add<Name extends keyof Events>(
    how: 'on' | 'once' | 'prependListener',
    name: Name,
    listener: Listener<Events[Name]>,
  ): void {
    const subscribe = Object.hasOwn(this.sources, name) ? this.sources[name]() : undefined;
    if (!subscribe) notice(`The browser sends no event '${String(name)}', so its listeners hear only emit().`);
    else if (!this.subscriptions.has(name))
      this.subscriptions.set(
        name,
        subscribe((value) => this.emit(name, value)),
      );
    this.emitter[how](name as string, listener);
  }

  remove<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): void {
    this.emitter.off(name as string, listener);
  }

  of(name: keyof Events): unknown[] {
    return this.emitter.listeners(name as string);
  }

  clear(name?: string, options?: RemovalOptions): Promise<void> | undefined {
    for (const each of name ? [name] : this.emitter.eventNames())
      if (each !== 'removeListener') this.emitter.removeAllListeners(each);
    return options && this.calls.settle(name, options);
  }

  emit<Name extends keyof Events>(name: Name, value: Events[Name]): boolean {
    return this.calls.emit(name as string, value);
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
