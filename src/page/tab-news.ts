// Finds out about tabs what the browser does not announce.
import { setTimeout as delay } from 'node:timers/promises';
import { hasDialogListener } from './dialog';
import { ask } from './engine/client';
import type { Tab } from './tab';
import type { Tabs } from './tabs';

const BLANK_POPUP_MS = 500;
const POPUP_POLL_MS = 10;
const CLASSIC_POLL_MS = 100;

/** Waits until a popup has left `about:blank`, or it is plain that it is not going to. */
export async function firstPage(tab: Tab): Promise<void> {
  const { wire, bidi } = tab.session;
  const end = performance.now() + BLANK_POPUP_MS;
  while (tab.url === 'about:blank' && !tab.closed.aborted && (performance.now() < end || wire.isNavigating(tab.id))) {
    if (!bidi) await ask(tab, { frame: tab.top, steps: [] }, 'read', { property: 'url' });
    await delay(POPUP_POLL_MS);
  }
}

/** With `isolation: 'none'`, a test begins with the tabs of the last one, wherever they are. */
export async function inheritTabs(tabs: Tabs, adopt: (id: string) => Promise<Tab>): Promise<void> {
  const { wire } = tabs.session;
  for (const id of await wire.tabs()) {
    const tab = tabs.get(id) ?? (await adopt(id));
    if (await wire.dialog(id)) await wire.answerDialog(id, false);
    if (wire.isNavigating(id)) continue;
    await ask(tab, { frame: tab.top, steps: [] }, 'read', { property: 'url' }).catch(() => undefined);
  }
}

/** Without BiDi, tabs and dialogs have to be asked for. Returns the function that stops asking. */
export function pollBrowser(tabs: Tabs): () => void {
  const { wire } = tabs.session;
  let asking = false;
  const askOnce = async (): Promise<void> => {
    await wire.tabs();
    for (const tab of tabs.list.filter(hasDialogListener)) await wire.dialog(tab.id);
  };
  const timer = setInterval(() => {
    if (asking) return;
    asking = true;
    void Promise.allSettled([askOnce()]).then(() => (asking = false));
  }, CLASSIC_POLL_MS);
  return () => clearInterval(timer);
}
