import { inspect } from 'node:util';
import { redact } from '../base/secrets';
import type { Call } from '../core/calls/call';
import { runCall } from '../core/calls/run-call';
import { evaluate, type EvaluateOptions, type PageFunction } from '../core/engine/evaluate';
import { represent, type CoreHandle } from '../core/handles/handle';
import { evaluateHandle, jsonValue, propertiesOf } from '../core/handles/values';
import type { ElementHandle } from './element-handle';
import type { Wrappers } from './wrappers';

type SentWhole = Date | RegExp | URL | Error | ArrayBufferView | { getId(): unknown } | ((...args: never[]) => unknown);

/** An argument as the page gets it: each handle has become its value. */
export type Unboxed<Arg> = Arg extends { jsonValue(): Promise<infer T> }
  ? T
  : Arg extends SentWhole | string | number
    ? Arg
    : Arg extends object
      ? { [Key in keyof Arg]: Unboxed<Arg[Key]> }
      : Arg;

export type HandleFor<T> = [T] extends [Node] ? ElementHandle<T> : JSHandle<T>;

/** What a handle holds if nothing more is known. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- specs use such values without a cast
export type AnyValue = any;

/** A value that stays in the page, until it is disposed of or its document goes. */
export type JSHandle<T = AnyValue> = Pick<ValueHandle<T>, keyof ValueHandle<T>>;

export class ValueHandle<T> {
  readonly #core: CoreHandle;
  readonly #wrap: Wrappers;

  /** @internal */
  constructor(core: CoreHandle, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
    represent(this, core);
  }

  /** Runs `fn` in the page with the value. */
  evaluate<R, Arg = undefined, O extends T = T>(
    fn: PageFunction<[O, Unboxed<Arg>], R>,
    arg?: Arg,
    options?: EvaluateOptions,
  ): Promise<R> {
    return this.#run('evaluate', (call) =>
      evaluate<R>(call, { exposeFunctions: options?.exposeFunctions, fn, arg, on: this.#core }),
    );
  }

  async evaluateHandle<R, Arg = undefined, O extends T = T>(
    fn: PageFunction<[O, Unboxed<Arg>], R>,
    arg?: Arg,
    options?: EvaluateOptions,
  ): Promise<HandleFor<R>> {
    const on = this.#core;
    return this.#wrap.handle<R>(
      await this.#run('evaluateHandle', (call) =>
        evaluateHandle(call, { exposeFunctions: options?.exposeFunctions, fn, arg, on }),
      ),
    );
  }

  /** A copy of the value as it is now. */
  jsonValue(): Promise<T> {
    return this.#run('jsonValue', (call) => jsonValue(call, this.#core) as Promise<T>);
  }

  async getProperty(name: string): Promise<JSHandle> {
    return (await this.#properties('getProperty', String(name))).get(String(name)) as JSHandle;
  }

  /** A handle for each of the object's own enumerable properties. */
  getProperties(): Promise<Map<string, JSHandle>> {
    return this.#properties('getProperties');
  }

  /** The same handle if its value is a node, and otherwise null. */
  asElement(): T extends Node ? ElementHandle<T> : null {
    return null as never;
  }

  /** Lets the page forget the value. */
  dispose(): Promise<void> {
    return this.#core.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  toString(): string {
    return redact(this.#core.preview);
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  async #properties(title: string, name?: string): Promise<Map<string, JSHandle>> {
    const found = await this.#run(title, (call) => propertiesOf(call, this.#core, name));
    return new Map(found.map(([each, core]) => [each, this.#wrap.handle<unknown>(core)]));
  }

  #run<R>(title: string, body: (call: Call) => Promise<R>): Promise<R> {
    return runCall(this.#core.host.page, { title, kind: 'read', timeout: 0 }, body);
  }
}
