// A locator's getters and waits.
import type { WebElement } from 'selenium-webdriver';
import { LocatorError } from '../../errors';
import type { Properties, Rect } from '../../in-page/protocol';
import { ariaSnapshot } from '../actions/aria-snapshot';
import { boundingBox } from '../actions/bounding-box';
import { elementScreenshot, SCREENSHOT_OPTIONS, type ScreenshotOptions } from '../actions/screenshot';
import { webElement } from '../actions/web-element';
import type { Call } from '../call/call';
import { runCall, type CallSpec, type WaitOptions } from '../call/run-call';
import { evaluate, evaluateUntilTruthy, type PageFunction } from '../engine/evaluate';
import { readOne, watch } from '../engine/operate';
import type { Locator } from '../locator';
import { LocatorRoot } from '../locator-root';
import { show } from '../query';
import { NotYet } from '../retry';

type AnyElement = HTMLElement | SVGElement;
type State = 'attached' | 'detached' | 'visible' | 'hidden';

export abstract class LocatorReads extends LocatorRoot {
  /** How many elements match now. To wait for a number, use `expect(locator).toHaveCount()`. */
  async count(): Promise<number> {
    return (await this.readNow('count', 'present', true)).length;
  }

  /** Whether the element is visible now. It does not wait. */
  async isVisible(_options?: { timeout?: number }): Promise<boolean> {
    return (await this.readNow('isVisible', 'visible'))[0] ?? false;
  }

  /** Whether the element is hidden or absent now. It does not wait. */
  async isHidden(_options?: { timeout?: number }): Promise<boolean> {
    return !(await this.readNow('isHidden', 'visible'))[0];
  }

  isEnabled(options?: WaitOptions): Promise<boolean> {
    return this.read('isEnabled', 'enabled', options);
  }

  async isDisabled(options?: WaitOptions): Promise<boolean> {
    return !(await this.read('isDisabled', 'enabled', options));
  }

  isEditable(options?: WaitOptions): Promise<boolean> {
    return this.read('isEditable', 'editable', options);
  }

  async isChecked(options?: WaitOptions): Promise<boolean> {
    return (await this.read('isChecked', 'checked', options)) === true;
  }

  textContent(options?: WaitOptions): Promise<string | null> {
    return this.read('textContent', 'textContent', options);
  }

  innerText(options?: WaitOptions): Promise<string> {
    return this.read('innerText', 'innerText', options);
  }

  innerHTML(options?: WaitOptions): Promise<string> {
    return this.read('innerHTML', 'innerHTML', options);
  }

  inputValue(options?: WaitOptions): Promise<string> {
    return this.read('inputValue', 'value', options);
  }

  getAttribute(name: string, options?: WaitOptions): Promise<string | null> {
    return this.read('getAttribute', 'attribute', options, [name]);
  }

  async allTextContents(): Promise<string[]> {
    return (await this.readNow('allTextContents', 'textContent', true)).map((text) => text ?? '');
  }

  allInnerTexts(): Promise<string[]> {
    return this.readNow('allInnerTexts', 'innerText', true);
  }

  /** The element's box relative to the page's viewport, or null if it is not displayed. */
  boundingBox(options?: WaitOptions): Promise<Rect | null> {
    return this.run('boundingBox', { kind: 'read', options }, (call) => boundingBox(call, this.query.steps));
  }

  /** A picture of the element, after scrolling to it. */
  screenshot(options: ScreenshotOptions = {}): Promise<Buffer> {
    const spec = { kind: 'read', options, accepts: SCREENSHOT_OPTIONS } as const;
    return this.run('screenshot', spec, (call) => elementScreenshot(call, this.query.steps, options));
  }

  /** The element's accessibility tree, as YAML. */
  ariaSnapshot(options?: WaitOptions): Promise<string> {
    return this.run('ariaSnapshot', { kind: 'read', options }, (call) => ariaSnapshot(call, this.query.steps));
  }

  /** Runs `fn` in the page with the element. */
  evaluate<R, Arg = undefined, E extends AnyElement = AnyElement>(
    fn: PageFunction<[E, Arg], R>,
    arg?: Arg,
    options?: WaitOptions,
  ): Promise<R> {
    const subject = { steps: this.query.steps };
    return this.run('evaluate', { kind: 'read', options }, (call) => evaluate<R>(call, { fn, arg, subject }));
  }

  /** Runs `fn` in the page with all the elements that match now. */
  evaluateAll<R, Arg = undefined, E extends AnyElement = AnyElement>(
    fn: PageFunction<[E[], Arg], R>,
    arg?: Arg,
  ): Promise<R> {
    const subject = { steps: this.query.steps, all: true };
    return this.run('evaluateAll', { kind: 'read' }, (call) => evaluate<R>(call, { fn, arg, subject }));
  }

  /** Waits until the element is in `state`, by default visible. */
  waitFor(options: WaitOptions & { state?: State } = {}): Promise<void> {
    const { state = 'visible' } = options;
    return this.run('waitFor', { kind: 'wait', options, accepts: ['state'] }, (call) =>
      watch(call, this.query.steps, { property: 'visible' }, ([visible]) => {
        const reached = { attached: visible !== undefined, detached: visible === undefined, visible, hidden: !visible };
        if (!(state in reached)) throw new LocatorError(`${show(state)} is none of ${Object.keys(reached).join(', ')}`);
        return reached[state] ? undefined : new NotYet(visible === undefined ? '' : `not ${state}`);
      }),
    );
  }

  /** Waits until `fn` returns something truthy for the element. */
  async waitForFunction<Arg = undefined, E extends AnyElement = AnyElement>(
    fn: PageFunction<[E, Arg], unknown>,
    arg?: Arg,
    options?: WaitOptions,
  ): Promise<void> {
    const subject = { steps: this.query.steps };
    await this.run('waitForFunction', { kind: 'wait', options }, (call) =>
      evaluateUntilTruthy(call, { fn, arg, subject }),
    );
  }

  /** Waits for the element and hands it over to Selenium. `driver` is moved to its tab and frame. */
  webElement(options?: WaitOptions): Promise<WebElement> {
    return this.run('webElement', { kind: 'read', options }, (call) => webElement(call, this.query.steps));
  }

  /**
   * How steps and errors name this locator.
   * @internal
   */
  get title(): string {
    const { label, text } = this.query;
    return label ? `${JSON.stringify(label)} (${text})` : text;
  }

  /** @internal */
  protected run<T>(verb: string, spec: Omit<CallSpec, 'title'>, body: (call: Call) => Promise<T>): Promise<T> {
    return runCall(this.tab, { ...spec, title: `${verb} ${this.title}`, locator: this as unknown as Locator }, body);
  }

  private read<Name extends keyof Properties>(
    verb: string,
    property: Name,
    options?: WaitOptions,
    of?: string[],
  ): Promise<Properties[Name]> {
    return this.run(verb, { kind: 'read', options }, (call) => readOne(call, this.query.steps, property, of));
  }

  private readNow<Name extends keyof Properties>(
    verb: string,
    property: Name,
    all?: boolean,
  ): Promise<Properties[Name][]> {
    return this.run(verb, { kind: 'read' }, (call) =>
      watch(call, this.query.steps, { property, all }, (values) => values),
    );
  }
}
