// The older way to write actions: `page.click(selector)`. As in Playwright, they take the first match unless `strict` is set.
import type { WaitOptions } from '../call/run-call';
import type { PageFunction } from '../engine/evaluate';
import type { Locator } from '../locator';
import type { DragOptions } from '../locator-parts/options';
import { LocatorError } from '../../errors';
import { PageWithEnvironment } from './environment';

/** Each shorthand, with the number of its arguments between the selector and the options. */
const ARITY = {
  check: 0,
  click: 0,
  dblclick: 0,
  dispatchEvent: 2,
  fill: 1,
  focus: 0,
  getAttribute: 1,
  hover: 0,
  innerHTML: 0,
  innerText: 0,
  inputValue: 0,
  isChecked: 0,
  isDisabled: 0,
  isEditable: 0,
  isEnabled: 0,
  isHidden: 0,
  isVisible: 0,
  press: 1,
  selectOption: 1,
  setChecked: 1,
  setInputFiles: 1,
  textContent: 0,
  type: 1,
  uncheck: 0,
} as const;

interface Strict {
  /** Fail if the selector matches several elements. */
  strict?: boolean;
}

type Name = keyof typeof ARITY;
type WithStrict<Args extends unknown[]> =
  Required<Args> extends [...infer Leading, infer Options] ? [...Leading, options?: Options & Strict] : never;

type Shorthands = {
  [Method in Exclude<Name, 'dispatchEvent'>]: (
    selector: string,
    ...args: WithStrict<Parameters<Locator[Method]>>
  ) => ReturnType<Locator[Method]>;
} & { dispatchEvent(selector: string, type: string, init?: object, options?: WaitOptions & Strict): Promise<void> };

type AnyElement = HTMLElement | SVGElement;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging -- the static block defines them
export interface PageWithShorthands extends Shorthands {}

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- as above
export abstract class PageWithShorthands extends PageWithEnvironment {
  static {
    for (const [name, arity] of Object.entries(ARITY)) {
      const value = function (this: PageWithShorthands, selector: string, ...args: unknown[]): unknown {
        const { strict, ...options } = (args[arity] ?? {}) as Strict;
        const leading = Array.from({ length: arity }, (_item, index) => args[index]);
        const locator = this.pick(selector, strict);
        return (locator[name as Name] as (...args: unknown[]) => unknown).call(locator, ...leading, options);
      };
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    }
  }

  dragAndDrop(source: string, target: string, { strict, ...options }: DragOptions & Strict = {}): Promise<void> {
    return this.pick(source, strict).dragTo(this.pick(target, strict), options);
  }

  /** Waits for the selector to reach `state`. It returns a Locator where Playwright returns an element handle. */
  waitForSelector(
    selector: string,
    options?: WaitOptions & Strict & { state?: 'attached' | 'visible' },
  ): Promise<Locator>;
  waitForSelector(selector: string, options: WaitOptions & Strict & { state: 'detached' | 'hidden' }): Promise<null>;
  async waitForSelector(
    selector: string,
    { strict, ...options }: Strict & Parameters<Locator['waitFor']>[0] = {},
  ): Promise<Locator | null> {
    const locator = this.pick(selector, strict);
    await locator.waitFor(options);
    return options.state === 'detached' || options.state === 'hidden' ? null : locator;
  }

  /** The first match, if there is one now. It is a Locator where Playwright returns an element handle. */
  async $(selector: string, { strict }: Strict = {}): Promise<Locator | null> {
    const count = await this.locator(selector).count();
    if (strict && count > 1)
      throw new LocatorError(`strict mode violation: ${JSON.stringify(selector)} matches ${count} elements`);
    return count ? this.pick(selector) : null;
  }

  /** A Locator for each element that matches now. */
  $$(selector: string): Promise<Locator[]> {
    return this.locator(selector).all();
  }

  /** Runs `fn` in the page with the first match. It does not wait for one. */
  async $eval<R, Arg = undefined, E extends AnyElement = AnyElement>(
    selector: string,
    fn: PageFunction<[E, Arg], R>,
    arg?: Arg,
  ): Promise<R> {
    const first = await this.$(selector);
    if (!first) throw new LocatorError(`$eval: Failed to find element matching selector ${JSON.stringify(selector)}`);
    return first.evaluate(fn, arg);
  }

  $$eval<R, Arg = undefined, E extends AnyElement = AnyElement>(
    selector: string,
    fn: PageFunction<[E[], Arg], R>,
    arg?: Arg,
  ): Promise<R> {
    return this.locator(selector).evaluateAll(fn, arg);
  }

  private pick(selector: string, strict?: boolean): Locator {
    return strict ? this.locator(selector) : this.locator(selector).first();
  }
}
