// Remembers where a test was working, so that its evidence shows the right tab and element.
import type { TestInfo } from '@playwright/test';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { redact } from '../../base/secrets';
import type { CoreBrowser } from '../../core/browser';
import type { CoreContext } from '../../core/context';
import type { CallInfo } from '../../core/calls/instruments';
import { tabOfDriver } from '../../protocol/driver-commands';
import { subjectOf, type Subject } from './capture-page';

const WINDOW_MS = 2000;

/** The tab that the user's `driver` is switched to. */
export async function driversTab(browser: CoreBrowser): Promise<string> {
  const asking = within(WINDOW_MS, tabOfDriver(browser.connection), () => undefined);
  return (await asking.catch(log.api.dropped('the main tab can stand in'))) ?? browser.mainTab;
}

export class LastCalls {
  private latest?: CallInfo | 'driver';
  private failed?: CallInfo;
  private readonly pending = new Set<CallInfo>();

  async follow<T>(call: CallInfo, run: () => Promise<T>): Promise<T> {
    this.latest = call;
    this.pending.add(call);
    try {
      return await run();
    } catch (error) {
      this.failed = call;
      throw error;
    } finally {
      this.pending.delete(call);
    }
  }

  noteDriverCommand(): void {
    this.latest = 'driver';
  }

  /** Whether the last call failed, in which case the test may now be running a `finally` block. */
  get hasJustFailed(): boolean {
    return !!this.failed && this.failed === this.latest;
  }

  /** The tab of the last call in this context, or the oldest one if that has closed. */
  tabInUse(context: CoreContext): string {
    const page = typeof this.latest === 'object' ? this.latest.page : undefined;
    return (page?.context === context && !page.closed.aborted ? page : context.pages[0])?.id ?? context.browser.mainTab;
  }

  /** The page that best explains the failure. `own` is the test's own context, if the test has used it. */
  async subject(own: CoreContext | undefined, { status, errors }: TestInfo): Promise<Subject | undefined> {
    // A failed call counts only if an error of the test names it, since the test may have caught it.
    const isNamed = (call: CallInfo): boolean =>
      errors.some(({ message = '' }) => redact(message).includes(redact(call.title)));
    const waiting = status === 'timedOut' ? [...this.pending].at(-1) : undefined;
    const call = waiting ?? (this.failed && isNamed(this.failed) ? this.failed : undefined);
    this.failed = undefined;
    if (call && !call.page.closed.aborted) return { ...subjectOf(call.page), failedLocator: call.locator };
    const latest = typeof this.latest === 'object' ? this.latest.page : undefined;
    if (latest && latest.context !== own && (!latest.closed.aborted || !own))
      return { ...subjectOf(latest), isClosed: latest.closed.aborted };
    if (!own) return undefined;
    if (!own.pages.length && latest) return { ...subjectOf(latest), isClosed: true };
    const tab = this.latest === 'driver' ? await driversTab(own.browser) : this.tabInUse(own);
    const page = own.pageOfTab(tab);
    return page ? subjectOf(page) : { browser: own.browser, tab };
  }
}
