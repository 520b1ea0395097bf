// A Grid's browser outlives its session by a moment. Its pages would send what routes were answering to the real server.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { CoreBrowser } from '../browser';
import { RouteGuards } from '../network/guards';

const CLOSING_MS = 10_000;

export async function stopRoutedPages(browser: CoreBrowser): Promise<void> {
  const { connection, session, scope, userContext } = browser;
  if (session.isLocal || scope.isClosed || !browser.part(RouteGuards).byUserContext.size) return;
  const tabs = connection.knownTabs();
  // Closing the last tab would end the browser before the Grid has been told.
  const closing = connection.openTab(userContext).then(() => Promise.all(tabs.map((tab) => connection.closeTab(tab))));
  await within(CLOSING_MS, closing, () => undefined).catch(log.reset.dropped('the browser is about to end'));
}
