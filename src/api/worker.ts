import type * as playwright from '@playwright/test';
import type { Call } from '../core/calls/call';
import { runCall } from '../core/calls/run-call';
import { evaluate } from '../core/engine/evaluate';
import { evaluateHandle } from '../core/handles/values';
import type { CoreWorker } from '../core/workers/dedicated-workers';
import { workerSources, type WorkerEvents } from './event-sources';
import type { HandleFor, PageFunction } from './js-handle';
import { eventOptions, Listeners, type EventWait, type Listener } from './listeners';
import type { Wrappers } from './wrappers';

/** A dedicated worker that a page has started. */
export class Worker implements playwright.Worker {
  readonly #core: CoreWorker;
  readonly #listeners: Listeners<WorkerEvents>;
  readonly #wrap: Wrappers;

  constructor(core: CoreWorker, wrap: Wrappers) {
    this.#core = core;
    this.#listeners = new Listeners(workerSources(core, wrap));
    this.#wrap = wrap;
  }

  url(): string {
    return this.#core.info.url;
  }

  evaluate<R>(fn: PageFunction<R>, arg?: unknown): Promise<R> {
    return this.#run('worker.evaluate', (call) => evaluate<R>(call, { fn, arg, host: this.#core }));
  }

  async evaluateHandle<R>(fn: PageFunction<R>, arg?: unknown): Promise<HandleFor<R>> {
    const evaluation = { fn, arg, host: this.#core };
    return this.#wrap.handle<R>(await this.#run('worker.evaluateHandle', (call) => evaluateHandle(call, evaluation)));
  }

  on<Name extends keyof WorkerEvents>(event: Name, listener: Listener<WorkerEvents[Name]>): this {
    this.#listeners.add('on', event, listener);
    return this;
  }

  once<Name extends keyof WorkerEvents>(event: Name, listener: Listener<WorkerEvents[Name]>): this {
    this.#listeners.add('once', event, listener);
    return this;
  }

  prependListener<Name extends keyof WorkerEvents>(event: Name, listener: Listener<WorkerEvents[Name]>): this {
    this.#listeners.add('prependListener', event, listener);
    return this;
  }

  off<Name extends keyof WorkerEvents>(event: Name, listener: Listener<WorkerEvents[Name]>): this {
    this.#listeners.remove(event, listener);
    return this;
  }

  addListener<Name extends keyof WorkerEvents>(event: Name, listener: Listener<WorkerEvents[Name]>): this {
    return this.on(event, listener);
  }

  removeListener<Name extends keyof WorkerEvents>(event: Name, listener: Listener<WorkerEvents[Name]>): this {
    return this.off(event, listener);
  }

  async waitForEvent<Name extends keyof WorkerEvents>(
    event: Name,
    wait?: EventWait<WorkerEvents[Name]>,
  ): Promise<WorkerEvents[Name]> {
    const options = eventOptions(wait);
    const spec = { title: `worker.waitForEvent('${event}')`, kind: 'wait', options, accepts: ['predicate'] } as const;
    return this.#listeners.wait(event, (next) =>
      runCall(this.#core.page, spec, (call) => {
        call.outlivesPage = event === 'close';
        if (event !== 'close') this.#core.scope.add(() => call.abort(this.#core.scope.signal.reason));
        return next(call, options.predicate);
      }),
    );
  }

  #run<R>(title: string, body: (call: Call) => Promise<R>): Promise<R> {
    return runCall(this.#core.page, { title, kind: 'read', timeout: 0 }, body);
  }
}
