import type * as playwright from '@playwright/test';
import { unlessAborted } from '../base/deadline';
import { Scope } from '../base/scope';
import { shorten } from '../base/secrets';
import {
  load,
  setContent,
  waitForLoad,
  wantedState,
  type GotoOptions,
  type LoadState,
  type NavigationOptions,
} from '../core/actions/navigate';
import { expectNavigation, withDocument } from '../core/actions/navigation-response';
import type {
  ActionOptions,
  CheckOptions,
  ClickOptions,
  DragOptions,
  ForceOptions,
  HoverOptions,
  KeyOptions,
} from '../core/actions/options';
import type { OptionChoice } from '../core/actions/select-option';
import type { InputFiles } from '../core/actions/set-input-files';
import type { Call } from '../core/calls/call';
import { runCall, type CallSpec, type WaitOptions } from '../core/calls/run-call';
import { evaluate, evaluateOptions, type EvaluateOptions } from '../core/engine/evaluate';
import { readOne } from '../core/engine/operate';
import type { CoreFrame } from '../core/frame';
import { frameElementOf } from '../core/handles/elements';
import { evaluateHandle, waitForHandle, type Polling } from '../core/handles/values';
import { CoreLocator } from '../core/locators/locator';
import {
  byAttribute,
  byRole,
  byText,
  show,
  type Query,
  type RoleOptions,
  type TextOptions,
  type TextPattern,
} from '../core/locators/query';
import { addTag } from '../core/scripts/add-tag';
import { resolveUrl, urlMatcher, type UrlMatch } from '../core/network/url-match';
import type { TagOptions } from '../in-page/scripts/add-tag';
import { coreOf } from './core-of';
import type { ElementHandle } from './element-handle';
import { find } from './find';
import type { FrameLocator } from './frame-locator';
import type { HandleFor, PageFunction } from './js-handle';
import type { Locator } from './locator';
import type { AriaRole, FilterOptions, Findable, Selector } from './public-types';
import type { Page } from './page';
import { Queries, type SelectorWait, type Strict } from './queries';
import type { Response } from './response';
import { refuse } from './unsupported';
import type { Wrappers } from './wrappers';

export type PollOptions = WaitOptions & { polling?: Polling };
type StrictWait = WaitOptions & Strict;

const TAG_OPTIONS = ['url', 'path', 'content'];

/** A page's top document, or one `<iframe>` in it, across its navigations. */
export class Frame implements playwright.Frame {
  readonly #core: CoreFrame;
  readonly #root: CoreLocator;
  readonly #queries: Queries;
  readonly #wrap: Wrappers;

  constructor(core: CoreFrame, wrap: Wrappers) {
    this.#core = core;
    this.#root = CoreLocator.inFrame(core);
    this.#queries = new Queries((selector) => coreOf(this.locator(selector)), wrap, true);
    this.#wrap = wrap;
  }

  // Its place in the page

  page(): Page {
    return this.#wrap.page(this.#core.page);
  }

  name(): string {
    if (this.#core.parent) this.#core.page.browser.require("A frame's name", 'Read it from frameElement().');
    return this.#core.name;
  }

  parentFrame(): Frame | null {
    return this.#core.parent ? this.#wrap.frame(this.#core.parent) : null;
  }

  childFrames(): Frame[] {
    this.#core.page.browser.require('A list of frames', 'Use frameLocator().');
    return this.#core.children.map((child) => this.#wrap.frame(child));
  }

  isDetached(): boolean {
    return !!this.#core.parent && this.#core.scope.isClosed;
  }

  async frameElement(): Promise<ElementHandle> {
    return this.#wrap.element(await this.#run('frameElement', { kind: 'read' }, () => frameElementOf(this.#core)));
  }

  // Finding elements

  locator(what: Findable, options?: FilterOptions): Locator {
    return this.#wrap.locator(find(this.#root, this, what, options));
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
    return this.#wrap.locator(this.#root.byTestId(testId));
  }

  frameLocator(selector?: Selector): FrameLocator {
    if (selector === undefined) return this.#wrap.frameLocator(CoreLocator.inAnyFrame(this.#core));
    return this.locator(selector).contentFrame();
  }

  // Navigating

  url(): string {
    return this.#core.url;
  }

  async goto(url: string, options: GotoOptions = {}): Promise<Response | null> {
    const { page, parent } = this.#core;
    if (!parent) return this.page().goto(url, options);
    page.browser.require('frame.goto()', 'Set the `src` of the <iframe>.');
    const shown = String(url).replace(/^(\w+:\/\/)[^/@]*@/, '$1');
    const exchange = await this.#navigate(
      `goto ${shorten(shown, 200)}`,
      options,
      (call) => withDocument(call, () => load(call, resolveUrl(url, page.context.options.baseURL), options)),
      ['referer'],
    );
    return exchange && this.#wrap.response(exchange);
  }

