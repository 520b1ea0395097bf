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
import { resolve } from 'node:path';
import { resultCompleter } from './attempts/complete-result';
import { findRevision, type Revision } from './flaky/revision';
import { recordRun } from './flaky/run-history';
import { HISTORY_FOLDER, REPORT_FOLDER } from './folders';
import { RunMemory } from './locator-memory';
import type { MailOptions } from './mail/mail-options';
import { Quarantine } from './quarantine/quarantine';
import {
  allureResultsFolder,
  blobPlace,
  browserIdentity,
  configFolder,
  hideCredentials,
  planOf,
} from './reporter-config';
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
import { hasSecrets, redact, rememberSecret } from '../base/secrets';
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
  /** A YAML file of tests whose failure does not fail the run. The path starts at the config's folder. */
  quarantine?: string;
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
  private readonly attempts = new Map<TestResult, TestCase>();
  private readonly errors: RunError[] = [];
  private readonly guards = new Map<TestResult, () => void>();
  private stepScrubber?: StepScrubber;
  private config?: FullConfig;
  private results?: ResultsFolder;
  private run?: OwnRun;
  private memory?: RunMemory;
  private quarantine?: Quarantine;
  private quarantineError?: string;
  private revision?: Revision;
  private findingRevision?: Promise<void>;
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
    const isListing = process.argv.includes('--list');
    if (!isListing) this.readQuarantine(config, suite);
    const folder = allureResultsFolder(config);
    if (!folder) return warn('allure-playwright is not among the reporters, so there is no report, history or mail.');
    const results = (this.results = new ResultsFolder(folder, config.shard));
    // On --list, allure-playwright writes a skipped result for every test, which would bury the last real run.
    if (isListing) return void (this.undoListing = results.preserve());
    const run = (this.run = new OwnRun(folder, planOf(config, suite)));
    void warnOnError('Old results were not removed', () => run.begin((isInUse) => results.begin(isInUse)));
    run.record.quarantine = this.quarantine?.states;
    const outputs = [folder, historyDir, REPORT_FOLDER, ...config.projects.map(({ outputDir }) => outputDir)];
    this.findingRevision = warnOnError('The history will not name the commit', async () => {
      this.revision = await findRevision(configFolder(config), config.metadata, outputs);
    });
  }

  onTestBegin(test: TestCase, result: TestResult): void {
    this.attempts.set(result, test);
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

  /** The status that this resolves to decides the exit code. */
  onEnd({ status }: FullResult): Promise<Pick<FullResult, 'status'>> {
    this.status = this.applyQuarantine(status);
    if (status === 'interrupted') this.errors.push({ message: 'The run was interrupted.' });
    return Promise.resolve({ status: this.status });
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

  private readQuarantine(config: FullConfig, suite: Suite): void {
    const { quarantine: file } = this.options;
    try {
      if (file !== undefined)
        this.quarantine = new Quarantine(resolve(configFolder(config), file), file, config, suite);
    } catch (error) {
      this.quarantineError = `The quarantine file cannot be used, and excuses nothing. ${(error as Error).message}`;
    }
  }

  private applyQuarantine(status: FullResult['status']): FullResult['status'] {
    if (this.quarantineError) {
      warn(this.quarantineError);
      this.errors.push({ message: this.quarantineError });
      return status === 'passed' ? 'failed' : status;
    }
    if (!this.quarantine) return status;
    const { passes, lines, error } = this.quarantine.judge(status, this.errors.length > 0);
    if (lines.length) console.error(redact(`\nQuarantine\n${lines.join('\n').replace(/^/gm, '  ')}`));
    if (error) this.errors.push({ message: error });
    return passes ? 'passed' : status;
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
      const attempts = [...this.attempts.keys()];
      await Promise.all([awaitLateResults(results.path, attempts), this.findingRevision]);
      const { config, quarantine, revision } = this;
      const complete = config && resultCompleter(this.attempts, { root: configFolder(config), quarantine, revision });
      finishResults(results.path, run.record.id, attempts, complete);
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
