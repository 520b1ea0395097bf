// Reaches an origin's storage through a tab that already shows the origin, or else through a hidden tab.
import { log } from '../../base/log';
import { Scope } from '../../base/scope';
import { DrivewrightError } from '../../errors';
import { readOrigin } from '../../in-page/scripts/document';
import { runScript, topFrame } from '../../protocol/script';
import type { CoreContext } from '../context';

type Job<T> = (tab: string, origin: string) => Promise<T>;

async function shows({ connection }: CoreContext, tab: string, origin: string): Promise<boolean> {
  return (await runScript(connection, topFrame(tab), 'engine', readOrigin)) === origin;
}

/** Without BiDi the request reaches the server, so try /robots.txt first, which does not run the application. */
async function goTo(context: CoreContext, tab: string, origin: string): Promise<void> {
  const { browser, connection } = context;
  for (const path of ['/robots.txt', '/']) {
    const isLoaded = await connection
      .navigate(tab, origin + path, 'normal')
      .then(() => browser.hasBidi || shows(context, tab, origin), log.api.dropped('another path may load'));
    if (isLoaded) return;
    browser.closed.throwIfAborted();
  }
  throw new DrivewrightError(`Cannot reach the storage of ${origin}: no page of it loads.`);
}

/** Opening a tab costs a process. So a blank one that no test has seen yet is used, if it can be left as it was. */
async function withUnseenTab(
  context: CoreContext,
  tab: string | undefined,
  job: (tab: string) => Promise<void>,
): Promise<void> {
  const { connection } = context;
  if (!tab || !connection.clearHistory) return context.withHiddenTab(job);
  await job(tab).finally(async () => {
    await connection.navigate(tab, 'about:blank', 'normal');
    await connection.clearHistory?.(tab);
  });
}

/** Runs `job` in a tab of each origin in turn, and returns the results. `blankTab` is one that is no page yet. */
export async function visitOrigins<T>(
  context: CoreContext,
  origins: string[],
  job: Job<T>,
  blankTab?: string,
): Promise<T[]> {
  const results = new Map<string, T>();
  for (const { id, url } of context.pages) {
    const origin = origins.find((candidate) => url.startsWith(`${candidate}/`));
    if (!origin || results.has(origin)) continue;
    if (await shows(context, id, origin).catch(log.api.dropped('a hidden tab can go there instead')))
      results.set(origin, await job(id, origin));
  }
  const others = origins.filter((origin) => !results.has(origin));
  if (others.length) {
    await withUnseenTab(context, blankTab, async (tab) => {
      const visit = new Scope(context.scope);
      try {
        await context.connection.features?.network.serveBlankPages(visit, tab);
        for (const origin of others) results.set(origin, await goTo(context, tab, origin).then(() => job(tab, origin)));
      } finally {
        await visit.close();
      }
    });
  }
  return origins.map((origin) => results.get(origin) as T);
}
