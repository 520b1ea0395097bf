// The state behind one Browser: the contexts that were made through it. They live until they are closed, across tests.
import { EventEmitter } from 'node:events';
import type { WebDriver } from 'selenium-webdriver';
import { log } from '../../base/log';
import type { SessionSettings } from '../../browsers/settings';
import { PageClosedError } from '../../errors';
import { checkContextOptions } from '../../launch/option-types';
import { readSettings } from '../../launch/read-settings';
import type { DevToolsChannel } from '../../protocol/devtools-channel';
import type { CoreBrowser } from '../browser';
import type { ContextOptions, CoreContext } from '../context';
import { ContextClosing } from '../lifetime/context-closing';
import { openDevTools } from '../devtools/sessions';
import type { NewContextOptions } from '../emulation/apply-options';
import type { CorePage } from '../page';
import type { BrowserHost } from './browser-host';
import { canHold, inOwnSession, inProfile, inUserContext } from './new-context';

export interface ContextsSetUp {
  /** Whether this is the worker's browser, which tests share and which is replaced when necessary. */
  isShared: boolean;
  driver(): Promise<WebDriver>;
  /** Checks the options, and returns a function that applies them to a context. */
  prepare(options: NewContextOptions): (context: CoreContext) => Promise<void>;
}

const VIEWPORT = { width: 1280, height: 720 };
const owners = new WeakMap<CoreContext, Contexts>();

export const ownerOf = (context: CoreContext): Contexts | undefined => owners.get(context);

export class Contexts extends EventEmitter<{ context: [CoreContext]; disconnected: [] }> {
  version = '';
  private readonly all = new Set<CoreContext>();
  private readonly creating = new Set<Promise<unknown>>();
  private life = new AbortController();

  constructor(
    readonly host: BrowserHost,
    private readonly setUp: ContextsSetUp,
  ) {
    super();
  }

  get list(): CoreContext[] {
    return [...this.all].filter((context) => !context.part(ContextClosing).hasBegun);
  }

  get isConnected(): boolean {
    return !this.life.signal.aborted && !this.host.current?.closed.aborted;
  }

  /** Starts the browser if need be. */
  async browser(): Promise<CoreBrowser> {
    this.life.signal.throwIfAborted();
    const browser = await this.host.ready(this.settings);
    browser.closed.throwIfAborted();
    return this.register(browser);
  }

  /** Adds the test's own context to `list`. */
  adopt(context: CoreContext): void {
    if (this.all.has(context)) return;
    this.register(context.browser);
    this.add(context);
    context.scope.add(() => this.all.delete(context));
  }

  /** With `isPersistent`, the context is the browser's default one, and closing it ends the browser. */
  async create(given: NewContextOptions, isPersistent = false): Promise<CoreContext> {
    checkContextOptions(given);
    const creating = this.open({ ...this.host.worker.test?.contextOptions, ...given }, isPersistent);
    this.creating.add(creating);
    return creating.finally(() => this.creating.delete(creating));
  }

  /** A page in a context that closes with it. */
  async createPage(given: NewContextOptions): Promise<CorePage> {
    const context = await this.create(given);
    const close = (): Promise<void> => context.part(ContextClosing).close();
    const page = await context.newPage().catch((error: unknown) => close().then(() => Promise.reject(error as Error)));
    context.pageClosed.on(page, () => {
      if (context.part(ContextClosing).hasBegun) return;
      page.contextClosing = close().catch(log.api.dropped('the page that was to close has closed'));
    });
    return page;
  }

  /** Opens a DevTools session with the browser. One that a test opens is detached when the test ends. */
  async openDevTools(): Promise<DevToolsChannel> {
    const { isShared } = this.setUp;
    const browser = await this.browser();
    if (isShared && this.host.isInTest) await this.host.acquire();
    return openDevTools(browser, (isShared && this.host.isInTest && this.host.worker.test?.scope) || browser.scope);
  }

  async close(reason = 'the browser has been closed'): Promise<void> {
    const wasOpen = !this.life.signal.aborted;
    this.life.abort(new PageClosedError(reason));
    await Promise.allSettled(this.creating);
    const closings = await Promise.allSettled([...this.all].map((each) => each.part(ContextClosing).close(reason)));
    if (!this.setUp.isShared) await this.host.close();
    if (wasOpen) this.emit('disconnected');
    for (const closing of closings) if (closing.status === 'rejected') throw closing.reason;
  }

  /** Makes the worker's browser usable again after a test has called `browser.close()`. */
  reopen(): void {
    if (this.life.signal.aborted) this.life = new AbortController();
  }

  private get settings(): SessionSettings {
    return (this.setUp.isShared && this.host.worker.test?.settings) || this.host.settings;
  }

  private register(browser: CoreBrowser): CoreBrowser {
    if (!this.version && !this.setUp.isShared) {
      const close = (): unknown => this.close((browser.closed.reason as Error).message);
      browser.scope.add(() => void Promise.resolve(close()).catch(log.api.dropped('the browser has gone')));
    }
    this.version = (browser.session.capabilities.browserVersion as string | undefined) ?? 'unknown';
    return browser;
  }

  private add(context: CoreContext): void {
    this.all.add(context);
    owners.set(context, this);
    this.emit('context', context);
  }

  private async open(options: NewContextOptions, isPersistent: boolean): Promise<CoreContext> {
    const { otherContexts, onNewContext } = this.host.worker;
    const apply = this.setUp.prepare(options);
    const context = await this.place(options, isPersistent);
    const closing = context.part(ContextClosing);
    const { remove } = closing;
    closing.remove = async () => remove?.().finally(() => this.all.delete(context));
    try {
      await apply(context);
      for (const hook of onNewContext) await hook(context);
    } catch (error) {
      await closing.close();
      throw error;
    }
    otherContexts.add(context);
    context.scope.add(() => otherContexts.delete(context));
    this.add(context);
    return context;
  }

  private async place(options: NewContextOptions, isPersistent: boolean): Promise<CoreContext> {
    const { test } = this.host.worker;
    const { proxy: _proxy, ignoreHTTPSErrors: _ignores, ...fixed } = this.settings;
    const settings = readSettings({ ...options, ...fixed });
    const { baseURL, viewport = VIEWPORT, extraHTTPHeaders, httpCredentials, userAgent } = options;
    const own: ContextOptions = {
      baseURL,
      viewport,
      testIdAttribute: 'data-testid',
      ...test?.callOptions,
      driver: () => this.setUp.driver(),
      request: {
        extraHTTPHeaders,
        httpCredentials,
        userAgent,
        proxy: settings.proxy,
        ignoreHTTPSErrors: settings.ignoreHTTPSErrors,
      },
    };
    const browser = await this.browser();
    if (isPersistent) return inProfile(browser, own, () => this.host.close());
    // A context from `beforeAll` has to survive the tests, so it needs its own browser if each test replaces ours.
    const wouldBeLost = this.setUp.isShared && test?.replacesBrowser && !this.host.isInTest;
    return canHold(browser, settings) && !wouldBeLost
      ? inUserContext(browser, settings, own)
      : inOwnSession(browser, settings, own, this.life.signal);
  }
}
