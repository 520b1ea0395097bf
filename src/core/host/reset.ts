// Brings a used browser back to one blank tab with nothing stored. It is wiped in place if all that the test did is known
// to be covered, and otherwise moves to a new user context. Other user contexts than the test's own are left alone.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { dropListeners, forgetLastPage } from '../../in-page/scripts/document';
import { emptyClipboard } from '../../in-page/scripts/watch-features';
import { ignoreCodes } from '../../protocol/classify-error';
import type { Connection, DialogInfo } from '../../protocol/connection';
import { runScript, topFrame, type FrameRef } from '../../protocol/script';
import type { Wipe } from '../../protocol/wipe';
import type { CoreBrowser } from '../browser';

/** The time limit for pages to respond. After it, a new browser is quicker than waiting for a page that spins. */
const STOP_PAGES_MS = 3000;
/** The time limit for pending requests. After it, a new user context is quicker than waiting for the server. */
const ANSWER_MS = 500;
const RESET_MS = 15_000;

const ignoreClosed = ignoreCodes('no such window', 'no such frame');

function fail(reason: string): never {
  throw new Error(reason);
}

/**
 * Removes a document's listeners, so that none stores anything on unload. It stops waiting if a navigation starts,
 * since Chromium then runs no script.
 */
function removePageListeners(connection: Connection, frame: FrameRef): Promise<void> {
  const isLeaving = (): boolean => connection.isNavigating(frame.id) || connection.isNavigating(frame.tab);
  if (isLeaving()) return Promise.resolve();
  return new Promise((resolve) => {
    const onNavigation = (): unknown => isLeaving() && finish();
    const finish = (): void => {
      connection.off('navigation', onNavigation);
      resolve();
    };
    connection.on('navigation', onNavigation);
    const dropping = runScript(connection, frame, 'engine', dropListeners, { args: [!!connection.clearsBaseEarly] });
    void dropping.catch(log.reset.dropped('a document that takes no script has no listeners to drop')).then(finish);
  });
}

/** Dismisses dialogs and removes listeners in all pages. Resolves to whether any tab has no pending navigation. */
async function stopPageActivity({ connection, userContext }: CoreBrowser): Promise<boolean> {
  const frames = await connection.frames(userContext);
  const tops = frames.filter(({ id, tab }) => id === tab);
  const staying = tops.filter(({ tab }) => !connection.isNavigating(tab));
  for (const { tab } of staying) if (await connection.dialog(tab)) await connection.answerDialog(tab, false);
  // Frames go first, since removing a document's listeners reopens it, which unloads its frames.
  for (const group of [frames.filter((frame) => !tops.includes(frame)), tops])
    await Promise.all(group.map((frame) => removePageListeners(connection, frame)));
  return staying.length > 0;
}

/** A response that arrives after the wipe could still set a cookie. If one is late, a new user context is needed. */
async function waitForRequests(browser: CoreBrowser, answered?: Promise<unknown>): Promise<void> {
  const giveUp = (): unknown =>
    (browser.beyondWipe ??= `a request that outlives its page had no answer after ${ANSWER_MS} ms`);
  if (answered) await within(ANSWER_MS, answered, giveUp);
}

async function keepOnlyMainTab(browser: CoreBrowser): Promise<void> {
  await browser.ensureMainTab();
  const { connection, userContext, mainTab } = browser;
  const others = connection.knownTabs(userContext).filter((tab) => tab !== mainTab);
  await Promise.all(others.map((tab) => connection.closeTab(tab).catch(ignoreClosed)));
}

async function wipeInPlace(browser: CoreBrowser, wipe: Wipe): Promise<void> {
  await browser.abandonAlteredTab();
  await keepOnlyMainTab(browser);
  const { connection, userContext, mainTab } = browser;
  await Promise.all([connection.navigate(mainTab, 'about:blank', 'normal'), connection.activate(mainTab)]);
  await waitForRequests(browser, connection.features?.network.drained(userContext));
  const released = connection.restore(mainTab);
  const [isWiped, tabs, hasOldBase] = await Promise.all([
    wipe.clear(mainTab, released),
    connection.tabs(userContext),
    runScript(connection, topFrame(mainTab), 'engine', forgetLastPage),
    released.then(() => browser.renewTestScope()),
  ]);
  if (hasOldBase) await connection.navigate(mainTab, 'about:blank', 'normal');
  if (!isWiped) browser.beyondWipe ??= 'the browser could not clear all that pages had stored';
  if (tabs.length !== 1) browser.beyondWipe ??= 'a popup opened during the reset, and may have stored something since';
}

