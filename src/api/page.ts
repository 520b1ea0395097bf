import type * as playwright from '@playwright/test';
import { setTimeout as delay } from 'node:timers/promises';
import { types } from 'node:util';
import { CallSite } from '../base/call-site';
import { checkOptions } from '../base/options';
import { shorten } from '../base/secrets';
import { ARIA_OPTIONS, ariaSnapshot, type AriaOptions } from '../core/actions/aria-snapshot';
import { collectGarbage } from '../core/actions/collect-garbage';
import { load, traverse, type GotoOptions, type NavigationOptions } from '../core/actions/navigate';
import { withDocument } from '../core/actions/navigation-response';
import { pageScreenshot, SCREENSHOT_OPTIONS } from '../core/capture/screenshot';
import { applyChange, type Disposable } from '../core/lifetime/apply-change';
import { toYaml, type AriaJson } from '../core/aria/render';
import type { Call } from '../core/calls/call';
import { runCall, type CallSpec, type WaitOptions } from '../core/calls/run-call';
import { clearLog, loggedErrors, loggedMessages, type HistoryOptions } from '../core/events/console';
import { Media } from '../core/emulation/media';
import { setExtraHeaders } from '../core/emulation/overrides';
import type { EvaluateOptions } from '../core/engine/evaluate';
import { routeFromHar, type HarRouteOptions } from '../core/har/route-from-har';
import { inspect } from '../core/inspect/load';
import { CoreLocator } from '../core/locators/locator';
import { LocatorHandlers, type HandlerOptions } from '../core/locators/locator-handlers';
import { Router, type UnrouteOptions } from '../core/network/router';
import { Traffic } from '../core/network/traffic';
import type { CorePage } from '../core/page';
import { recordings } from '../core/capture/page-video';
import { PDF_OPTIONS, printToPdf, type PdfOptions } from '../core/capture/pdf';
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
import { NotYet } from '../core/calls/retry';
import { ExposedFunctions, type Exposed } from '../core/scripts/exposed-functions';
import { addInitScript } from '../core/scripts/init-scripts';
import { SocketRouter } from '../core/sockets/socket-router';
import { resolveUrl, urlMatcher, type UrlMatch } from '../core/network/url-match';
import { PageWorkers } from '../core/workers/dedicated-workers';
import { DrivewrightError } from '../errors';
import type { Size } from '../protocol/connection';
import type { MediaOptions } from '../protocol/emulation';
import type { Headers } from '../protocol/headers';
import { bindingRunner, type Binding } from './binding';
import type { BrowserContext } from './browser-context';
import type { Clock } from './clock';
import type { ConsoleMessage } from './console-message';
import { requireLocator } from './core-of';
import { Coverage } from './coverage';
import type { ElementHandle } from './element-handle';
import { pageSources, type PageEvents } from './event-sources';
import { find } from './find';
import type { Frame, PollOptions } from './frame';
import type { FrameLocator } from './frame-locator';
import type { HandleFor, PageFunction } from './js-handle';
import { Keyboard } from './keyboard';
import { eventOptions, Listeners, type EventPredicate, type EventWait, type Listener } from './listeners';
import type { RemovalOptions } from './listener-calls';
import type { Locator } from './locator';
import { Mouse } from './mouse';
import type { AriaRole, FilterOptions, Findable, Selector } from './public-types';
import type { SelectorWait, Strict } from './queries';
import type { Request } from './request';
import type { Response } from './response';
import { routeRunner, type RouteHandler } from './route';
import { withCoreMask, type PageScreenshotOptions } from './screenshot-options';
import { refuse } from './unsupported';
import { Touchscreen } from './touchscreen';
import type { Video } from './video';
import type { WebSocketHandler } from './web-socket-route';
import { WebStorage } from './web-storage';
import type { Worker } from './worker';
import type { Wrappers } from './wrappers';

type Args<Name extends keyof playwright.Page> = playwright.Page[Name] extends (...args: infer List) => unknown
  ? List
  : never;
type UrlOrPredicate<T> = string | RegExp | EventPredicate<T>;

/** How many URLs a timeout's error lists. */
const URLS_SHOWN = 5;

