import type * as playwright from '@playwright/test';
import { inspect } from 'node:util';
import type { ElementState } from '../core/actions/wait-for-state';
import type { Call } from '../core/calls/call';
import { runCall, type WaitOptions } from '../core/calls/run-call';
import type { EvaluateOptions } from '../core/engine/evaluate';
import { contentFrameOf, ownerFrameOf, waitForHandleState, type HandleState } from '../core/handles/elements';
import { represent, type CoreHandle } from '../core/handles/handle';
import { NodeLocator } from '../core/handles/node-locator';
import { readText } from '../in-page/scripts/handles';
import { link } from './core-of';
import type { Frame } from './frame';
import type { FrameLocator } from './frame-locator';
import { JSHandle, type AnyValue, type HandleFor, type PageFunction } from './js-handle';
import { Locator } from './locator';
import { Queries, type SelectorWait, type Strict } from './queries';
import type { Wrappers } from './wrappers';

/** One node of one document. It also has a locator's methods, and works with its matchers. */
export class ElementHandle extends Locator implements playwright.ElementHandle<AnyValue> {
  readonly #core: CoreHandle;
  readonly #node: NodeLocator;
  readonly #value: JSHandle;
  readonly #queries: Queries;
  readonly #wrap: Wrappers;

  constructor(core: CoreHandle, wrap: Wrappers) {
    const node = new NodeLocator(core);
    super(node, wrap);
    this.#core = core;
    this.#node = node;
    this.#value = new JSHandle(core, wrap);
    this.#queries = new Queries((selector) => node.asRoot.select(selector), wrap);
    this.#wrap = wrap;
    represent(this, core);
    link(this, node.asLocator);
  }

  // The methods of a JSHandle

  override evaluate<R>(fn: PageFunction<R>, arg?: unknown, options?: EvaluateOptions): Promise<R> {
    return this.#value.evaluate(fn, arg, options);
  }

  override evaluateHandle<R>(fn: PageFunction<R>, arg?: unknown, options?: EvaluateOptions): Promise<HandleFor<R>> {
    return this.#value.evaluateHandle(fn, arg, options);
  }

  jsonValue(): Promise<AnyValue> {
    return this.#value.jsonValue();
  }

  getProperty(name: string): Promise<playwright.JSHandle> {
    return this.#value.getProperty(name);
  }

  getProperties(): Promise<Map<string, playwright.JSHandle>> {
    return this.#value.getProperties();
  }

  asElement(): this {
    return this;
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

  [inspect.custom](): string {
    return this.toString();
  }

  // The methods that only an ElementHandle has

  $(selector: string, options?: Strict): Promise<ElementHandle | null> {
    return this.#queries.one(selector, options);
  }

  $$(selector: string): Promise<ElementHandle[]> {
    return this.#queries.all(selector);
  }

  $eval<R>(selector: string, fn: PageFunction<R>, arg?: unknown): Promise<R> {
    return this.#queries.evaluateOne(selector, fn, arg);
  }

  $$eval<R>(selector: string, fn: PageFunction<R>, arg?: unknown): Promise<R> {
    return this.#queries.evaluateAll(selector, fn, arg);
  }

  waitForSelector(selector: string, options?: SelectorWait<'attached' | 'visible'>): Promise<ElementHandle>;
  waitForSelector(selector: string, options: SelectorWait): Promise<ElementHandle | null>;
  waitForSelector(selector: string, options?: SelectorWait): Promise<ElementHandle | null> {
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

  ownerFrame(): Promise<Frame | null> {
    return this.#frame('ownerFrame', () => ownerFrameOf(this.#core, this.#node));
  }

  // The methods of a Locator. For these, a node that has left the document does not match.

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
