// Decides whether quarantined tests are all that made a run fail.
import type { FullConfig, FullResult, Suite, TestCase } from '@playwright/test/reporter';
import { counted } from '../../base/counted';
import { hasFailedAttempt } from '../attempts/examine-attempt';
import type { QuarantineNote } from '../attempts/findings';
import { projectName } from '../reporter-config';
import { entryProblems, type EntryState } from './entry-problems';
import { EntryMatcher } from './match-entries';
import { failureOutsideTest } from './own-failure';
import { readQuarantine, type Entry } from './quarantine-file';

export interface Verdict {
  /** Whether the run passes although the runner says that it failed. */
  passes: boolean;
  /** For the terminal. */
  lines: string[];
  /** Why the run fails, if no failed test would show that in the report. */
  error?: string;
}

const OUTCOMES = { expected: 'passed', unexpected: 'failed', flaky: 'flaky', skipped: 'skipped' };

/** The runner calls such a test skipped, like one that asked to be. */
const didNotRun = (test: TestCase): boolean => test.outcome() === 'skipped' && test.expectedStatus !== 'skipped';

export class Quarantine {
  readonly states: EntryState[];
  private readonly entries = new Map<TestCase, Entry>();
  /** An entry that holds as the run begins holds for all of it. */
  private readonly now = Date.now();

  /** `name` is the file as the option gives it. Throws if the file is bad. */
  constructor(
    path: string,
    name: string,
    private readonly config: FullConfig,
    private readonly suite: Suite,
  ) {
    const entries = readQuarantine(path);
    const matcher = new EntryMatcher(config, suite);
    // Of two entries for one test, the one that lasts longer counts.
    for (const entry of [...entries].sort((a, b) => a.expires - b.expires))
      for (const test of matcher.testsOf(entry)) this.entries.set(test, entry);
    this.states = entries.map((entry) => ({
      place: `${name}:${entry.line}`,
      test: entry.test,
      browser: entry.browser,
      expiredOn: this.hasExpired(entry) ? entry.until : undefined,
      match: matcher.matchOf(entry),
    }));
  }

  /** Undefined for a test that is not listed. */
  noteOf(test: TestCase): QuarantineNote | undefined {
    const entry = this.entries.get(test);
    if (!entry) return undefined;
    const { reason, owner, until } = entry;
    const about = `${reason} (${owner ? `${owner}, ` : ''}until ${until})`;
    const failures = test.results.filter((result) => hasFailedAttempt(test, result));
    const obstacle = this.hasExpired(entry) ? 'it has expired' : failures.map(failureOutsideTest).find(Boolean);
    if (!obstacle) return { text: `Quarantined: ${about}`, excuses: true };
    const why = this.hasExpired(entry) ? 'The quarantine has expired' : `Not excused, since ${obstacle}`;
    return { text: `${why}: ${about}`, excuses: false };
  }

  /** `hasErrors` tells whether the runner has reported an error outside tests. */
  judge(status: FullResult['status'], hasErrors: boolean): Verdict {
    const tests = this.suite.allTests();
    const isExcused = (test: TestCase): boolean => !!this.noteOf(test)?.excuses;
    // Older runners do not show this setting, so there a flaky test may be why the run failed.
    const failsOnFlaky = (this.config as { failOnFlakyTests?: boolean }).failOnFlakyTests !== false;
    const failing = tests.filter((test) => !test.ok() || (failsOnFlaky && test.outcome() === 'flaky'));
    const lines = this.describe();
    if (status === 'passed' || !failing.length || !failing.every(isExcused)) return { passes: false, lines };

    const notRun = tests.filter((test) => didNotRun(test) && !isExcused(test)).length;
    if (status === 'failed' && !hasErrors && !notRun)
      return { passes: true, lines: [...lines, 'Only quarantined tests failed, so the run passes.'] };
    const why = notRun
      ? `${counted(notRun, 'other test')} did not run`
      : 'it had an error outside tests, or was stopped';
    const error = `Only quarantined tests failed, but the run fails because ${why}.`;
    return { passes: false, lines: [...lines, error], error: notRun ? error : undefined };
  }

  private hasExpired({ expires }: Entry): boolean {
    return expires <= this.now;
  }

  private describe(): string[] {
    const listed = this.suite.allTests().flatMap((test) => {
      const [entry, project] = [this.entries.get(test), test.parent.project()];
      if (!entry || !project) return [];
      const heading = `${OUTCOMES[test.outcome()].padEnd(7)}  [${projectName(project)}] ${entry.test}`;
      return `${heading}\n         ${this.noteOf(test)?.text}`;
    });
    return [...new Set(listed), ...entryProblems([{ shard: this.config.shard, quarantine: this.states }])];
  }
}