  setContent(html: string, options: NavigationOptions = {}): Promise<void> {
    return this.#navigate('setContent', options, (call) => setContent(call, html, options));
  }

  waitForURL(url: UrlMatch, options: NavigationOptions = {}): Promise<void> {
    return this.#navigate(`waitForURL ${show(url)}`, options, async (call) => {
      await waitForLoad(call, wantedState(call, options.waitUntil), urlMatcher(url, call.page.context.options.baseURL));
    });
  }

  waitForLoadState(state: Exclude<LoadState, 'commit'> = 'load', options: WaitOptions = {}): Promise<void> {
    return this.#navigate(`waitForLoadState ${show(state)}`, options, async (call) => {
      await waitForLoad(call, wantedState(call, state));
    });
  }

  async waitForNavigation(options: NavigationOptions & { url?: UrlMatch } = {}): Promise<Response | null> {
    const { page } = this.#core;
    page.browser.require('waitForNavigation()', 'Use waitForURL().');
    const watching = new Scope(page.scope);
    const wait = expectNavigation(this.#core, watching, urlMatcher(options.url ?? '', page.context.options.baseURL));
    const spec = { kind: 'navigation', options, accepts: ['waitUntil', 'url'] } as const;
    const exchange = await this.#run('waitForNavigation', spec, (call) => wait(call, options.waitUntil)).finally(() =>
      watching.close(),
    );
    return exchange && this.#wrap.response(exchange);
  }

  // The document

  title(): Promise<string> {
    return this.#run('title', { kind: 'read' }, (call) => readOne(call, [], 'title'));
  }

  content(options?: WaitOptions & { includeShadow?: boolean }): Promise<string> {
    return this.#run('content', { kind: 'read', options, accepts: ['includeShadow'] }, (call) =>
      readOne(call, [], 'html', options?.includeShadow ? ['shadow'] : []),
    );
  }

  evaluate<R>(fn: PageFunction<R>, arg?: unknown, options?: EvaluateOptions): Promise<R> {
    return this.#run('evaluate', { kind: 'read', timeout: 0 }, (call) =>
      evaluate<R>(call, { ...evaluateOptions(options), fn, arg }),
    );
  }

  async evaluateHandle<R>(fn: PageFunction<R>, arg?: unknown, options?: EvaluateOptions): Promise<HandleFor<R>> {
    return this.#wrap.handle<R>(
      await this.#run('evaluateHandle', { kind: 'read', timeout: 0 }, (call) =>
        evaluateHandle(call, { ...evaluateOptions(options), fn, arg }),
      ),
    );
  }

  async waitForFunction<R>(fn: PageFunction<R>, arg?: unknown, options: PollOptions = {}): Promise<HandleFor<R>> {
    const spec = { kind: 'wait', options, accepts: ['polling'] } as const;
    return this.#wrap.handle<R>(
      await this.#run('waitForFunction', spec, (call) => waitForHandle(call, { fn, arg }, options.polling)),
    );
  }

  waitForTimeout(milliseconds: number): Promise<void> {
    return this.page().waitForTimeout(milliseconds);
  }

  async addScriptTag(tag: TagOptions & { type?: string } = {}): Promise<ElementHandle> {
    const spec = { kind: 'action', options: tag as object, accepts: [...TAG_OPTIONS, 'type'] } as const;
    return this.#wrap.element(
      await this.#run('addScriptTag', spec, (call) => addTag(call, { ...tag, kind: 'script' })),
    );
  }

  async addStyleTag(tag: TagOptions = {}): Promise<ElementHandle> {
    const spec = { kind: 'action', options: tag as object, accepts: TAG_OPTIONS } as const;
    return this.#wrap.element(await this.#run('addStyleTag', spec, (call) => addTag(call, { ...tag, kind: 'style' })));
  }

  // The older way to write actions. As in Playwright, they take the first match unless `strict` is set.

  check(selector: string, { strict, ...options }: CheckOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).check(options);
  }

  click(selector: string, { strict, ...options }: ClickOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).click(options);
  }

  dblclick(selector: string, { strict, ...options }: Omit<ClickOptions, 'clickCount'> & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).dblclick(options);
  }

  dispatchEvent(selector: string, type: string, init?: object, { strict, ...options }: StrictWait = {}): Promise<void> {
    return this.#pick(selector, strict).dispatchEvent(type, init, options);
  }

  fill(selector: string, value: string, { strict, ...options }: ForceOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).fill(value, options);
  }

  focus(selector: string, { strict, ...options }: StrictWait = {}): Promise<void> {
    return this.#pick(selector, strict).focus(options);
  }

  getAttribute(selector: string, name: string, { strict, ...options }: StrictWait = {}): Promise<string | null> {
    return this.#pick(selector, strict).getAttribute(name, options);
  }

  hover(selector: string, { strict, ...options }: HoverOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).hover(options);
  }

  tap(selector: string, { strict, ...options }: HoverOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).tap(options);
  }

  innerHTML(selector: string, { strict, ...options }: StrictWait = {}): Promise<string> {
    return this.#pick(selector, strict).innerHTML(options);
  }

  innerText(selector: string, { strict, ...options }: StrictWait = {}): Promise<string> {
    return this.#pick(selector, strict).innerText(options);
  }

  inputValue(selector: string, { strict, ...options }: StrictWait = {}): Promise<string> {
    return this.#pick(selector, strict).inputValue(options);
  }

  isChecked(selector: string, { strict, ...options }: StrictWait = {}): Promise<boolean> {
    return this.#pick(selector, strict).isChecked(options);
  }

  isDisabled(selector: string, { strict, ...options }: StrictWait = {}): Promise<boolean> {
    return this.#pick(selector, strict).isDisabled(options);
  }

  isEditable(selector: string, { strict, ...options }: StrictWait = {}): Promise<boolean> {
    return this.#pick(selector, strict).isEditable(options);
  }

  isEnabled(selector: string, { strict, ...options }: StrictWait = {}): Promise<boolean> {
    return this.#pick(selector, strict).isEnabled(options);
  }

  isHidden(selector: string, { strict, ...options }: { timeout?: number } & Strict = {}): Promise<boolean> {
    return this.#pick(selector, strict).isHidden(options);
  }

  isVisible(selector: string, { strict, ...options }: { timeout?: number } & Strict = {}): Promise<boolean> {
    return this.#pick(selector, strict).isVisible(options);
  }

  press(selector: string, key: string, { strict, ...options }: KeyOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).press(key, options);
  }

  selectOption(
    selector: string,
    choice: OptionChoice,
    { strict, ...options }: ForceOptions & Strict = {},
  ): Promise<string[]> {
    return this.#pick(selector, strict).selectOption(choice, options);
  }

  setChecked(selector: string, checked: boolean, { strict, ...options }: CheckOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).setChecked(checked, options);
  }

  setInputFiles(
    selector: string,
    files: InputFiles,
    { strict, ...options }: ActionOptions & Strict = {},
  ): Promise<void> {
    return this.#pick(selector, strict).setInputFiles(files, options);
  }

  textContent(selector: string, { strict, ...options }: StrictWait = {}): Promise<string | null> {
    return this.#pick(selector, strict).textContent(options);
  }

  type(selector: string, text: string, { strict, ...options }: KeyOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).type(text, options);
  }

  uncheck(selector: string, { strict, ...options }: CheckOptions & Strict = {}): Promise<void> {
    return this.#pick(selector, strict).uncheck(options);
  }

  dragAndDrop(source: string, target: string, { strict, ...options }: DragOptions & Strict = {}): Promise<void> {
    return this.#pick(source, strict).dragTo(this.#pick(target, strict), options);
  }

  waitForSelector(selector: string, options?: SelectorWait<'attached' | 'visible'>): Promise<ElementHandle>;
  waitForSelector(selector: string, options: SelectorWait<'detached' | 'hidden'>): Promise<null>;
  waitForSelector(selector: string, options: SelectorWait): Promise<ElementHandle | null>;
  waitForSelector(selector: string, options?: SelectorWait): Promise<ElementHandle | null> {
    return this.#queries.waitFor(selector, options);
  }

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

  // Playwright's members that are not supported.

  get webmcp(): never {
    return refuse('frame.webmcp', 'Use `evaluate`.');
  }

  #chain(link: Query): Locator {
    return this.#wrap.locator(this.#root.chain(link));
  }

  #pick(selector: string, strict?: boolean): Locator {
    return this.#wrap.locator(this.#queries.pick(selector, strict));
  }

  #run<T>(title: string, spec: Omit<CallSpec, 'title'>, body: (call: Call) => Promise<T>): Promise<T> {
    const frame = this.#core;
    return runCall(frame.page, { ...spec, title, frame }, (call) =>
      frame.parent ? unlessAborted(frame.scope.signal, body(call)) : body(call),
    );
  }

  #navigate<T>(title: string, options: WaitOptions, body: (call: Call) => Promise<T>, more: string[] = []): Promise<T> {
    return this.#run(title, { kind: 'navigation', options, accepts: ['waitUntil', ...more] }, body);
  }
}
