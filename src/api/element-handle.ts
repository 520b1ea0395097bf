import { inspect } from 'node:util';
import type { ElementState } from '../core/actions/wait-for-state';
import type { Call } from '../core/calls/call';
import { runCall, type WaitOptions } from '../core/calls/run-call';
import type { EvaluateOptions, PageFunction } from '../core/engine/evaluate';
import { contentFrameOf, ownerFrameOf, waitForHandleState, type HandleState } from '../core/handles/elements';
import { represent, type CoreHandle } from '../core/handles/handle';
import { NodeLocator } from '../core/handles/node-locator';
import { readText } from '../in-page/scripts/handles';
import { link } from './core-of';
import type { Frame } from './frame';
import type { FrameLocator } from './frame-locator';
import { ValueHandle, type AnyValue, type HandleFor, type JSHandle, type Unboxed } from './js-handle';
import { Locator } from './locator';
import type { AnyElement } from './locator-root';
import { Queries, type ElementFor, type SelectorWait, type Strict } from './queries';
import type { Wrappers } from './wrappers';

/** One node of one document. It also has a locator's methods, and works with its matchers. */
export class ElementHandle<T = Node> extends Locator {
  readonly #core: CoreHandle;
  readonly #node: NodeLocator;
  readonly #value: ValueHandle<AnyValue>;
  readonly #queries: Queries;
  readonly #wrap: Wrappers;

  /** @internal */
  constructor(core: CoreHandle, wrap: Wrappers) {
    const node = new NodeLocator(core);
    super(node, wrap);
    this.#core = core;
    this.#node = node;
    this.#value = new ValueHandle(core, wrap);
    this.#queries = new Queries((selector) => node.asRoot.select(selector), wrap);
    this.#wrap = wrap;
    represent(this, core);
    link(this, node.asLocator);
  }

  // As a value

  /** Runs `fn` in the page with the node, even one that has left the document. */
  override evaluate<R, Arg = undefined, E = T>(
    fn: PageFunction<[E, Unboxed<Arg>], R>,
    arg?: Arg,
    options?: WaitOptions & EvaluateOptions,
  ): Promise<R> {
    return this.#value.evaluate(fn, arg, options);
  }

  override evaluateHandle<R, Arg = undefined, E = T>(
    fn: PageFunction<[E, Unboxed<Arg>], R>,
    arg?: Arg,
    options?: WaitOptions & EvaluateOptions,
  ): Promise<HandleFor<R>> {
    return this.#value.evaluateHandle(fn, arg, options);
  }

  jsonValue(): Promise<T> {
    return this.#value.jsonValue() as Promise<T>;
  }

  getProperty(name: string): Promise<JSHandle> {
    return this.#value.getProperty(name);
  }

  getProperties(): Promise<Map<string, JSHandle>> {
    return this.#value.getProperties();
  }

  asElement(): T extends Node ? ElementHandle<T> : null {
    return this as never;
  }

  dispose(): Promise<void> {
    return this.#value.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  /** The node as it was when the handle was made, such as `JSHandle@<b>Total</b>`. */
  override toString(): string {
    return this.#value.toString();
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  // As a node

  /** The first match below the node, if there is one now. */
  $<Selector extends string>(
    selector: Selector,
    options?: Strict,
  ): Promise<ElementHandle<ElementFor<Selector>> | null> {
    return this.#queries.one(selector, options);
  }

  $$<Selector extends string>(selector: Selector): Promise<ElementHandle<ElementFor<Selector>>[]> {
    return this.#queries.all<ElementFor<Selector>>(selector);
  }

  $eval<R, Arg = undefined, E extends AnyElement = AnyElement>(
    selector: string,
    fn: PageFunction<[E, Unboxed<Arg>], R>,
    arg?: Arg,
  ): Promise<R> {
    return this.#queries.evaluateOne(selector, fn, arg);
  }

  $$eval<R, Arg = undefined, E extends AnyElement = AnyElement>(
    selector: string,
    fn: PageFunction<[E[], Unboxed<Arg>], R>,
    arg?: Arg,
  ): Promise<R> {
    return this.#queries.evaluateAll(selector, fn, arg);
  }

  waitForSelector<Selector extends string>(
    selector: Selector,
    options?: SelectorWait<'attached' | 'visible'>,
  ): Promise<ElementHandle<ElementFor<Selector>>>;
  waitForSelector(selector: string, options: SelectorWait): Promise<ElementHandle<AnyElement> | null>;
  waitForSelector(selector: string, options?: SelectorWait): Promise<ElementHandle<AnyElement> | null> {
    return this.#queries.waitFor(selector, options);
  }

  /** Fails if the node leaves the document, unless it is to be hidden. */
  async waitForElementState(state: HandleState, options?: WaitOptions): Promise<void> {
    const spec = { title: `waitForElementState ${this.#node.title}`, kind: 'wait', options } as const;
    await runCall(this.#node.page, { ...spec, locator: this.#node }, (call) =>
      waitForHandleState(call, this.#node, state),
    );
  }

  override textContent(_options?: WaitOptions): Promise<string | null> {
    return this.#value.evaluate(readText);
  }

  /** Awaited, it gives the frame inside this `<iframe>`, or null. Not awaited, it is a frame locator. */
  override contentFrame(): FrameLocator & Promise<Frame | null> {
    let lookUp: Promise<Frame | null> | undefined;
    const frame = (): Promise<Frame | null> =>
      (lookUp ??= this.#frame('contentFrame', (call) => contentFrameOf(call, this.#node)));
    const promise: Promise<Frame | null> = {
      then: (...handlers) => frame().then(...handlers),
      catch: (handler) => frame().catch(handler),
      finally: (handler) => frame().finally(handler),
      [Symbol.toStringTag]: 'FrameLocator',
    };
    return Object.assign(super.contentFrame(), promise);
  }

  /** The frame whose document the node belongs to. */
  ownerFrame(): Promise<Frame | null> {
    return this.#frame('ownerFrame', () => ownerFrameOf(this.#core, this.#node));
  }

  // As a locator, for which a node that has left the document is no match

  override count(): Promise<number> {
    return this.#asLocator.count();
  }

  override waitFor(options?: WaitOptions & { state?: ElementState }): Promise<void> {
    return this.#asLocator.waitFor(options);
  }

  override allTextContents(): Promise<string[]> {
    return this.#asLocator.allTextContents();
  }

  override allInnerTexts(): Promise<string[]> {
    return this.#asLocator.allInnerTexts();
  }

  get #asLocator(): Locator {
    return this.#wrap.locator(this.#node.asLocator);
  }

  async #frame(title: string, find: (call: Call) => ReturnType<typeof ownerFrameOf>): Promise<Frame | null> {
    const found = await runCall(this.#node.page, { title, kind: 'read' }, find);
    return found ? this.#wrap.frame(found) : null;
  }
}
