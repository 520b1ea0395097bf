// One running browser. It owns the contexts in it.
import { log } from '../base/log';
import { Queue } from '../base/queue';
import { Scope } from '../base/scope';
import { UnsupportedError } from '../errors';
import type { Session } from '../launch/session';
import { ignoreCodes } from '../protocol/classify-error';
import { DEFAULT_USER_CONTEXT, listen, type Connection } from '../protocol/connection';
import { pointDriverAt, restoreTimeouts } from '../protocol/driver-commands';
import type { Features } from '../protocol/features';
import { topFrame } from '../protocol/script';
import type { WorkerState } from './host/worker-state';
import { Owner } from './lifetime/owner';

export class CoreBrowser extends Owner {
  readonly connection: Connection;
  /** Serialises real input, since all tabs and frames share one pointer and one focus. */
  readonly input = new Queue();
  /** The user contexts that `newContext()` has made. A reset leaves them alone. */
  readonly otherUserContexts = new Set<string>();
  /** Called when the last of `otherUserContexts` has been removed. */
  onLastContextRemoved?: () => Promise<void>;
  /** Set to the reason if a wipe may not be enough to clean the test's user context. */
  beyondWipe?: string;
  /** Set to the reason if even a new user context would not be clean. */
  profileChange?: string;
  /** Whether a page has written to the clipboard since that was last emptied. */
  hasCopied = false;
  private alteredTab?: string;
  private sinceReset = new Scope(this.scope);
  private home: { userContext: string; tab: string };

  private constructor(
    readonly worker: WorkerState,
    readonly session: Session,
  ) {
    super();
    this.connection = session.connection;
    this.home = { userContext: this.connection.userContextOf(session.firstTab), tab: session.firstTab };
    session.lost.addEventListener('abort', () => void this.scope.close(session.lost.reason as Error));
    listen(this.connection, this.scope, 'lastingChange', (reason) => this.scope.cannotUndo(reason));
    listen(this.connection, this.scope, 'beyondWipe', (reason, frame = '') => {
      const isElsewhere = this.connection.tabOf(frame) && this.connection.userContextOf(frame) !== this.userContext;
      if (!isElsewhere) this.beyondWipe ??= reason;
    });
    listen(this.connection, this.scope, 'profileChanged', (reason) => (this.profileChange ??= reason));
    listen(this.connection, this.scope, 'copied', () => (this.hasCopied = true));
    listen(this.connection, this.scope, 'tabAltered', (tab) => tab === this.mainTab && (this.alteredTab = tab));
  }

  static async open(worker: WorkerState, session: Session): Promise<CoreBrowser> {
    session.lost.throwIfAborted();
    const browser = new CoreBrowser(worker, session);
    const isInDefault = browser.userContext === DEFAULT_USER_CONTEXT;
    if (!browser.connection.wipe && browser.hasBidi && isInDefault) await browser.enterNewUserContext();
    return browser;
  }

  /** Holds the changes since the last reset: the test's own context, and what was done through `driver`. */
  get testScope(): Scope {
    return this.sinceReset;
  }

  /** The user context that the test's own tabs and cookies live in. */
  get userContext(): string {
    return this.home.userContext;
  }

  /** The tab that the test's `page` and `driver` begin in. */
  get mainTab(): string {
    return this.home.tab;
  }

  get hasBidi(): boolean {
    return !!this.connection.features;
  }

  /** Returns the BiDi features. Without BiDi, it throws an error that names `what` and the alternative. */
  require(what: string, alternative?: string): Features {
    if (this.connection.features) return this.connection.features;
    throw this.needsBidi(what, alternative);
  }

  needsBidi(what: string, alternative = 'Use Chrome, Edge or Firefox, on a Grid that passes BiDi through.'): Error {
    return new UnsupportedError(
      `${what} needs WebDriver BiDi. In this ${this.session.label} session, which lacks it, that`,
      alternative,
    );
  }

  /** Undoes what has been added since the last reset. */
  async renewTestScope(): Promise<void> {
    const old = this.sinceReset;
    this.sinceReset = new Scope(this.scope);
    // Always restore the timeouts: the reply proves that the driver is alive, and a Grid counts it as activity.
    await Promise.all([old.close(), restoreTimeouts(this.session)]);
  }

  /** Opens a new main tab if a test has closed it. */
  async ensureMainTab(): Promise<void> {
    if (!this.connection.knownTabs().includes(this.mainTab)) await this.openMainTab(this.userContext);
  }

  /** Switches to a new main tab if a test has changed the old one in a way that cannot be undone. */
  async abandonAlteredTab(): Promise<void> {
    if (this.alteredTab === this.mainTab) await this.openMainTab(this.userContext);
  }

  /** Moves to one blank tab in a new user context, and discards the old one with all that it stored. */
  async enterNewUserContext(): Promise<void> {
    const { connection, userContext: old, mainTab: oldTab } = this;
    const { userContexts } = this.require('A user context');
    await connection.prepareToMove?.();
    await this.openMainTab(await userContexts.create());
    await connection
      .copyWindowBounds?.(oldTab, this.mainTab)
      .catch(log.reset.dropped('the window can stay where it is'));
    const others = await connection.tabs(old);
    await Promise.all(others.map((tab) => connection.closeTab(tab).catch(ignoreCodes('no such frame'))));
    if (old !== DEFAULT_USER_CONTEXT) await userContexts.remove(old);
    this.beyondWipe = undefined;
  }

  private async openMainTab(userContext: string): Promise<void> {
    this.home = { userContext, tab: await this.connection.openTab(userContext) };
    await pointDriverAt(this.connection, topFrame(this.mainTab));
  }
}
