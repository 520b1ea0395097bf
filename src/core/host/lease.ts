// One test's use of the worker's browser. Nothing starts until the test first touches the browser.
import type { Isolation, SessionSettings } from '../../browsers/settings';
import { PageClosedError } from '../../errors';
import type { CoreBrowser } from '../browser';
import type { ContextOptions, CoreContext } from '../context';
import type { CorePage } from '../page';
import type { BrowserHost, BrowserRequest } from './browser-host';
import { createContext, openMainPage } from './open-context';

export class Lease implements BrowserRequest {
  /** Set once the test has touched the browser. */
  context?: CoreContext;
  /** These run in turn when the test first touches the browser, before its first command. */
  readonly onOpen: ((context: CoreContext) => unknown)[] = [];
  /** Runs before those, while the main tab is no page yet. */
  beforePage?: (context: CoreContext, mainTab: string) => Promise<void>;
  timeout?: number;
  private page?: CorePage;

  constructor(
    readonly host: BrowserHost,
    readonly settings: SessionSettings,
    readonly isolation: Isolation,
    private readonly options: ContextOptions,
  ) {
    host.beginTest(this);
  }

  async prepare(browser: CoreBrowser): Promise<void> {
    const context = (this.context = createContext(browser, browser.testScope, browser.userContext, this.options));
    await this.beforePage?.(context, browser.mainTab);
    this.page = await openMainPage(context, { inherit: this.isolation === 'none' });
    for (const hook of this.onOpen) await hook(context);
  }

  /** Starts the browser if need be. */
  async open(): Promise<CorePage> {
    await this.host.acquire();
    return this.page as CorePage;
  }

  async end(): Promise<void> {
    try {
      await this.context?.close(new PageClosedError('the test that this page belongs to has ended'));
    } finally {
      this.host.endTest();
    }
  }
}