/** The reason why a wipe is not enough, or undefined if it is. */
function whyNotWipe(browser: CoreBrowser, wipe: Wipe): string | undefined {
  const own = wipe.whyInsufficient?.();
  if (wipe.clearsAll && browser.otherUserContexts.size) return 'a wipe would clear the other open contexts too';
  return browser.profileChange ?? browser.beyondWipe ?? own;
}

async function moveToNewContext(browser: CoreBrowser, reason: string): Promise<void> {
  const { wipe } = browser.connection;
  if (browser.profileChange || !browser.hasBidi) fail(browser.profileChange ?? reason);
  log.reset(`${browser.session.label} moves to a new user context: ${reason}`);
  // Firefox opens a new tab in its newest window. Close the others first, so that the first window is the one kept.
  await keepOnlyMainTab(browser);
  await wipe?.abandon?.(browser.userContext, browser.mainTab, browser.otherUserContexts.size > 0);
  await browser.enterNewUserContext();
  // Clear the wipe's count of pending requests, which ended with the old user context.
  wipe?.whyInsufficient?.();
  await browser.renewTestScope();
}

async function clean(browser: CoreBrowser): Promise<void> {
  const { wipe } = browser.connection;
  if (!wipe) return moveToNewContext(browser, 'this browser has no sure way to clear what pages stored');
  let reason = whyNotWipe(browser, wipe);
  // If a new user context would lack a feature of the profile, a wipe is the only choice.
  if (!reason || wipe.profileFeature) {
    await wipeInPlace(browser, wipe);
    // Check again, since a page may have done more before it was left.
    reason ??= whyNotWipe(browser, wipe);
  }
  if (reason && wipe.profileFeature) fail(`${reason}, and a new user context would lack ${wipe.profileFeature}`);
  if (reason) await moveToNewContext(browser, reason);
}

async function reset(browser: CoreBrowser, reasonToMove?: string): Promise<void> {
  const { connection, userContext } = browser;
  if (!connection.wipe && !browser.hasBidi)
    fail('without BiDi, this browser has no sure way to clear what pages stored');
  // A page that spins would slow down the next test's page, which may share its process.
  const hasPages = await within(STOP_PAGES_MS, stopPageActivity(browser), () =>
    fail(`a page did not respond within ${STOP_PAGES_MS} ms`),
  );
  if (hasPages) await waitForRequests(browser, connection.features?.network.settled(userContext));
  await (reasonToMove ? moveToNewContext(browser, reasonToMove) : clean(browser));
  if (!browser.hasCopied) return;
  if (!(await runScript(connection, topFrame(browser.mainTab), 'page', emptyClipboard)))
    log.reset('the clipboard stays as it is');
  browser.hasCopied = false;
}

/**
 * Resolves to the reason why the browser cannot be made clean and has to be replaced, if there is one. Never rejects.
 * With `reasonToMove`, it goes to a new user context even where a wipe would do.
 */
export async function resetBrowser(browser: CoreBrowser, reasonToMove?: string): Promise<string | undefined> {
  const { connection, scope, userContext } = browser;
  if (scope.isClosed) return (browser.closed.reason as Error).message;
  if (scope.leftovers.length) return scope.leftovers[0];
  const answer = (tab: string, { type }: DialogInfo): void => {
    if (!connection.knownTabs(userContext).includes(tab)) return;
    connection
      .answerDialog(tab, type === 'beforeunload')
      .catch(log.reset.dropped('the dialog may have gone with its page'));
  };
  connection.on('dialogOpened', answer);
  try {
    await within(RESET_MS, reset(browser, reasonToMove), () => fail(`the reset took more than ${RESET_MS} ms`));
    return scope.leftovers[0];
  } catch (error) {
    return (error as Error).message;
  } finally {
    connection.off('dialogOpened', answer);
  }
}
