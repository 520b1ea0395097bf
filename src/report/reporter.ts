// `drivewright/reporter`: keeps one run in Allure's results, removes secrets, records history and sends the mail.
import type {
  FullConfig,
  FullResult,
  Reporter,
  Suite,
  TestCase,
  TestError,
  TestResult,
  TestStep,
} from '@playwright/test/reporter';
import { stripVTControlCharacters } from 'node:util';
import { recordRun } from './flaky/run-history';
import { HISTORY_FOLDER, REPORT_FOLDER } from './folders';
import { RunMemory } from './locator-memory';
import type { MailOptions } from './mail/mail-options';
import { allureResultsFolder, blobPlace, browserIdentity, hideCredentials, planOf } from './reporter-config';
import { finishResults } from './results/finish-results';
import { awaitLateResults } from './results/late-results';
import { OwnRun } from './results/own-run';
import { readRun } from './results/read-run';
import { ResultsFolder } from './results/results-folder';
import { writeRunErrors, type RunError } from './results/run-errors';
import { scrubAttempt } from './results/scrub-attempt';
import { guardFailure, scrubDetails, StepScrubber } from './results/scrub-early';
import { scrubData } from './scrub';
import { SecretInbox } from '../base/secret-channel';
import { hasSecrets, rememberSecret } from '../base/secrets';
import { warn } from '../base/warn';

export type { MailOptions };

/** The options of `drivewright/reporter`, which is listed after `allure-playwright`. */
export interface ReporterOptions {
  /** Sends one message for each run. */
  mail?: MailOptions;
  /** Where the history of runs and the locator memory are kept. Default: `.drivewright`. */
  historyDir?: string;
  /** Whether to remember what each locator matches, for errors and for `drivewright repair`. Default: `true`. */
  locatorMemory?: boolean;
}

/** Turns an error into a warning. The runner fails a run whose reporter throws, whatever the tests' result. */
async function warnOnError(consequence: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    warn(`${consequence}: ${(error as Error).message}`);
  }
}

/** List it after `allure-playwright`. */
export default class DrivewrightReporter implements Reporter {
  private readonly inbox = new SecretInbox();
  private readonly attempts: TestResult[] = [];
  private readonly errors: RunError[] = [];
  private readonly guards = new Map<TestResult, () => void>();
  private stepScrubber?: StepScrubber;
  private config?: FullConfig;
  private results?: ResultsFolder;
  private run?: OwnRun;
  private memory?: RunMemory;
  private status: FullResult['status'] = 'interrupted';
  private undoListing?: () => void;
  private restoreConfig?: () => void;

  constructor(private readonly options: ReporterOptions = {}) {}

  printsToStdio(): boolean {
    return false;
  }

  onBegin(config: FullConfig, suite: Suite): void {
    this.config = config;
    this.restoreConfig = hideCredentials(config);
    if (blobPlace(config) === 'after ours') this.stepScrubber = new StepScrubber();
    const { locatorMemory = true, historyDir = HISTORY_FOLDER } = this.options;
    if (locatorMemory)
      void warnOnError('Locators will not be remembered', () => (this.memory = new RunMemory(historyDir)));
    const folder = allureResultsFolder(config);
    if (!folder) return warn('allure-playwright is not among the reporters, so there is no report, history or mail.');
    const results = (this.results = new ResultsFolder(folder, config.shard));
    // On --list, allure-playwright writes a skipped result for every test, which would bury the last real run.
    if (process.argv.includes('--list')) return void (this.undoListing = results.preserve());
    const run = (this.run = new OwnRun(folder, planOf(config, suite)));
    void warnOnError('Old results were not removed', () => run.begin((isInUse) => results.begin(isInUse)));
  }

  onTestBegin(test: TestCase, result: TestResult): void {
    this.attempts.push(result);
    const onFailure = (): void => this.scrub(test, () => scrubDetails(result));
    this.guards.set(result, guardFailure(result, onFailure));
    if (this.config && this.run) result.attachments.push(...browserIdentity(this.config, test));
  }

  onStepBegin(test: TestCase, result: TestResult, step: TestStep): void {
    this.scrubForBlob(test, result, step);
  }

  onStepEnd(test: TestCase, result: TestResult, step: TestStep): void {
    this.scrubForBlob(test, result, step);
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    this.guards.get(result)?.();
    this.guards.delete(result);
    this.scrub(test, () => {
      scrubData(test.annotations);
      scrubAttempt(test, result);
    });
  }

  onError(error: TestError): void {
    const message = stripVTControlCharacters(error.message ?? error.value ?? 'Unknown error');
    this.errors.push({ message, trace: stripVTControlCharacters(error.stack ?? '') });
  }

  onEnd({ status }: FullResult): void {
    this.status = status;
    if (status === 'interrupted') this.errors.push({ message: 'The run was interrupted.' });
  }

  /** The runner calls this after every reporter's `onEnd`, so Allure's results are written by now. */
  async onExit(): Promise<void> {
    await warnOnError('Secrets may remain in the results', () => this.learnSecrets());
    if (this.config && blobPlace(this.config) === 'before ours' && hasSecrets())
      warn('The blob report may hold secrets. List `blob` after `drivewright/reporter`, which then cleans it.');
    this.inbox.close();
    const results = this.results && this.run && { folder: this.results.path, runId: this.run.record.id };
    await warnOnError('The locator memory was not updated', () => this.memory?.finish(results));
    this.restoreConfig?.();
    if (this.undoListing) this.undoListing();
    else if (this.results && this.run) await this.finish(this.results, this.run);
  }

  private learnSecrets(): void {
    this.inbox.take().forEach(rememberSecret);
  }

  private scrub(test: TestCase, work: () => void): void {
    void warnOnError(`Secrets may remain in the output of "${test.title}"`, () => {
      this.learnSecrets();
      work();
    });
  }

  private scrubForBlob(test: TestCase, result: TestResult, step: TestStep): void {
    const { stepScrubber } = this;
    if (stepScrubber) this.scrub(test, () => stepScrubber.scrub(result, step));
  }

  private async finish(results: ResultsFolder, run: OwnRun): Promise<void> {
    const { mail, historyDir = HISTORY_FOLDER } = this.options;
    await warnOnError('The results were not finished, and secrets may remain in them', async () => {
      await awaitLateResults(results.path, this.attempts);
      finishResults(results.path, run.record.id, this.attempts);
      writeRunErrors(results.path, run.record.id, scrubData(this.errors));
    });
    await warnOnError('The run was not marked as finished', () => run.end(this.status));
    const source = { results: [results.path], without: run.record.beside };
    await warnOnError('The run was not added to the history', () => recordRun(historyDir, readRun(source).outcomes));
    await warnOnError('The mail failed', async () => {
      const isWholeRun = results.finish();
      if (!mail) return;
      if (!isWholeRun) return warn('One shard sends no mail. Collect all results, then run `drivewright mail`.');
      const { mailRun } = await import('./mail/mail-run.js');
      console.error(await mailRun(mail, { ...source, history: historyDir, output: REPORT_FOLDER }));
    });
  }
}
