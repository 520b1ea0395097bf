// The state behind one BrowserContext. It owns the pages of one user context, and keeps them in step with the browser.
import type { WebDriver } from 'selenium-webdriver';
import { log } from '../base/log';
import type { Scope } from '../base/scope';
import { PageClosedError } from '../errors';
import { listen, type Connection, type ConnectionEvents, type Size } from '../protocol/connection';
import type { Where } from '../protocol/features';
import type { CoreBrowser } from './browser';
import type { Call } from './calls/call';
import type { CoreFrame } from './frame';

import { Owner } from './lifetime/owner';
import { CorePage, type Timeouts } from './page';
import { PageEvent } from './events/page-event';

export interface ContextOptions {
  baseURL?: string;
  viewport: Size | null;
  testIdAttribute: string;
  actionTimeout?: number;
  navigationTimeout?: number;
  /** For `context.request`, in place of the test's options. */
  request?: object;
  driver(): Promise<WebDriver>;
}

/** The options that Drivewright implements itself, as opposed to passing them to the browser. */
export interface Modes {
  acceptDownloads?: boolean;
  hasTouch?: boolean;
  isMobile?: boolean;
  javaScriptEnabled?: boolean;
  locateOnlyVisible?: boolean;
  strictSelectors?: boolean;
}

export class CoreContext extends Owner {
  modes: Modes = {};
  readonly connection: Connection;
  readonly timeouts: Timeouts;
  /** The web origins that the context has visited, in any tab or frame. */
  readonly origins = new Set<string>();
  /** Hooks that run at the start of each call on one of its pages. */
  readonly beforeCall = new Set<(call: Call) => void>();
  /** Hooks that run before the context closes, while its pages are open. If one fails, `close` rejects. */
  readonly beforeClose = new Set<() => Promise<unknown>>();
  /** Hooks that run before the test closes a page. */
  readonly beforePageCloses = new Set<(page: CorePage) => unknown>();
  /** Work that ends after its pages have closed, such as writing a video. Closing the context waits for it. */
  readonly finishing: Promise<unknown>[] = [];
  readonly pageOpened = new PageEvent();
  readonly pageClosed = new PageEvent();
  readonly loadState = new PageEvent<'domcontentloaded' | 'load'>();
  private readonly setUpWork = new Set<Promise<unknown>>();
  private readonly all = new Map<string, CorePage>();
  private readonly announced = new Map<CorePage, Promise<void>>();
  private readonly shown = new Set<CorePage>();
  private spare?: Promise<string>;
  /** While a hidden tab is being opened, this resolves to its id. */
  private hiding?: Promise<string | undefined>;

  constructor(
    readonly browser: CoreBrowser,
    parent: Scope,
    readonly userContext: string,
    readonly options: ContextOptions,
  ) {
    super(parent);
    this.connection = browser.connection;
    this.timeouts = { action: options.actionTimeout || undefined, navigation: options.navigationTimeout || undefined };
    this.followBrowser();
  }

  /** The open pages, oldest first. */
  get pages(): CorePage[] {
    return [...this.shown];
  }

  /** Set-up that calls have to wait for, such as a subscription that a new listener needs. */
  get pendingSetUp(): Promise<unknown> | undefined {
    return this.setUpWork.size ? Promise.all(this.setUpWork) : undefined;
  }

  /** Like `pendingSetUp`, but a failure is reported only to this caller, and not again to later calls. */
  awaitSetUp(): Promise<unknown> | undefined {
    if (!this.setUpWork.size) return undefined;
    return Promise.all([...this.setUpWork].map((work) => work.finally(() => this.setUpWork.delete(work))));
  }

  pageOfTab(tab: string): CorePage | undefined {
    return this.all.get(tab);
  }

  /** The page that contains this frame. */
  pageOfFrame(frame: string | null | undefined): CorePage | undefined {
    return this.all.get(this.connection.tabOf(frame ?? '') ?? '');
  }

  /** The tabs that a setting is for: those of `page`, or all of this context. */
  where(page?: CorePage): Where {
    return { userContext: this.userContext, tab: page?.id };
  }

  /** Adopts an open tab as the context's first page, without a `page` event. */
  async takeOver(tab: string): Promise<CorePage> {
    const page = new CorePage(this, tab);
    this.all.set(tab, page);
    this.shown.add(page);
    await page.setViewport(this.options.viewport);
    return page;
  }

  /** Opens a page, in a new tab or in one that the context does not know yet. */
  async newPage(existing?: string): Promise<CorePage> {
    this.closed.throwIfAborted();
    const opening = existing ?? this.spare ?? this.connection.openTab(this.userContext);
    this.spare = undefined;
    const page = this.adopt(await opening);
    await this.announced.get(page);
    return page;
  }

  /** Runs `emit` once the `page` event for this page has fired, so that the test can add its listeners first. */
  onceAnnounced(page: CorePage, emit: () => void): void {
    const announcing = this.announced.get(page);
    if (announcing) void announcing.then(emit);
    else emit();
  }

  /** Keeps an open blank tab for the next `newPage()`. */
  keepSpare(tab: string): void {
    this.spare = Promise.resolve(tab);
  }

