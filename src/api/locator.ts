import type * as playwright from '@playwright/test';
import type { WebElement } from 'selenium-webdriver';
import { ARIA_OPTIONS, ariaSnapshot, type AriaOptions } from '../core/actions/aria-snapshot';
import { checkOptions } from '../base/options';
import { boundingBox } from '../core/actions/bounding-box';
import { click, hover, setChecked } from '../core/actions/click';
import { dispatchEvent } from '../core/actions/dispatch-event';
import { dragTo } from '../core/actions/drag';
import { drop, type DropPayload } from '../core/actions/drop';
import { fill } from '../core/actions/fill';
import { press, typeInto } from '../core/actions/keys';
import type {
  ActionOptions,
  CheckOptions,
  ClickOptions,
  DragOptions,
  ForceOptions,
  HoverOptions,
  KeyOptions,
} from '../core/actions/options';
import { elementScreenshot, SCREENSHOT_OPTIONS } from '../core/capture/screenshot';
import { selectOption, type OptionChoice } from '../core/actions/select-option';
import { setInputFiles, type InputFiles } from '../core/actions/set-input-files';
import { waitForState, type ElementState } from '../core/actions/wait-for-state';
import { webElement } from '../core/actions/web-element';
import { tap } from '../core/actions/tap';
import { toYaml, type AriaJson } from '../core/aria/render';
import type { Disposable } from '../core/lifetime/apply-change';
import type { Call } from '../core/calls/call';
import { runCall, type CallSpec, type WaitOptions } from '../core/calls/run-call';
import { evaluate, type EvaluateOptions } from '../core/engine/evaluate';
import { operate, readOne, watch } from '../core/engine/operate';
import { findHandles, waitForElement } from '../core/handles/elements';
import type { CoreHandle } from '../core/handles/handle';
import { evaluateHandle, waitUntilTruthy } from '../core/handles/values';
import type { HighlightStyle } from '../core/inspect/highlight';
import { inspect } from '../core/inspect/load';
import type { CoreLocator } from '../core/locators/locator';
import {
  byAttribute,
  byRole,
  byText,
  type Query,
  type RoleOptions,
  type TextOptions,
  type TextPattern,
} from '../core/locators/query';
import type { Properties, Rect } from '../in-page/protocol';
import { coreOf, requireLocator } from './core-of';
import type { ElementHandle } from './element-handle';
import { filtered, find } from './find';
import type { FrameLocator } from './frame-locator';
import type { HandleFor, PageFunction } from './js-handle';
import type { AriaRole, FilterOptions, Findable, Selector } from './public-types';
import type { Page } from './page';
import { withCoreMask, type ScreenshotOptions } from './screenshot-options';
import { undoable } from './tracing';
import type { Wrappers } from './wrappers';

const AIMING = ['force', 'position', 'scroll', 'trial'];
const CLICKING = [...AIMING, 'modifiers', 'button', 'delay', 'steps'];
const DRAGGING = ['force', 'scroll', 'trial', 'steps', 'sourcePosition', 'targetPosition'];

/** A description of elements. It is resolved in the page at each use, so it never goes stale. */
export class Locator implements playwright.Locator {
  readonly #core: CoreLocator;
  readonly #wrap: Wrappers;

  constructor(core: CoreLocator, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
  }

  page(): Page {
    return this.#wrap.page(this.#core.page);
  }

  locator(what: Findable, options?: FilterOptions): Locator {
    return this.#wrap.locator(find(this.#core, this, what, options));
  }

  getByRole(role: AriaRole, options?: RoleOptions): Locator {
    return this.#chain(byRole(role, options));
  }

