// `$` and its siblings, which frames and element handles share.
import type { ElementState } from '../core/actions/wait-for-state';
import { runCall, type WaitOptions } from '../core/calls/run-call';
import { evaluate, type Evaluation } from '../core/engine/evaluate';
import { findHandles, waitForElement } from '../core/handles/elements';
import type { CoreLocator } from '../core/locators/locator';
import { LocatorError } from '../errors';
import type { ElementHandle } from './element-handle';
import type { Wrappers } from './wrappers';

export interface Strict {
  /** Fail if the selector matches several elements. */
  strict?: boolean;
}

export type SelectorWait<State = ElementState> = WaitOptions & Strict & { state?: State };

export class Queries {
  /** With `refinds`, a handle whose node was replaced looks its selector up again, as it did when `$` returned a locator. */
  constructor(
    private readonly locate: (selector: string) => CoreLocator,
    private readonly wrap: Wrappers,
    private readonly refinds = false,
  ) {}

  /** As in Playwright, a selector takes its first match unless `strict` is set. */
  pick(selector: string, strict?: boolean): CoreLocator {
    const locator = this.select(selector);
    return (strict ?? locator.page.context.modes.strictSelectors) ? locator : locator.nth(0, 'first()');
  }

  async one(selector: string, { strict }: Strict = {}): Promise<ElementHandle | null> {
    return (await this.find('$', this.pick(selector, strict), false))[0] ?? null;
  }

  async all(selector: string): Promise<ElementHandle[]> {
    return this.find('$$', this.select(selector), true);
  }

  async waitFor(selector: string, { strict, ...options }: SelectorWait = {}): Promise<ElementHandle | null> {
    // Playwright rejects these old names too, since ignoring them would wait for the wrong state.
    const { visibility, waitFor = 'visible' } = options as Record<string, unknown>;
    if (visibility || waitFor !== 'visible')
      throw new LocatorError(
        `waitForSelector: \`${visibility ? 'visibility' : 'waitFor'}\` is no option; use \`state\``,
      );
    const locator = this.pick(selector, strict);
    const title = `waitForSelector ${locator.title}`;
    const found = await runCall(locator.page, { title, kind: 'wait', locator, options, accepts: ['state'] }, (call) =>
      waitForElement(call, locator, options.state, { refinds: this.refinds }),
    );
    return found ? this.wrap.element(found) : null;
  }

  async evaluateOne<R>(selector: string, fn: Evaluation['fn'], arg: unknown): Promise<R> {
    const locator = this.pick(selector);
    return runCall(locator.page, { title: `$eval ${locator.title}`, kind: 'read', locator }, async (call) => {
      const [on] = await findHandles(call, locator, {});
      if (!on) throw new LocatorError(`Failed to find element matching selector ${JSON.stringify(selector)}`);
      return evaluate<R>(call, { fn, arg, on }).finally(() => void on.dispose());
    });
  }

  async evaluateAll<R>(selector: string, fn: Evaluation['fn'], arg: unknown): Promise<R> {
    const locator = this.select(selector);
    return runCall(locator.page, { title: `$$eval ${locator.title}`, kind: 'read', locator }, (call) =>
      evaluate<R>(call, { fn, arg, subject: { steps: locator.steps, all: true } }),
    );
  }

  private select(selector: string): CoreLocator {
    return this.locate(selector).asPlainSelector();
  }

  private async find(verb: string, locator: CoreLocator, all: boolean): Promise<ElementHandle[]> {
    const found = await runCall(locator.page, { title: `${verb} ${locator.title}`, kind: 'read', locator }, (call) =>
      findHandles(call, locator, { all, refinds: this.refinds }),
    );
    return found.map((core) => this.wrap.element(core));
  }
}
