// A worker's one browser: started on first use, cleaned between tests, and replaced when it cannot be.
import { isDeepStrictEqual } from 'node:util';
import { log } from '../../base/log';
import type { Isolation, SessionSettings } from '../../browsers/settings';
import { SessionError } from '../../errors';
import { SlotSharing } from '../../launch/grid/slot-sharing';
import { canHandOver, handOver, takeOver } from '../../launch/hand-over';
import type { Session } from '../../launch/session';
import { startSession } from '../../launch/start-session';
import { CoreBrowser } from '../browser';
import { LogSubscription } from '../events/console';
import type { CoreContext } from '../context';
import { Replacements } from './replacements';
import { resetBrowser } from './reset';
import { RetiredBrowser } from './retired-browser';
import { stopRoutedPages } from './stop-routed-pages';
import type { WorkerState } from './worker-state';

/** What one test asks of the browser. */
export interface BrowserRequest {
  readonly settings: SessionSettings;
  readonly isolation: Isolation;
  /** Set once it is prepared. */
  readonly context?: CoreContext;
  /** How long the test may take, in milliseconds. */
  readonly timeout?: number;
  /** Runs once, before the test's first command. */
  prepare(browser: CoreBrowser): Promise<void>;
}

/** Without BiDi there are no user contexts, so `isolation: 'context'` needs a new browser too. */
const needsNewBrowser = (isolation: Isolation | undefined, { bidi }: Session): boolean =>
  isolation === 'session' || (isolation === 'context' && !bidi);

export class BrowserHost {
  private browser?: CoreBrowser;
  /** `moved` means that the browser is in a new user context that no test has used. */
  private condition: 'new' | 'moved' | 'reset' | 'used' = 'new';
  /** Set once a changed profile has forced a new browser. Later browsers then run tests in a separate user context. */
  private hadDirtyProfile = false;
  private slotSharing?: SlotSharing;
  private request?: BrowserRequest;
  private chosen?: Promise<CoreBrowser>;
  private acquired?: Promise<CoreBrowser>;
  private cleaning: Promise<unknown> = Promise.resolve();
  private readonly replacements = new Replacements();
  private readonly retired = new RetiredBrowser();
  private readonly life = new AbortController();

  /** `settings` apply outside tests: in `beforeAll`, `afterAll` and worker fixtures. */
  constructor(
    readonly worker: WorkerState,
    public settings: SessionSettings,
  ) {}

  /** The browser as it is now, without starting one. */
  get current(): CoreBrowser | undefined {
    return this.browser;
  }

  /** The running test's own context, if it has touched the browser. */
  get context(): CoreContext | undefined {
    return this.request?.context;
  }

  /** The browser, if a hook or the running test has used it since it was last cleaned. */
  get inUse(): CoreBrowser | undefined {
    return this.acquired && this.browser;
  }

  get isInTest(): boolean {
    return !!this.request;
  }

  /** The browser for a `newContext()` call. Outside a test, it is started with `settings`. */
  ready(settings: SessionSettings): Promise<CoreBrowser> {
    return this.choose(settings);
  }

  /** The browser for the running test or hook. If it is lost during a test, it is not replaced until the test ends. */
  acquire(): Promise<CoreBrowser> {
    const { request } = this;
    return (this.acquired ??= this.choose().then(async (browser) => {
      this.condition = 'used';
      await request?.prepare(browser);
      return browser;
    }));
  }

  beginTest(request: BrowserRequest): void {
    this.release('none');
    this.request = request;
  }

  /** Has a browser ready for the test, without counting it as used. */
  async warmUp(): Promise<void> {
    await this.choose().catch(log.launch.dropped("the test's first command gets it"));
  }

  /** Cleaning goes on in the background, while the runner moves to the next test. */
  endTest(): void {
    this.release(this.request?.isolation ?? 'reset');
    this.request = undefined;
  }

  /** Ends the browser for the rest of the test. After a hook's call, the next command starts another. */
  async quit(): Promise<void> {
    const browser = await (this.request ? this.acquire() : this.browser);
    await browser?.session.end('the test called driver.quit()');
    if (!this.request) this.release('none');
  }

  /** Like `close`, but hands the browser to the next worker if it can be reset. */
  async leave(): Promise<void> {
    if (this.browser && canHandOver(this.browser.session)) {
      await Promise.allSettled([this.chosen, this.cleaning]);
      const { browser } = this;
      const replaceReason = browser && this.condition === 'used' ? await this.reset(browser) : undefined;
      if (replaceReason) await this.discard(replaceReason);
      else if (browser && !(await browser.scope.close()).length) await handOver(browser.session);
    }
    await this.close();
  }

  async close(): Promise<void> {
    this.life.abort(new SessionError('The worker has stopped, and starts no more browsers.'));
    if (this.browser) await stopRoutedPages(this.browser);
    await this.browser?.session.end('its worker has stopped');
    await Promise.allSettled([this.chosen, this.cleaning]);
    await this.discard('its worker has stopped');
    await this.retired.end();
  }

