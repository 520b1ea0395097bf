// The only reporter of a child run. It tells the command that started the run what happens, and prints nothing.
import type {
  FullConfig,
  FullResult,
  Reporter,
  Suite,
  TestCase,
  TestError,
  TestResult,
} from '@playwright/test/reporter';
import { dirname, relative, sep } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { SecretInbox } from '../../base/secret-channel';
import { redact, rememberSecret } from '../../base/secrets';
import { scrubAttempt } from '../../report/results/scrub-attempt';
import type { ListedTest, Message } from './types';

export default class ChildReporter implements Reporter {
  private readonly inbox = new SecretInbox();
  private sent: Promise<unknown> = Promise.resolve();
  private folder = '';

  constructor() {
    // The channel closes if the command is killed. The runner then stops its browsers and servers, as for Ctrl+C.
    process.once('disconnect', () => process.kill(process.pid, 'SIGINT'));
    process.channel?.unref();
  }

  /** Otherwise the runner adds a reporter that prints. */
  printsToStdio(): boolean {
    return true;
  }

  onBegin({ configFile, rootDir, projects, fullyParallel }: FullConfig, suite: Suite): void {
    this.folder = configFile ? dirname(configFile) : rootDir;
    this.send({
      kind: 'begin',
      configFile,
      folder: this.folder,
      fullyParallel,
      tests: suite.allTests().map((test) => this.describe(test)),
      projects: projects.map(({ name, testDir, dependencies, teardown }) => ({
        name,
        testDir,
        dependencies,
        teardown,
      })),
    });
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    this.inbox.take().forEach(rememberSecret);
    scrubAttempt(test, result);
    const { status, duration, errors, attachments } = result;
    this.send({
      kind: 'result',
      result: {
        test: this.describe(test),
        status,
        expectedStatus: test.expectedStatus,
        duration,
        errors: errors.map((error) => this.textOf(error)),
        attachments: attachments.map(({ body, ...rest }) => ({ ...rest, base64: body?.toString('base64') })),
      },
    });
  }

  onError(error: TestError): void {
    this.send({ kind: 'error', message: this.textOf(error) });
  }

  onEnd({ status }: FullResult): void {
    this.send({ kind: 'end', status });
  }

  async onExit(): Promise<void> {
    this.inbox.close();
    await this.sent;
  }

  private describe(test: TestCase): ListedTest {
    const [, project = '', fileTitle = '', ...titles] = test.titlePath();
    let suite = test.parent;
    while (suite.type !== 'file' && suite.parent) suite = suite.parent;
    const file = relative(this.folder, (suite.location ?? test.location).file).replaceAll(sep, '/');
    const title = [fileTitle.replaceAll(sep, '/'), ...titles].join(' › ');
    return { id: test.id, project, title, file, line: test.location.line, titles, location: test.location };
  }

  private textOf({ message, value }: TestError): string {
    this.inbox.take().forEach(rememberSecret);
    return redact(stripVTControlCharacters(message ?? value ?? 'Unknown error'));
  }

  /** The callback also takes the error of a channel that has closed. */
  private send(message: Message): void {
    this.sent = new Promise((resolve) => process.send?.(message, resolve) ?? resolve(undefined));
  }
}
