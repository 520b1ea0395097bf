import type { PlaywrightWorkerOptions, TestInfo, TestInfoError } from '@playwright/test';
import { requireOneOf } from '../../base/options';
import { Scope } from '../../base/scope';
import type { CoreContext } from '../../core/context';
import { Dialogs } from '../../core/events/dialogs';
import type { Instrument } from '../../core/calls/instruments';
import type { WorkerState } from '../../core/host/worker-state';
import type { CorePage } from '../../core/page';
import { PageClosedError, UnsupportedError } from '../../errors';
import type { DriverHost } from '../../selenium/driver-host';
import { attachDriverOutput, attachText } from './attach';
import { BrowserLog } from './browser-log';
import { capturePage, capturePages, subjectOf, type PageCapture, type Picture, type Subject } from './capture-page';
import { FailureActivity } from './failure-activity';
import { LastCalls } from './last-calls';

export type ScreenshotOption = PlaywrightWorkerOptions['screenshot'];

/** Each soft assertion that fails gets its own picture, up to this many. */
const MOST_EARLY_CAPTURES = 3;

export const hasFailed = ({ status, expectedStatus }: TestInfo): boolean =>
  status !== 'skipped' && status !== expectedStatus;

export function readScreenshotOption(option: ScreenshotOption, retry: number): { picture: Picture; always: boolean } {
  const { mode, fullPage = true, omitBackground = false } = typeof option === 'string' ? { mode: option } : option;
  requireOneOf('screenshot', mode, ['off', 'on', 'only-on-failure', 'on-first-failure']);
  if (omitBackground) throw new UnsupportedError('`screenshot.omitBackground`', 'WebDriver keeps the background.');
  const isOff = mode === 'off' || (mode === 'on-first-failure' && retry > 0);
  return { picture: isOff ? 'none' : fullPage ? 'page' : 'viewport', always: mode === 'on' };
}

export class TestEvidence {
  readonly calls = new LastCalls();
  private readonly log = new BrowserLog();
  private readonly captures: Promise<PageCapture[]>[] = [];
  /** Captures taken as pages closed, before the test's result was known. */
  private readonly closingCaptures = new Map<CorePage, Promise<PageCapture>>();
  /** The first error that each of `captures` was taken for. */
  private readonly causes: (TestInfoError | undefined)[] = [];
  private readonly activity: FailureActivity;
  private errorsCaptured = 0;
  private own?: CoreContext;
  private readonly others = new Set<CoreContext>();
  private readonly scope = new Scope();

  constructor(
    private readonly testInfo: TestInfo,
    private readonly wanted: { picture: Picture; always: boolean },
  ) {
    this.activity = new FailureActivity(testInfo);
  }

  /** Watches the test's own context. Events from no known page, such as a worker's request, belong to it too. */
  watch(context: CoreContext): Promise<void> {
    this.own = context;
    context.beforePageCloses.add(() => this.beforePageChanges());
    const isOwn = (frame?: string | null): boolean => ![...this.others].some((other) => other.pageOfFrame(frame));
    return this.log.listen(context.browser, this.scope, isOwn);
  }

  /** Follows each call, and each context from `newContext()`. Resolves to the way to stop. */
  async follow(worker: WorkerState, drivers: DriverHost): Promise<() => void> {
    const beforeDriverCommand = async (): Promise<void> => {
      await this.beforePageChanges();
      this.calls.noteDriverCommand();
    };
    await Promise.all([...worker.otherContexts].map(this.watchOther));
    worker.onNewContext.add(this.watchOther);
    drivers.beforeCommand.add(beforeDriverCommand);
    const removeInstrument = worker.instruments.add('aroundStep', this.instrument);
    return () => {
      worker.onNewContext.delete(this.watchOther);
      drivers.beforeCommand.delete(beforeDriverCommand);
      removeInstrument();
    };
  }

  /** Watches a context from `newContext()`, which may be older than the test and may outlive it. */
  private readonly watchOther = (context: CoreContext): Promise<void> => {
    this.others.add(context);
    const look = (page: CorePage): unknown => this.beforePageChanges() ?? this.captureBeforeClose(page);
    context.beforePageCloses.add(look);
    this.scope.add(() => context.beforePageCloses.delete(look));
    return this.log.listen(context.browser, this.scope, (frame) => !!context.pageOfFrame(frame));
  };

