// Brings a used session back to one blank tab with nothing stored.
import { ignoreCodes } from './classify-error';
import type { Session } from './session';

const DEFAULT_TIMEOUTS = { implicit: 0, pageLoad: 300_000, script: 30_000 };

/** Returns false if the session cannot be made clean, and so has to be replaced. */
export async function resetState(session: Session): Promise<boolean> {
  const { wire, mainTab } = session;
  if (session.tainted || session.kind.engine === 'webkit') return false;
  const tabs = await wire.tabs();
  if (!tabs.includes(mainTab)) return false;
  for (const tab of tabs) if (await wire.dialog(tab)) await wire.answerDialog(tab, false);
  for (const tab of tabs)
    if (tab !== mainTab) await wire.closeTab(tab).catch(ignoreCodes('no such window', 'no such frame'));

  // The page goes first, since its unload handlers may write again.
  await wire.navigate(mainTab, 'about:blank', 'normal');
  await wire.restore(mainTab);
  await session.send('POST', '/timeouts', { ...DEFAULT_TIMEOUTS, ...(session.requested.timeouts as object) });
  await wire.call({ tab: mainTab, id: mainTab, path: [] }, '() => { window.name = ""; return ["null"]; }', 'page');
  return session.kind.wipe(session);
}