  async prepareToClose(page: CorePage): Promise<void> {
    for (const hook of this.beforePageCloses) await hook(page);
  }

  async closePage(page: CorePage, reason?: string, runBeforeUnload = false): Promise<void> {
    if (page.scope.isClosed) return;
    await this.prepareToClose(page);
    // Closing the last window would end the session, so first open a blank tab that is hidden from the test.
    if (this.all.size === 1 && this.userContext === this.browser.userContext) await (this.spare ??= this.openHidden());
    page.closeReason = reason;
    if (runBeforeUnload) {
      this.browser.require('`runBeforeUnload`');
      return this.connection.askToClose?.(page.id);
    }
    page.closing ??= this.connection.closeTab(page.id);
    await page.closing.catch((error: unknown) => {
      // If the context closes with this page, it may end the browser before that has replied.
      if (!page.contextClosing) throw error;
    });
    await page.contextClosing;
  }

  /** Turns off the fixed viewport, so that current and future pages follow the size of their window. */
  async followWindow(): Promise<void> {
    this.options.viewport = null;
    await Promise.all(this.pages.map((page) => page.setViewport(null)));
  }

  /** Runs `job` with a temporary tab that the test cannot see: it fires no event, and is not in `pages`. */
  async withHiddenTab<T>(job: (tab: string) => Promise<T>): Promise<T> {
    const tab = await this.openHidden();
    return job(tab).finally(() => this.connection.closeTab(tab));
  }

  /** Makes the next calls wait for `work`. If it fails, so do the calls that waited for it, or else the next one. */
  setUp(work: Promise<unknown>): void {
    this.setUpWork.add(work);
    work.then(() => this.setUpWork.delete(work), log.api.dropped('the next call gets it'));
  }

  /** Listens to the browser for as long as the context lives. */
  listen<Name extends keyof ConnectionEvents>(
    name: Name,
    listener: (...args: ConnectionEvents[Name]) => unknown,
  ): void {
    listen(this.connection, this.scope, name, listener);
  }

  /** Ends pending calls while the pages are still there, so that their errors can say what they were waiting for. */
  async interrupt(): Promise<void> {
    await Promise.all([...this.all.values()].map((page) => page.interrupt()));
  }

  /** Closes the context's scope. The caller has to remove its tabs and what they stored. */
  async close(reason: Error): Promise<void> {
    await this.interrupt();
    await this.finishWork().finally(() => this.scope.close(reason));
    await Promise.all(this.finishing);
  }

  /** Runs the `beforeClose` hooks, once. */
  async finishWork(): Promise<void> {
    const hooks = [...this.beforeClose];
    this.beforeClose.clear();
    await Promise.all(hooks.map((hook) => hook()));
  }

  private followBrowser(): void {
    const frameOf = (id: string): CoreFrame | undefined => this.pageOfFrame(id)?.frame(id);
    this.listen('tabOpened', (tab, opener, userContext) => {
      if (userContext !== this.userContext) return undefined;
      const adopt = (hidden?: string): unknown => tab === hidden || this.adopt(tab, this.all.get(opener ?? ''));
      return this.hiding?.then(adopt) ?? adopt();
    });
    this.listen('tabClosed', (tab) => this.drop(tab));
    this.listen('frameAttached', (id, parent) => frameOf(parent)?.child(id));
    this.listen('frameDetached', (id) => frameOf(id)?.detach());
    this.listen('navigated', (id, url, isNewDocument) => frameOf(id)?.navigated(url, isNewDocument));
    this.listen('loadState', (id, state) => {
      const page = this.all.get(id);
      if (page) this.loadState.emit(page, state);
    });
  }

  /** Opens one at a time, since the browser's event for a new tab comes before the reply that gives us its id. */
  private async openHidden(): Promise<string> {
    while (this.hiding) await this.hiding;
    const opening = this.connection.openTab(this.userContext);
    this.hiding = opening
      .catch(log.api.dropped('whoever asked for the tab gets it'))
      .finally(() => (this.hiding = undefined));
    return opening;
  }

  private adopt(tab: string, opener?: CorePage): CorePage {
    let page = this.all.get(tab);
    if (page) return page;
    this.all.set(tab, (page = new CorePage(this, tab, opener)));
    const announcing = this.announce(page);
    this.announced.set(page, announcing);
    void announcing.then(() => this.announced.delete(page));
    return page;
  }

  private async announce(page: CorePage): Promise<void> {
    const setUp = [page.setViewport(this.options.viewport), page.opener ? page.leftBlankPage() : Promise.resolve()];
    await Promise.all(setUp.map((work) => work.catch(log.api.dropped('a popup may be gone before it is set up'))));
    if (!page.scope.isClosed) this.shown.add(page);
    this.pageOpened.emit(page);
  }

  private drop(tab: string): void {
    const page = this.all.get(tab);
    if (!page) return;
    this.all.delete(tab);
    this.shown.delete(page);
    void page.scope.close(new PageClosedError(page.closeReason ?? 'the page has been closed'));
    this.pageClosed.emit(page);
  }
}
