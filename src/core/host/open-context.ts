// Creates a context, with the features that have to follow the browser's events from the start.
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import type { CoreBrowser } from '../browser';
import { LogHistory } from '../events/console';
import { CoreContext, type ContextOptions } from '../context';
import { Dialogs } from '../events/dialogs';
import { Downloads } from '../events/downloads';
import { EnginePreload } from '../engine/client';
import { Documents } from '../network/documents';
import { PendingRequests } from '../network/pending-requests';
import { Traffic } from '../network/traffic';
import type { CorePage } from '../page';

const CLASSIC_POLL_MS = 100;

/** Without BiDi there are no events, so new tabs and dialogs are found by polling. */
function pollBrowser(context: CoreContext): void {
  const { connection } = context;
  let isAsking = false;
  const askOnce = async (): Promise<void> => {
    await connection.tabs();
    for (const page of context.pages)
      if (context.part(Dialogs).opened.hasListeners(page)) await connection.dialog(page.id);
  };
  const timer = setInterval(() => {
    if (isAsking) return;
    isAsking = true;
    void askOnce()
      .catch(log.protocol.dropped('the browser is asked again soon'))
      .then(() => (isAsking = false));
  }, CLASSIC_POLL_MS);
  context.scope.add(() => clearInterval(timer));
}

export function createContext(
  browser: CoreBrowser,
  parent: Scope,
  userContext: string,
  options: ContextOptions,
): CoreContext {
  const context = new CoreContext(browser, parent, userContext, options);
  for (const Part of [Traffic, PendingRequests, Documents, Downloads, Dialogs, LogHistory]) context.part<unknown>(Part);
  if (!browser.hasBidi) pollBrowser(context);
  return context;
}

/** With `isolation: 'none'`, a test begins with the tabs of the last one, wherever they are. */
async function inheritTabs(context: CoreContext): Promise<void> {
  const { connection } = context;
  for (const tab of await connection.tabs(context.userContext)) {
    const { mainFrame } = context.pageOfTab(tab) ?? (await context.newPage(tab));
    if (await connection.dialog(tab)) await connection.answerDialog(tab, false);
    if (!mainFrame.isNavigating)
      await mainFrame.refreshUrl().catch(log.api.dropped("the page's next call learns its URL"));
  }
}

/** Gives the test's own context the browser's main tab. With `inherit`, also what the last test left open. */
export async function openMainPage(context: CoreContext, { inherit = false } = {}): Promise<CorePage> {
  const { browser } = context;
  const [page] = await Promise.all([context.takeOver(browser.mainTab), browser.part(EnginePreload).done]);
  if (inherit) await inheritTabs(context);
  return page;
}