  private readonly instrument: Instrument = (call, run) => {
    if (call.kind === 'method') return run();
    // A wait is not delayed by a capture: it changes nothing in the page, and must not miss its event.
    const capturing = call.kind === 'wait' ? undefined : this.beforePageChanges();
    return capturing ? capturing.then(() => this.calls.follow(call, run)) : this.calls.follow(call, run);
  };

  /** Captures evidence for a new failure before hooks and fixtures change the page, perhaps by signing out. */
  private beforePageChanges(): Promise<unknown> | undefined {
    const { own, testInfo, captures } = this;
    const hasNewError = testInfo.errors.length > this.errorsCaptured && hasFailed(testInfo);
    if (hasNewError) this.activity.note(this.contexts);
    // Capturing would dismiss a dialog that the test may be about to answer.
    const hasDialog = own?.part(Dialogs).isAnyLeftForDriver;
    if (hasNewError && this.contexts.length && !hasDialog && captures.length < MOST_EARLY_CAPTURES) this.capture();
    return captures.at(-1);
  }

  /** Resolves to whether it has attached anything. */
  async finish(attachPage: (capture: PageCapture, error?: TestInfoError) => void): Promise<boolean> {
    const { contexts, testInfo, captures } = this;
    const failed = hasFailed(testInfo);
    if (failed) this.activity.note(contexts);
    // Clear the list, since a context from `beforeAll` is used by the next test too.
    for (const context of contexts) context.part(Dialogs).dismissed.clear();
    await this.scope.close();
    if (!contexts.length || !(failed || (this.wanted.always && testInfo.status !== 'skipped'))) return false;
    if (testInfo.status === 'interrupted' && !testInfo.errors.length) return false;
    const browsers = [...new Set(contexts.map(({ browser }) => browser))];
    const unavailable = browsers.some(({ hasBidi }) => hasBidi)
      ? ''
      : 'Without WebDriver BiDi, the console and requests cannot be read.';
    // After a test timeout, the interrupted call adds a late error, which needs no second capture.
    const hasNewError = testInfo.errors.length > this.errorsCaptured && testInfo.status !== 'timedOut';
    if (hasNewError || !captures.length) this.capture();
    for (const look of this.closingCaptures.values()) attachPage(await look);
    for (const [index, pages] of (await Promise.all(captures)).entries())
      for (const capture of pages) attachPage(capture, this.causes[index]);
    this.activity.report();
    attachText(testInfo, 'console', this.log.console.toString() || unavailable);
    attachText(testInfo, 'failed requests', this.log.requests.toString());
    // A context with its own browser ends that browser when it closes, which is no crash.
    const isEnded = (context: CoreContext): boolean =>
      context !== this.own && context.closed.reason instanceof PageClosedError;
    for (const browser of browsers) {
      if (!contexts.every((context) => context.browser !== browser || isEnded(context)))
        attachDriverOutput(testInfo, browser.session);
    }
    return true;
  }

  private get contexts(): CoreContext[] {
    return [...(this.own ? [this.own] : []), ...this.others];
  }

  private captureBeforeClose(page: CorePage): Promise<unknown> | undefined {
    if (!this.closingCaptures.has(page) && (this.wanted.always || this.calls.hasJustFailed))
      this.closingCaptures.set(page, capturePage(subjectOf(page), this.wanted.picture, this.calls.hasJustFailed));
    return this.closingCaptures.get(page);
  }

  private capture(): void {
    this.causes.push(this.testInfo.errors[this.errorsCaptured]);
    this.errorsCaptured = this.testInfo.errors.length;
    const inTurn = Promise.all([this.calls.subject(this.own, this.testInfo), this.captures.at(-1)]);
    this.captures.push(inTurn.then(([subject]) => this.captureAll(subject)));
  }

  /** The page that the failure is about comes first. */
  private async captureAll(subject?: Subject): Promise<PageCapture[]> {
    const { picture } = this.wanted;
    const isShown = [...this.closingCaptures.keys()].some(({ id }) => id === subject?.tab);
    const first = subject && !isShown ? [await capturePage(subject, picture, hasFailed(this.testInfo))] : [];
    const open = this.contexts.flatMap(({ pages }) => pages).filter(({ closed }) => !closed.aborted);
    const rest = open.filter(({ id }) => id !== subject?.tab);
    return [...first, ...(await capturePages(rest, picture))];
  }
}
