import { log } from '../../base/log';
import { requireOneOf } from '../../base/options';
import type { LogEntry } from '../../protocol/features';
import type { CoreBrowser } from '../browser';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';
import { PageEvent } from './page-event';

const NAMED = /^(\w*(?:Error|Exception)|[A-Z]\w*(?=:))(?:: |$)/;
/** What Firefox and Chromium may put before the thrown value. */
const UNCAUGHT = /^(uncaught exception: |Uncaught (\(in promise\) )?)/;

function toError({ text, stack }: LogEntry): Error {
  const thrown = text.replace(UNCAUGHT, '');
  const [prefix = '', name = ''] = NAMED.exec(thrown) ?? /^: /.exec(thrown) ?? [];
  const error = new Error(thrown.slice(prefix.length).replace(/^\[object (\w+)\]$/, '$1'));
  const frames = stack.map(
    ({ functionName, url, lineNumber, columnNumber }) =>
      `    at ${functionName || '<anonymous>'} (${url}:${lineNumber + 1}:${columnNumber + 1})`,
  );
  return Object.assign(error, { name, stack: [text, ...frames].join('\n') });
}

export class Logs {
  readonly message = new PageEvent<LogEntry>();
  readonly exception = new PageEvent<{ error: Error; entry: LogEntry }>();
  readonly subscribed: Promise<unknown>;

  constructor(context: CoreContext) {
    const { logs } = context.browser.require('The console');
    // Listen only after subscribing, since the entries that the browser replays may come from an earlier test.
    this.subscribed = logs.subscribe(context.scope).then(() =>
      logs.on(context.scope, (entry) => {
        const page = context.pageOfFrame(entry.frame);
        if (!page) return;
        context.onceAnnounced(page, () =>
          entry.kind === 'exception'
            ? this.exception.emit(page, { error: toError(entry), entry })
            : this.message.emit(page, entry),
        );
      }),
    );
  }
}

/** One subscription serves all the tests that a browser runs. */
export class LogSubscription {
  readonly started?: Promise<unknown>;

  constructor({ connection, scope }: CoreBrowser) {
    this.started = connection.features?.logs.subscribe(scope);
  }
}

export interface HistoryOptions {
  /** By default, only what has come since the page last navigated. */
  filter?: 'all' | 'since-navigation';
}

type Kind = 'messages' | 'errors';

const ENTRIES_KEPT = 200;

class PageLog {
  readonly entries: Record<Kind, { entry: LogEntry; document: number }[]> = { messages: [], errors: [] };
  document = 0;
}

/** The latest entries of each page, for a test that asks afterwards. */
export class LogHistory {
  constructor(context: CoreContext) {
    context.connection.features?.logs.on(context.scope, (entry) => {
      const kept = context.pageOfFrame(entry.frame)?.part(PageLog);
      const entries = kept?.entries[entry.kind === 'exception' ? 'errors' : 'messages'];
      if (kept && entries && entries.push({ entry, document: kept.document }) > ENTRIES_KEPT) entries.shift();
    });
    context.listen('navigated', (frame, _url, isNewDocument) => {
      const page = context.pageOfTab(frame);
      if (page && isNewDocument) page.part(PageLog).document++;
    });
  }
}

/** Makes one round trip to the page, since the browser may reply to a script before it reports what that logged. */
async function caughtUp(page: CorePage): Promise<PageLog> {
  page.browser.require('The console');
  await page.browser.part(LogSubscription).started;
  if (!page.mainFrame.isNavigating && !(await page.connection.dialog(page.id)))
    await page.mainFrame.refreshUrl().catch(log.api.dropped('a document that has gone logs no more'));
  return page.part(PageLog);
}

async function logged(page: CorePage, kind: Kind, options: HistoryOptions = {}): Promise<LogEntry[]> {
  const { filter = 'since-navigation' } = options;
  requireOneOf('filter', filter, ['all', 'since-navigation']);
  const { entries, document } = await caughtUp(page);
  return entries[kind].filter((each) => filter === 'all' || each.document === document).map(({ entry }) => entry);
}

export const loggedMessages = (page: CorePage, options?: HistoryOptions): Promise<LogEntry[]> =>
  logged(page, 'messages', options);

export const loggedErrors = async (page: CorePage, options?: HistoryOptions): Promise<Error[]> =>
  (await logged(page, 'errors', options)).map(toError);

export async function clearLog(page: CorePage, kind: Kind): Promise<void> {
  (await caughtUp(page)).entries[kind].length = 0;
}
