import type * as playwright from '@playwright/test';
import { inspect } from 'node:util';
import { redact } from '../base/secrets';
import type { Call } from '../core/calls/call';
import { runCall } from '../core/calls/run-call';
import { evaluate, type EvaluateOptions } from '../core/engine/evaluate';
import { represent, type CoreHandle } from '../core/handles/handle';
import { evaluateHandle, jsonValue, propertiesOf } from '../core/handles/values';
import type { Wrappers } from './wrappers';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- users get the exact type from Playwright's generics
export type AnyValue = any;
export type PageFunction<R> = string | ((...args: AnyValue[]) => R | Promise<R>);
export type HandleFor<T> = [T] extends [Node] ? playwright.ElementHandle<T> : playwright.JSHandle<T>;

/** A value that stays in the page, until it is disposed of or its document goes. */
export class JSHandle implements playwright.JSHandle {
  readonly #core: CoreHandle;
  readonly #wrap: Wrappers;

  constructor(core: CoreHandle, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
    represent(this, core);
  }

  evaluate<R>(fn: PageFunction<R>, arg?: unknown, options?: EvaluateOptions): Promise<R> {
    return this.#run('evaluate', (call) =>
      evaluate<R>(call, { exposeFunctions: options?.exposeFunctions, fn, arg, on: this.#core }),
    );
  }

  async evaluateHandle<R>(fn: PageFunction<R>, arg?: unknown, options?: EvaluateOptions): Promise<HandleFor<R>> {
    const on = this.#core;
    return this.#wrap.handle<R>(
      await this.#run('evaluateHandle', (call) =>
        evaluateHandle(call, { exposeFunctions: options?.exposeFunctions, fn, arg, on }),
      ),
    );
  }

  jsonValue(): Promise<AnyValue> {
    return this.#run('jsonValue', (call) => jsonValue(call, this.#core));
  }

  async getProperty(name: string): Promise<playwright.JSHandle> {
    return (await this.#properties('getProperty', String(name))).get(String(name)) as playwright.JSHandle;
  }

  getProperties(): Promise<Map<string, playwright.JSHandle>> {
    return this.#properties('getProperties');
  }

  asElement(): null {
    return null;
  }

  dispose(): Promise<void> {
    return this.#core.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  toString(): string {
    return redact(this.#core.preview);
  }

  [inspect.custom](): string {
    return this.toString();
  }

  async #properties(title: string, name?: string): Promise<Map<string, playwright.JSHandle>> {
    const found = await this.#run(title, (call) => propertiesOf(call, this.#core, name));
    return new Map(found.map(([each, core]) => [each, this.#wrap.handle<unknown>(core)]));
  }

  #run<R>(title: string, body: (call: Call) => Promise<R>): Promise<R> {
    return runCall(this.#core.host.page, { title, kind: 'read', timeout: 0 }, body);
  }
}