/** One tab. */
export class Page implements playwright.Page {
  readonly coverage: Coverage;
  readonly keyboard: Keyboard;
  readonly mouse: Mouse;
  readonly touchscreen: Touchscreen;
  readonly localStorage: WebStorage;
  readonly sessionStorage: WebStorage;
  readonly #root: CoreLocator;
  readonly #listeners: Listeners<PageEvents>;
  readonly #core: CorePage;
  readonly #wrap: Wrappers;

  constructor(core: CorePage, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
    this.#root = new CoreLocator(core);
    this.#listeners = new Listeners(pageSources(core, wrap));
    this.coverage = new Coverage(core);
    this.keyboard = new Keyboard(core);
    this.mouse = new Mouse(core);
    this.touchscreen = new Touchscreen(core);
    this.localStorage = new WebStorage(core, 'localStorage');
    this.sessionStorage = new WebStorage(core, 'sessionStorage');
  }

  context(): BrowserContext {
    return this.#wrap.context(this.#core.context);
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

  getByRef(ref: string): Locator {
    return this.locator(`aria-ref=${ref}`);
  }

  /** Without a selector, it stands for whichever frame has a match. */
  frameLocator(selector?: Selector): FrameLocator {
    return this.mainFrame().frameLocator(selector);
  }

  // Frames and workers

  mainFrame(): Frame {
    return this.#wrap.frame(this.#core.mainFrame);
  }

  frames(): Frame[] {
    this.#core.browser.require('A list of frames', 'Use frameLocator().');
    return this.#core.frames.map((frame) => this.#wrap.frame(frame));
  }

  frame(wanted: string | { name?: string; url?: UrlMatch }): Frame | null {
    const { name, url } = typeof wanted === 'string' ? { name: wanted, url: undefined } : wanted;
    if (!name && !url) throw new DrivewrightError('page.frame() needs a name or a URL');
    const hasUrl = urlMatcher(url ?? '', this.#core.context.options.baseURL);
    return this.frames().find((frame) => (name ? frame.name() === name : hasUrl(frame.url()))) ?? null;
  }

  workers(): Worker[] {
    return this.#core.context
      .part(PageWorkers)
      .of(this.#core)
      .map((worker) => this.#wrap.worker(worker));
  }

  // Navigating

  url(): string {
    return this.#core.url;
  }

  goto(url: string, options: GotoOptions = {}): Promise<Response | null> {
    const shown = String(url).replace(/^(\w+:\/\/)[^/@]*@/, '$1');
    return this.#navigate(
      `goto ${shorten(shown, 200)}`,
      options,
      async (call) => {
        await load(call, resolveUrl(url, this.#core.context.options.baseURL), options);
      },
      ['referer'],
    );
  }

  reload(options: NavigationOptions = {}): Promise<Response | null> {
    return this.#navigate('reload', options, (call) => load(call, undefined, options));
  }

  goBack(options: NavigationOptions = {}): Promise<Response | null> {
    return this.#navigate('goBack', options, (call) => traverse(call, -1, options));
  }

  goForward(options: NavigationOptions = {}): Promise<Response | null> {
    return this.#navigate('goForward', options, (call) => traverse(call, 1, options));
  }

  setContent(...args: Args<'setContent'>): Promise<void> {
    return this.mainFrame().setContent(...args);
  }

  waitForURL(...args: Args<'waitForURL'>): Promise<void> {
    return this.mainFrame().waitForURL(...args);
  }

  waitForLoadState(...args: Args<'waitForLoadState'>): Promise<void> {
    return this.mainFrame().waitForLoadState(...args);
  }

  waitForNavigation(...args: Args<'waitForNavigation'>): Promise<Response | null> {
    return this.mainFrame().waitForNavigation(...args);
  }

  // The document and the tab

  get request(): playwright.APIRequestContext {
    return this.context().request;
  }

  title(): Promise<string> {
    return this.mainFrame().title();
  }

  content(options?: WaitOptions & { includeShadow?: boolean }): Promise<string> {
    return this.mainFrame().content(options);
  }

  evaluate<R>(fn: PageFunction<R>, arg?: unknown, options?: EvaluateOptions): Promise<R> {
    return this.mainFrame().evaluate(fn, arg, options);
  }

  evaluateHandle<R>(fn: PageFunction<R>, arg?: unknown, options?: EvaluateOptions): Promise<HandleFor<R>> {
    return this.mainFrame().evaluateHandle(fn, arg, options);
  }

  waitForFunction<R>(fn: PageFunction<R>, arg?: unknown, options?: PollOptions): Promise<HandleFor<R>> {
    return this.mainFrame().waitForFunction(fn, arg, options);
  }

  waitForTimeout(milliseconds: number): Promise<void> {
    return this.#run(`waitForTimeout ${milliseconds}`, { kind: 'wait', timeout: 0 }, ({ signal }) =>
      delay(milliseconds, undefined, { signal }),
    );
  }

  screenshot(options: PageScreenshotOptions = {}): Promise<Buffer> {
    const accepts = [...SCREENSHOT_OPTIONS, 'fullPage', 'clip'];
    return this.#run('screenshot', { kind: 'read', options, accepts }, (call) =>
      pageScreenshot(call, withCoreMask(options)),
    );
  }

  pdf(options: PdfOptions = {}): Promise<Buffer> {
    const spec = { kind: 'read', timeout: 0, options: options as object, accepts: PDF_OPTIONS } as const;
    return this.#run('pdf', spec, () => printToPdf(this.#core, options));
  }

  async ariaSnapshot(options?: AriaOptions): Promise<string> {
    return toYaml(await this.ariaSnapshotJSON(options));
  }

  ariaSnapshotJSON(options?: AriaOptions): Promise<AriaJson[]> {
    return this.#run('ariaSnapshot', { kind: 'read', options, accepts: ARIA_OPTIONS }, (call) =>
      ariaSnapshot(call, [], options),
    );
  }

  setViewportSize({ width, height }: Size): Promise<void> {
    return this.#run(`setViewportSize ${width} × ${height}`, { kind: 'action' }, () =>
      this.#core.setViewport({ width, height }),
    );
  }

  viewportSize(): Size | null {
    return this.#core.viewport;
  }

  addLocatorHandler(
    locator: playwright.Locator,
    handler: (locator: playwright.Locator) => Promise<unknown>,
    options: HandlerOptions = {},
  ): Promise<void> {
    checkOptions(options, ['noWaitAfter', 'times']);
    return Promise.resolve(
      this.#core
        .part(LocatorHandlers)
        .add({ ...options, locator: requireLocator(locator), run: () => handler(locator) }),
    );
  }

  removeLocatorHandler(locator: playwright.Locator): Promise<void> {
    return Promise.resolve(this.#core.part(LocatorHandlers).remove(requireLocator(locator)));
  }

  setDefaultTimeout(timeout: number): void {
    this.#core.timeouts.action = timeout;
  }

  setDefaultNavigationTimeout(timeout: number): void {
    this.#core.timeouts.navigation = timeout;
  }

  requestGC(): Promise<void> {
    return this.#run('requestGC', { kind: 'read' }, collectGarbage);
  }

  bringToFront(): Promise<void> {
    return this.#run('bringToFront', { kind: 'action' }, () => this.#core.activate());
  }

  opener(): Promise<Page | null> {
    const { opener } = this.#core;
    return Promise.resolve(opener && !opener.scope.isClosed ? this.#wrap.page(opener) : null);
  }

  async close(options: { reason?: string; runBeforeUnload?: boolean } = {}): Promise<void> {
    checkOptions(options, ['reason', 'runBeforeUnload']);
    await this.#core.context.closePage(this.#core, options.reason, options.runBeforeUnload);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  video(): Video | null {
    const recording = recordings.get(this.#core);
    return recording ? this.#wrap.video(recording) : null;
  }

  isClosed(): boolean {
    return this.#core.closed.aborted;
  }

  // Requests

  route(url: UrlMatch, handler: RouteHandler, options?: { times?: number }): Promise<Disposable> {
    return this.#core.context
      .part(Router)
      .add({ page: this.#core, url, handler, run: routeRunner(handler, this.#wrap) }, options);
  }

  unroute(url: UrlMatch, handler?: RouteHandler): Promise<void> {
    return this.#core.context.part(Router).remove(this.#core, url, handler);
  }

  unrouteAll(options?: UnrouteOptions): Promise<void> {
    return this.#core.context.part(Router).removeAll(this.#core, options);
  }

  routeFromHAR(har: string, options?: HarRouteOptions): Promise<void> {
    return routeFromHar(this.#core.context, this.#core, har, options);
  }

  routeWebSocket(url: UrlMatch, handler: WebSocketHandler): Promise<void> {
    return this.#core.context
      .part(SocketRouter)
      .add(this.#core, url, (route) => handler(this.#wrap.socketRoute(route)));
  }

  requests(): Promise<Request[]> {
    return this.#run('requests', { kind: 'read' }, async () =>
      (await this.#core.context.part(Traffic).requestsOf(this.#core)).map((exchange) => this.#wrap.request(exchange)),
    );
  }

  waitForRequest(wanted: UrlOrPredicate<Request>, options?: WaitOptions): Promise<Request> {
    return this.#waitForMessage('waitForRequest', 'request', wanted, options);
  }

  waitForResponse(wanted: UrlOrPredicate<Response>, options?: WaitOptions): Promise<Response> {
    return this.#waitForMessage('waitForResponse', 'response', wanted, options);
  }

  setExtraHTTPHeaders(headers: Headers): Promise<void> {
    const { context } = this.#core;
    return applyChange(context, 'setExtraHTTPHeaders()', () => setExtraHeaders(context, headers, this.#core));
  }

  // Scripts and emulation

  addInitScript(...args: Parameters<typeof addInitScript>[2]): Promise<Disposable> {
    return addInitScript(this.#core.context, this.#core, args);
  }

  exposeFunction(name: string, callback: Exposed): Promise<Disposable> {
    return this.#core.context.part(ExposedFunctions).add(this.#core, name, callback);
  }

  exposeBinding(name: string, callback: Binding): Promise<Disposable> {
    return this.#core.context.part(ExposedFunctions).bind(this.#core, name, bindingRunner(callback, this.#wrap));
  }

  addScriptTag(...args: Args<'addScriptTag'>): Promise<ElementHandle> {
    return this.mainFrame().addScriptTag(...args);
  }

  addStyleTag(...args: Args<'addStyleTag'>): Promise<ElementHandle> {
    return this.mainFrame().addStyleTag(...args);
  }

  emulateMedia(options: MediaOptions = {}): Promise<void> {
    const { context } = this.#core;
    return applyChange(context, 'emulateMedia()', () => context.part(Media).emulate(options, this.#core));
  }

  get clock(): Clock {
    return this.context().clock;
  }

  // Events

  consoleMessages(options?: HistoryOptions): Promise<ConsoleMessage[]> {
    return this.#run('consoleMessages', { kind: 'read' }, async () =>
      (await loggedMessages(this.#core, options)).map((entry) => this.#wrap.consoleMessage(entry, this.#core)),
    );
  }

  clearConsoleMessages(): Promise<void> {
    return this.#run('clearConsoleMessages', { kind: 'read' }, () => clearLog(this.#core, 'messages'));
  }

  pageErrors(options?: HistoryOptions): Promise<Error[]> {
    return this.#run('pageErrors', { kind: 'read' }, () => loggedErrors(this.#core, options));
  }

  clearPageErrors(): Promise<void> {
    return this.#run('clearPageErrors', { kind: 'read' }, () => clearLog(this.#core, 'errors'));
  }

  on<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    this.#listeners.add('on', event, listener);
    return this;
  }

  once<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    this.#listeners.add('once', event, listener);
    return this;
  }

  prependListener<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    this.#listeners.add('prependListener', event, listener);
    return this;
  }

  off<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    this.#listeners.remove(event, listener);
    return this;
  }

  addListener<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    return this.on(event, listener);
  }

  removeListener<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    return this.off(event, listener);
  }

  removeAllListeners(event?: string): this;
  removeAllListeners(event: string | undefined, options: RemovalOptions): Promise<void>;
  removeAllListeners(event?: string, options?: RemovalOptions): this | Promise<void> {
    return this.#listeners.clear(event, options) ?? this;
  }

  listeners(event: keyof PageEvents): unknown[] {
    return this.#listeners.of(event);
  }

  listenerCount(event: keyof PageEvents): number {
    return this.listeners(event).length;
  }

  emit<Name extends keyof PageEvents>(event: Name, value: PageEvents[Name]): boolean {
    return this.#listeners.emit(event, value);
  }

  getMaxListeners(): number {
    return 0;
  }

  /** Does nothing, since there is no limit. */
  setMaxListeners(): this {
    return this;
  }

  async waitForEvent<Name extends keyof PageEvents>(
    event: Name,
    wait?: EventWait<PageEvents[Name]>,
  ): Promise<PageEvents[Name]> {
    const options = eventOptions(wait);
    return this.#listeners.wait(event, (next) =>
      this.#run(`waitForEvent('${event}')`, { kind: 'wait', options, accepts: ['predicate'] }, (call) => {
        call.outlivesPage = event === 'close';
        return next(call, options.predicate);
      }),
    );
  }

  // The older way to write actions. As in Playwright, they take the first match unless `strict` is set.

  check(...args: Args<'check'>): Promise<void> {
    return this.mainFrame().check(...args);
  }

  click(...args: Args<'click'>): Promise<void> {
    return this.mainFrame().click(...args);
  }

  dblclick(...args: Args<'dblclick'>): Promise<void> {
    return this.mainFrame().dblclick(...args);
  }

  dispatchEvent(...args: Args<'dispatchEvent'>): Promise<void> {
    return this.mainFrame().dispatchEvent(...args);
  }

  fill(...args: Args<'fill'>): Promise<void> {
    return this.mainFrame().fill(...args);
  }

  focus(...args: Args<'focus'>): Promise<void> {
    return this.mainFrame().focus(...args);
  }

  getAttribute(...args: Args<'getAttribute'>): Promise<string | null> {
    return this.mainFrame().getAttribute(...args);
  }

  hover(...args: Args<'hover'>): Promise<void> {
    return this.mainFrame().hover(...args);
  }

  tap(...args: Args<'tap'>): Promise<void> {
    return this.mainFrame().tap(...args);
  }

  innerHTML(...args: Args<'innerHTML'>): Promise<string> {
    return this.mainFrame().innerHTML(...args);
  }

  innerText(...args: Args<'innerText'>): Promise<string> {
    return this.mainFrame().innerText(...args);
  }

  inputValue(...args: Args<'inputValue'>): Promise<string> {
    return this.mainFrame().inputValue(...args);
  }

  isChecked(...args: Args<'isChecked'>): Promise<boolean> {
    return this.mainFrame().isChecked(...args);
  }

  isDisabled(...args: Args<'isDisabled'>): Promise<boolean> {
    return this.mainFrame().isDisabled(...args);
  }

  isEditable(...args: Args<'isEditable'>): Promise<boolean> {
    return this.mainFrame().isEditable(...args);
  }

  isEnabled(...args: Args<'isEnabled'>): Promise<boolean> {
    return this.mainFrame().isEnabled(...args);
  }

  isHidden(...args: Args<'isHidden'>): Promise<boolean> {
    return this.mainFrame().isHidden(...args);
  }

  isVisible(...args: Args<'isVisible'>): Promise<boolean> {
    return this.mainFrame().isVisible(...args);
  }

  press(...args: Args<'press'>): Promise<void> {
    return this.mainFrame().press(...args);
  }

  selectOption(...args: Args<'selectOption'>): Promise<string[]> {
    return this.mainFrame().selectOption(...args);
  }

  setChecked(...args: Args<'setChecked'>): Promise<void> {
    return this.mainFrame().setChecked(...args);
  }

  setInputFiles(...args: Args<'setInputFiles'>): Promise<void> {
    return this.mainFrame().setInputFiles(...args);
  }

  textContent(...args: Args<'textContent'>): Promise<string | null> {
    return this.mainFrame().textContent(...args);
  }

  type(...args: Args<'type'>): Promise<void> {
    return this.mainFrame().type(...args);
  }

  uncheck(...args: Args<'uncheck'>): Promise<void> {
    return this.mainFrame().uncheck(...args);
  }

  dragAndDrop(...args: Args<'dragAndDrop'>): Promise<void> {
    return this.mainFrame().dragAndDrop(...args);
  }

  waitForSelector(selector: string, options?: SelectorWait<'attached' | 'visible'>): Promise<ElementHandle>;
  waitForSelector(selector: string, options: SelectorWait<'detached' | 'hidden'>): Promise<null>;
  waitForSelector(selector: string, options: SelectorWait): Promise<ElementHandle | null>;
  waitForSelector(selector: string, options?: SelectorWait): Promise<ElementHandle | null> {
    return this.mainFrame().waitForSelector(selector, options ?? {});
  }

  $(selector: string, options?: Strict): Promise<ElementHandle | null> {
    return this.mainFrame().$(selector, options);
  }

  $$(selector: string): Promise<ElementHandle[]> {
    return this.mainFrame().$$(selector);
  }

  $eval<R>(selector: string, fn: PageFunction<R>, arg?: unknown): Promise<R> {
    return this.mainFrame().$eval(selector, fn, arg);
  }

  $$eval<R>(selector: string, fn: PageFunction<R>, arg?: unknown): Promise<R> {
    return this.mainFrame().$$eval(selector, fn, arg);
  }

  // Debugging

  /** In a visible browser, holds the test until you resume it or step from the page's toolbar. Headless, it returns at once. */
  pause(): Promise<void> {
    const site = new CallSite();
    return inspect().pause({ page: this.#core, location: () => site.location });
  }

  async pickLocator(): Promise<Locator> {
    return this.#wrap.locator((await inspect().pick(this.#core)).locator);
  }

  cancelPickLocator(): Promise<void> {
    return inspect().cancelPick(this.#core);
  }

  hideHighlight(): Promise<void> {
    return this.#run('hideHighlight', { kind: 'read' }, () => inspect().removeHighlight(this.#core));
  }

  // Playwright's members that are not supported.

  get screencast(): never {
    return refuse('page.screencast', 'Set the `video` option; the recording is attached to the test.');
  }

  get webmcp(): never {
    return refuse('page.webmcp', 'Use `evaluate`.');
  }

  #chain(link: Query): Locator {
    return this.#wrap.locator(this.#root.chain(link));
  }

  #run<T>(title: string, spec: Omit<CallSpec, 'title'>, body: (call: Call) => Promise<T>): Promise<T> {
    return runCall(this.#core, { ...spec, title }, body);
  }

  async #navigate(
    title: string,
    options: WaitOptions,
    body: (call: Call) => Promise<void>,
    more: string[] = [],
  ): Promise<Response | null> {
    const spec = { kind: 'navigation', options, accepts: ['waitUntil', ...more] } as const;
    const exchange = await this.#run(title, spec, (call) => withDocument(call, () => body(call)));
    return this.#core.browser.hasBidi
      ? exchange && this.#wrap.response(exchange)
      : this.#wrap.unknownResponse(this.#core);
  }

  async #waitForMessage<Name extends 'request' | 'response'>(
    method: string,
    event: Name,
    wanted: UrlOrPredicate<PageEvents[Name]>,
    options?: WaitOptions,
  ): Promise<PageEvents[Name]> {
    const isUrl = typeof wanted === 'string' || types.isRegExp(wanted);
    const accepts: EventPredicate<PageEvents[Name]> = isUrl
      ? (message) => urlMatcher(wanted, this.#core.context.options.baseURL)(message.url())
      : wanted;
    return this.#listeners.wait(event, (next) =>
      this.#run(isUrl ? `${method} ${show(wanted)}` : method, { kind: 'wait', options }, (call) => {
        const seen: string[] = [];
        return next(call, (message) => {
          seen.push(shorten(message.url(), 200));
          call.last = new NotYet(`no ${event} matches. The latest:\n${seen.slice(-URLS_SHOWN).join('\n')}`);
          return accepts(message);
        });
      }),
    );
  }
}