  getByText(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byText('Text', text, options));
  }

  getByLabel(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byText('Label', text, options));
  }

  getByPlaceholder(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byAttribute('Placeholder', 'placeholder', text, options));
  }

  getByAltText(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byAttribute('AltText', 'alt', text, options));
  }

  getByTitle(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byAttribute('Title', 'title', text, options));
  }

  getByTestId(testId: TextPattern): Locator {
    return this.#wrap.locator(this.#core.byTestId(testId));
  }

  frameLocator(selector: Selector): FrameLocator {
    return this.locator(selector).contentFrame();
  }

  filter(options: FilterOptions = {}): Locator {
    return this.#wrap.locator(filtered(this.#core, options));
  }

  visible(): Locator {
    return this.#wrap.locator(coreOf(this).visible());
  }

  and(other: playwright.Locator): Locator {
    return this.#wrap.locator(this.#core.combine('and', requireLocator(other)));
  }

  or(other: playwright.Locator): Locator {
    return this.#wrap.locator(this.#core.combine('or', requireLocator(other)));
  }

  within(parent: playwright.Locator): playwright.Locator {
    return parent.locator(this);
  }

  first(): Locator {
    return this.#wrap.locator(this.#core.nth(0, 'first()'));
  }

  last(): Locator {
    return this.#wrap.locator(this.#core.nth(-1, 'last()'));
  }

  nth(index: number): Locator {
    return this.#wrap.locator(this.#core.nth(index));
  }

  async all(): Promise<Locator[]> {
    return Array.from({ length: await this.count() }, (_item, index) => this.nth(index));
  }

  contentFrame(): FrameLocator {
    return this.#wrap.frameLocator(coreOf(this).contentFrame(), this);
  }

  /** The same locator, under a name for steps and errors. */
  describe(description: string): Locator {
    return this.#wrap.locator(this.#core.named(description));
  }

  description(): string | null {
    return this.#core.query.label ?? null;
  }

  toString(): string {
    return this.#core.query.label ?? this.#core.query.text;
  }

  /** Printing shows this, and `toEqual` compares it, so locators for different things are not equal. */
  get [Symbol.toStringTag](): string {
    return this.#core.title;
  }

  /** Waits until the element is visible, enabled, still and not covered, then clicks it with the real pointer. */
  click(options: ClickOptions = {}): Promise<void> {
    return this.#act('click', options, [...CLICKING, 'clickCount'], (call) => click(call, this.#core.steps, options));
  }

  dblclick(options: Omit<ClickOptions, 'clickCount'> = {}): Promise<void> {
    return this.#act('dblclick', options, CLICKING, (call) =>
      click(call, this.#core.steps, { ...options, clickCount: 2 }),
    );
  }

  hover(options: HoverOptions = {}): Promise<void> {
    return this.#act('hover', options, [...AIMING, 'modifiers'], (call) => hover(call, this.#core.steps, options));
  }

  tap(options: HoverOptions = {}): Promise<void> {
    return this.#act('tap', options, [...AIMING, 'modifiers'], (call) => tap(call, this.#core.steps, options));
  }

  dragTo(target: playwright.Locator, options: DragOptions = {}): Promise<void> {
    return this.#act('drag', options, DRAGGING, (call) => dragTo(call, this.#core.steps, coreOf(target), options));
  }

  drop(payload: DropPayload, options: WaitOptions & Pick<CheckOptions, 'position'> = {}): Promise<void> {
    return this.#act('drop on', options, ['position'], (call) => drop(call, this.#core.steps, payload, options));
  }

  check(options: CheckOptions = {}): Promise<void> {
    return this.setChecked(true, options);
  }

  uncheck(options: CheckOptions = {}): Promise<void> {
    return this.setChecked(false, options);
  }

  setChecked(checked: boolean, options: CheckOptions = {}): Promise<void> {
    return this.#act(checked ? 'check' : 'uncheck', options, AIMING, (call) =>
      setChecked(call, this.#core.steps, checked, options),
    );
  }

  fill(value: string, options: ForceOptions = {}): Promise<void> {
    return this.#act('fill', options, ['force'], (call) => fill(call, this.#core.steps, value, options.force));
  }

  clear(options: ForceOptions = {}): Promise<void> {
    return this.#act('clear', options, ['force'], (call) => fill(call, this.#core.steps, '', options.force));
  }

  press(key: string, options: KeyOptions = {}): Promise<void> {
    // A single character could be part of a password, so the step's title leaves it out.
    const verb = key?.length > 1 ? `press ${key} on` : 'press a key on';
    return this.#act(verb, options, ['delay'], (call) => press(call, this.#core.steps, key, options));
  }

  pressSequentially(text: string, options: KeyOptions = {}): Promise<void> {
    return this.#act('type into', options, ['delay'], (call) => typeInto(call, this.#core.steps, text, options));
  }

  /** @deprecated Use `fill` or `pressSequentially`. */
  type(text: string, options: KeyOptions = {}): Promise<void> {
    return this.pressSequentially(text, options);
  }

  selectOption(choice: OptionChoice, options: ForceOptions = {}): Promise<string[]> {
    return this.#act('selectOption', options, ['force'], (call) =>
      selectOption(call, this.#core.steps, choice, options.force),
    );
  }

  async selectText(options: ForceOptions = {}): Promise<void> {
    await this.#act('selectText', options, ['force'], (call) =>
      operate(call, this.#core.steps, 'selectText', { force: options.force }),
    );
  }

  setInputFiles(files: InputFiles, options: ActionOptions = {}): Promise<void> {
    return this.#act('setInputFiles', options, [], (call) => setInputFiles(call, this.#core.steps, files));
  }

  async focus(options: WaitOptions = {}): Promise<void> {
    await this.#act('focus', options, [], async (call) => {
      await call.page.activate();
      await operate(call, this.#core.steps, 'focus', {});
    });
  }

  async blur(options: WaitOptions = {}): Promise<void> {
    await this.#act('blur', options, [], (call) => operate(call, this.#core.steps, 'blur', {}));
  }

  async scrollIntoViewIfNeeded(options: WaitOptions = {}): Promise<void> {
    await this.#act('scroll to', options, [], (call) => operate(call, this.#core.steps, 'reveal', {}));
  }

  dispatchEvent(type: string, init?: object, options: WaitOptions = {}): Promise<void> {
    return this.#act(`dispatch ${type} on`, options, [], (call) => dispatchEvent(call, this.#core.steps, type, init));
  }

  async count(): Promise<number> {
    return (await this.#readNow('count', 'present', true)).length;
  }

  async isVisible(_options?: { timeout?: number }): Promise<boolean> {
    return (await this.#readNow('isVisible', 'visible'))[0] ?? false;
  }

  async isHidden(_options?: { timeout?: number }): Promise<boolean> {
    return !(await this.#readNow('isHidden', 'visible'))[0];
  }

  isEnabled(options?: WaitOptions): Promise<boolean> {
    return this.#read('isEnabled', 'enabled', options);
  }

  async isDisabled(options?: WaitOptions): Promise<boolean> {
    return !(await this.#read('isDisabled', 'enabled', options));
  }

  isEditable(options?: WaitOptions): Promise<boolean> {
    return this.#read('isEditable', 'editable', options);
  }

  async isChecked(options?: WaitOptions): Promise<boolean> {
    return (await this.#read('isChecked', 'checked', options)) === true;
  }

  textContent(options?: WaitOptions): Promise<string | null> {
    return this.#read('textContent', 'textContent', options);
  }

  innerText(options?: WaitOptions): Promise<string> {
    return this.#read('innerText', 'innerText', options);
  }

  innerHTML(options?: WaitOptions): Promise<string> {
    return this.#read('innerHTML', 'innerHTML', options);
  }

  inputValue(options?: WaitOptions): Promise<string> {
    return this.#read('inputValue', 'value', options);
  }

  getAttribute(name: string, options?: WaitOptions): Promise<string | null> {
    return this.#read('getAttribute', 'attribute', options, [name]);
  }

  async allTextContents(): Promise<string[]> {
    return (await this.#readNow('allTextContents', 'textContent', true)).map((text) => text ?? '');
  }

  allInnerTexts(): Promise<string[]> {
    return this.#readNow('allInnerTexts', 'innerText', true);
  }

  boundingBox(options?: WaitOptions): Promise<Rect | null> {
    return this.#run('boundingBox', { kind: 'read', options }, (call) => boundingBox(call, this.#core.steps));
  }

  screenshot(options: ScreenshotOptions = {}): Promise<Buffer> {
    const spec = { kind: 'read', options, accepts: SCREENSHOT_OPTIONS } as const;
    return this.#run('screenshot', spec, (call) => elementScreenshot(call, this.#core.steps, withCoreMask(options)));
  }

  async ariaSnapshot(options?: AriaOptions): Promise<string> {
    return toYaml(await this.ariaSnapshotJSON(options));
  }

  ariaSnapshotJSON(options?: AriaOptions): Promise<AriaJson[]> {
    return this.#run('ariaSnapshot', { kind: 'read', options, accepts: ARIA_OPTIONS }, (call) =>
      ariaSnapshot(call, this.#core.steps, options),
    );
  }

  evaluate<R>(fn: PageFunction<R>, arg?: unknown, options?: WaitOptions & EvaluateOptions): Promise<R> {
    const subject = { steps: this.#core.steps };
    return this.#run('evaluate', { kind: 'read', options, accepts: ['exposeFunctions'] }, (call) =>
      evaluate<R>(call, { exposeFunctions: options?.exposeFunctions, fn, arg, subject }),
    );
  }

  async evaluateHandle<R>(
    fn: PageFunction<R>,
    arg?: unknown,
    options?: WaitOptions & EvaluateOptions,
  ): Promise<HandleFor<R>> {
    const evaluation = { exposeFunctions: options?.exposeFunctions, fn, arg, subject: { steps: this.#core.steps } };
    return this.#wrap.handle<R>(
      await this.#run('evaluateHandle', { kind: 'read', options, accepts: ['exposeFunctions'] }, (call) =>
        evaluateHandle(call, evaluation),
      ),
    );
  }

  async elementHandle(options?: WaitOptions): Promise<ElementHandle> {
    const found = await this.#run('elementHandle', { kind: 'read', options }, (call) =>
      waitForElement(call, this.#core, 'attached'),
    );
    return this.#wrap.element(found as CoreHandle);
  }

  async elementHandles(): Promise<ElementHandle[]> {
    const found = await this.#run('elementHandles', { kind: 'read' }, (call) =>
      findHandles(call, this.#core, { all: true }),
    );
    return found.map((core) => this.#wrap.element(core));
  }

  evaluateAll<R>(fn: PageFunction<R>, arg?: unknown): Promise<R> {
    const subject = { steps: this.#core.steps, all: true };
    return this.#run('evaluateAll', { kind: 'read' }, (call) => evaluate<R>(call, { fn, arg, subject }));
  }

  async waitForFunction(fn: PageFunction<unknown>, arg?: unknown, options?: WaitOptions): Promise<void> {
    const subject = { steps: this.#core.steps };
    await this.#run('waitForFunction', { kind: 'wait', options }, (call) =>
      waitUntilTruthy(call, { fn, arg, subject }),
    );
  }

  /** Waits for the element and hands it over to Selenium. `driver` is moved to its tab and frame. */
  webElement(options?: WaitOptions): Promise<WebElement> {
    return this.#run('webElement', { kind: 'read', options }, (call) => webElement(call, this.#core.steps));
  }

  waitFor(options: WaitOptions & { state?: ElementState } = {}): Promise<void> {
    return this.#run('waitFor', { kind: 'wait', options, accepts: ['state'] }, (call) =>
      waitForState(call, this.#core.steps, options.state),
    );
  }

  async highlight(options: { style?: HighlightStyle } = {}): Promise<Disposable> {
    checkOptions(options, ['style']);
    await this.#run('highlight', { kind: 'read' }, () => inspect().highlight(this.#core, options));
    return undoable(() => this.hideHighlight());
  }

  hideHighlight(): Promise<void> {
    const { page, query } = this.#core;
    return this.#run('hideHighlight', { kind: 'read' }, () => inspect().removeHighlight(page, query.text));
  }

  async normalize(): Promise<Locator> {
    return this.#wrap.locator(
      await this.#run('normalize', { kind: 'read' }, (call) => inspect().normalize(call, this.#core)),
    );
  }

  #chain(link: Query): Locator {
    return this.#wrap.locator(this.#core.chain(link));
  }

  #run<T>(verb: string, spec: Omit<CallSpec, 'title'>, body: (call: Call) => Promise<T>): Promise<T> {
    const locator = this.#core;
    return runCall(locator.page, { ...spec, title: `${verb} ${locator.title}`, locator }, body);
  }

  #act<T>(verb: string, options: WaitOptions, accepts: string[], body: (call: Call) => Promise<T>): Promise<T> {
    return this.#run(verb, { kind: 'action', options, accepts: [...accepts, 'noWaitAfter'] }, body);
  }

  #read<Name extends keyof Properties>(
    verb: string,
    property: Name,
    options?: WaitOptions,
    of?: string[],
  ): Promise<Properties[Name]> {
    return this.#run(verb, { kind: 'read', options }, (call) => readOne(call, this.#core.steps, property, of));
  }

  #readNow<Name extends keyof Properties>(verb: string, property: Name, all?: boolean): Promise<Properties[Name][]> {
    return this.#run(verb, { kind: 'read' }, (call) =>
      watch(call, this.#core.steps, { property, all }, (values) => values),
    );
  }
}
