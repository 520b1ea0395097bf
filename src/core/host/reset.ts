// Brings a used browser back to one blank tab with nothing stored. Other user contexts than the test's own are left alone.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { dropListeners, forgetName } from '../../in-page/scripts/document';
import { ignoreCodes } from '../../protocol/classify-error';
import type { Connection, DialogInfo } from '../../protocol/connection';
import { runScript, topFrame, type FrameRef } from '../../protocol/script';
import type { Wipe } from '../../protocol/wipe';
import type { CoreBrowser } from '../browser';

/** Past this, a new browser is quicker than waiting for a page that spins or a beacon that gets no answer. */
const QUIETEN_MS = 3000;
const RESET_MS = 15_000;

const ignoreClosed = ignoreCodes('no such window', 'no such frame');

function fail(reason: string): never {
  throw new Error(reason);
}

/** A browser may run no script while a navigation is pending, and news of one may come after the script has been sent. */
function quieten(connection: Connection, frame: FrameRef): Promise<void> {
  const isLeaving = (): boolean => connection.isNavigating(frame.id) || connection.isNavigating(frame.tab);
  if (isLeaving()) return Promise.resolve();
  return new Promise((resolve) => {
    const onNavigation = (): unknown => isLeaving() && finish();
    const finish = (): void => {
      connection.off('navigation', onNavigation);
      resolve();
    };
    connection.on('navigation', onNavigation);
    const dropping = runScript(connection, frame, 'engine', dropListeners);
    void dropping.catch(log.reset.dropped('a document that takes no script has no listeners to drop')).then(finish);
  });
}

async function quietenPages({ connection, userContext }: CoreBrowser): Promise<void> {
  const frames = await connection.frames(userContext);
  const tops = frames.filter(({ id, tab }) => id === tab);
  const staying = tops.filter(({ tab }) => !connection.isNavigating(tab));
  for (const { tab } of staying) if (await connection.dialog(tab)) await connection.answerDialog(tab, false);
  // Frames go first, since opening the document around them unloads them.
  for (const group of [frames.filter((frame) => !tops.includes(frame)), tops])
    await Promise.all(group.map((frame) => quieten(connection, frame)));
  if (staying.length) await connection.features?.network.settled(userContext);
}

async function leavePage({ connection, mainTab }: CoreBrowser, wipe: Wipe): Promise<void> {
  if (!(await wipe.leave?.(mainTab))) await connection.navigate(mainTab, 'about:blank', 'normal');
}

async function wipeInPlace(browser: CoreBrowser, wipe: Wipe): Promise<void> {
  await browser.abandonAlteredTab();
  await browser.ensureMainTab();
  const { connection, userContext, mainTab } = browser;
  const others = connection.knownTabs(userContext).filter((tab) => tab !== mainTab);
  await Promise.all(others.map((tab) => connection.closeTab(tab).catch(ignoreClosed)));
  await Promise.all([leavePage(browser, wipe), connection.activate(mainTab)]);
  const draining = connection.features?.network.drained(userContext);
  if (draining) await within(QUIETEN_MS, draining, () => fail(`a request outlived its page by ${QUIETEN_MS} ms`));
  const released = connection.restore(mainTab);
  const [isWiped, tabs] = await Promise.all([
    wipe.clear(mainTab, released),
    connection.tabs(userContext),
    runScript(connection, topFrame(mainTab), 'engine', forgetName),
    released.then(() => browser.renewTestScope()),
  ]);
  if (!isWiped) fail('the browser could not clear all that pages had stored');
  if (tabs.length !== 1) fail('a popup opened during the reset, and may have stored something since');
}

async function reset(browser: CoreBrowser): Promise<void> {
  const { wipe } = browser.connection;
  if (!wipe && !browser.hasBidi) fail('without BiDi, this browser has no sure way to clear what pages stored');
  // A page that spins would slow down the next test's, which may share its process.
  await within(QUIETEN_MS, quietenPages(browser), () =>
    fail(`a page did not respond, or a beacon got no answer, within ${QUIETEN_MS} ms`),
  );
  if (wipe && !wipe.fallsShort?.() && !(wipe.clearsAll && browser.otherUserContexts.size)) {
    await wipeInPlace(browser, wipe);
    // A page may have gone on until it was left.
    if (!wipe.fallsShort?.()) return;
  }
  await browser.enterNewUserContext();
  await browser.renewTestScope();
}

/** Resolves to the reason why the browser cannot be made clean and has to be replaced, if there is one. Never rejects. */
export async function resetBrowser(browser: CoreBrowser): Promise<string | undefined> {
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
    await within(RESET_MS, reset(browser), () => fail(`the reset took more than ${RESET_MS} ms`));
    return scope.leftovers[0];
  } catch (error) {
    return (error as Error).message;
  } finally {
    connection.off('dialogOpened', answer);
  }
}
