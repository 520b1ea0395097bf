// On a Grid, the browser outlives its session by a moment. Pages with routes are closed first, or they would send their
// mocked requests to the real server.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { CoreBrowser } from '../browser';
import { RouteGuards } from '../network/guards';

const CLOSING_MS = 10_000;

export async function stopRoutedPages(browser: CoreBrowser): Promise<void> {
  const { connection, session, scope, userContext } = browser;
  if (session.isLocal || scope.isClosed || !browser.part(RouteGuards).byUserContext.size) return;
  const tabs = connection.knownTabs();
  // Open a blank tab first, since closing the last one would end the browser without the Grid knowing.
  const closing = connection.openTab(userContext).then(() => Promise.all(tabs.map((tab) => connection.closeTab(tab))));
  await within(CLOSING_MS, closing, () => undefined).catch(log.reset.dropped('the browser is about to end'));
}
