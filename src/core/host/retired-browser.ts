// Keeps a replaced browser running for as long as contexts from `newContext()` are still open in it.
import { log } from '../../base/log';
import type { CoreBrowser } from '../browser';
import { stopRoutedPages } from './stop-routed-pages';

export class RetiredBrowser {
  private kept?: { browser: CoreBrowser; reason: string };

  /** Keeps at most one browser, since suites leave contexts open, and none on a Grid, where it would use a slot. */
  async keepOrEnd(browser: CoreBrowser, reason: string): Promise<void> {
    const { session, otherUserContexts, closed } = browser;
    await stopRoutedPages(browser);
    if (!otherUserContexts.size || closed.aborted || !session.isLocal) return session.end(reason);
    await this.end();
    log.reset(`${session.label} stays for the ${otherUserContexts.size} other contexts in it`);
    this.kept = { browser, reason };
    browser.onLastContextRemoved = () => session.end(reason);
  }

  async end(): Promise<void> {
    const { kept } = this;
    this.kept = undefined;
    await kept?.browser.session.end(kept.reason);
  }
}