  private choose(wanted?: SessionSettings): Promise<CoreBrowser> {
    const { request } = this;
    return (this.chosen ??= this.cleaning.then(async () => {
      const { browser } = this;
      const settings = request?.settings ?? wanted ?? browser?.session.settings ?? this.settings;
      const replaceReason = browser && (await this.reasonToReplace(browser, settings, request?.isolation));
      if (browser && !replaceReason) return browser;
      if (replaceReason) await this.discard(replaceReason);
      return this.start(settings, request?.isolation);
    }));
  }

  private async start(settings: SessionSettings, isolation?: Isolation): Promise<CoreBrowser> {
    let inherited = await takeOver(settings);
    if (inherited && !inherited.isNew && needsNewBrowser(isolation, inherited.session))
      inherited = void (await inherited.session.end(`the test has \`isolation: '${isolation}'\``));
    const session = inherited?.session ?? (await startSession(settings, this.life.signal));
    const { wipe } = session.connection;
    const isProfileUnfit = !!wipe?.avoidsProfile && (!inherited || inherited.isNew);
    const avoidsProfile = (isProfileUnfit || (this.hadDirtyProfile && !inherited)) && !wipe?.profileFeature;
    const movesFirst = !!session.bidi && (isolation === 'context' || avoidsProfile);
    const setUp = async (): Promise<CoreBrowser> => {
      const browser = await CoreBrowser.open(this.worker, session);
      // Subscribing makes the browser replay earlier tests' console messages, so do it before anything listens.
      if (inherited && !inherited.isNew) await browser.part(LogSubscription).started;
      if (movesFirst) await browser.enterNewUserContext();
      return browser;
    };
    this.browser = await setUp().catch(async (error: unknown) => {
      await session.end('it could not be set up');
      throw error;
    });
    this.condition = movesFirst ? 'moved' : inherited && !inherited.isNew ? 'reset' : 'new';
    this.slotSharing = settings.gridUrl ? new SlotSharing(session) : undefined;
    return this.browser;
  }

  /** The reason why the next test needs another browser, or undefined. It resets this one if that is due. */
  private async reasonToReplace(
    browser: CoreBrowser,
    settings: SessionSettings,
    isolation: Isolation = 'none',
  ): Promise<string | undefined> {
    if (browser.scope.isClosed) return (browser.closed.reason as Error).message;
    if (!isDeepStrictEqual(browser.session.settings, settings)) return 'the next test has other launch settings';
    if (needsNewBrowser(isolation, browser.session) && this.condition !== 'new')
      return `the next test has \`isolation: '${isolation}'\``;
    if (this.slotSharing?.isTooOldFor(this.request?.timeout))
      return 'the vendor could end its session during the next test';
    if (
      this.slotSharing &&
      !(await this.slotSharing.canContinue({ mayYield: isolation !== 'none' && !browser.otherUserContexts.size }))
    )
      return 'its session on the Grid is over, or another worker is waiting for the slot';
    if (isolation === 'context' && browser.hasBidi && this.condition !== 'moved') return this.reset(browser, isolation);
    if (this.condition !== 'used') return undefined;
    if (isolation === 'reset') return this.reset(browser);
    return browser.ensureMainTab().then(
      () => undefined,
      (error: Error) => `it cannot open a tab: ${error.message}`,
    );
  }

  private release(isolation: Isolation): void {
    const pending = this.acquired ?? this.chosen;
    this.acquired = this.chosen = undefined;
    if (!pending) return;
    this.cleaning = Promise.allSettled([pending]).then(async () => {
      if (!this.browser || this.condition !== 'used' || isolation === 'none') return;
      const replaceReason = needsNewBrowser(isolation, this.browser.session)
        ? `the test had \`isolation: '${isolation}'\``
        : await this.reset(this.browser, isolation);
      if (replaceReason) await this.discard(replaceReason);
    });
  }

  private async reset(browser: CoreBrowser, isolation?: Isolation): Promise<string | undefined> {
    const began = performance.now();
    const { userContext } = browser;
    const replaceReason = await resetBrowser(
      browser,
      isolation === 'context' ? "a test has `isolation: 'context'`" : undefined,
    );
    if (!this.life.signal.aborted) this.replacements.note(replaceReason);
    if (replaceReason) return replaceReason;
    this.condition = browser.userContext === userContext ? 'reset' : 'moved';
    log.reset(`${browser.session.label} is clean after ${Math.round(performance.now() - began)} ms`);
    return undefined;
  }

  private async discard(reason: string): Promise<void> {
    const { browser } = this;
    this.browser = undefined;
    this.hadDirtyProfile ||= !!browser?.profileChange;
    if (browser && !this.life.signal.aborted) log.reset(`${browser.session.label} is replaced: ${reason}`);
    if (browser) await this.retired.keepOrEnd(browser, reason);
  }
}
