// Runs failed tests on the source as it is, with each broken locator swapped for its successor, to meet all of their breaks.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { counted } from '../../base/counted';
import { readTrial, startTrial } from '../../memory/trial';
import type { Break } from '../../memory/types';
import type { ChildResult, ListedTest } from '../child-run/types';
import type { Suite } from './suite';

export interface Trial {
  result?: ChildResult;
  breaks: Break[];
}

export const hasPassed = (result?: ChildResult): boolean =>
  result?.status === 'passed' && result.expectedStatus === 'passed';

export class Trials {
  /** Only the tests that were asked for. One that passes as it is may still meet a break, and catch the error. */
  readonly byTest = new Map<ListedTest, Trial>();

  constructor(
    private readonly suite: Suite,
    /** The memory, and the breaks that have already waited out their timeouts in the last run. */
    private readonly request: { historyDir: string; known: Break[] },
  ) {}

  /** Returns the breaks that they met. */
  async run(tests: ListedTest[], mayJoin: (test: ListedTest) => boolean): Promise<Break[]> {
    const { suite, request } = this;
    console.error(`Looking for broken locators in ${counted(tests.length, 'test')}.`);
    const folder = mkdtempSync(join(suite.shared.scratch, 'trial-'));
    const describe = ({ status }: ChildResult): string =>
      status === 'passed' ? 'reached its end' : status === 'skipped' ? status : 'stopped';
    const results = await suite.run(tests, { env: startTrial(folder, request), mayJoin, describe });
    const breaks = readTrial(folder).flatMap((answer) => answer.breaks);
    for (const test of tests)
      this.byTest.set(test, {
        result: results.get(test),
        breaks: breaks.filter((one) => suite.find(one.test) === test),
      });
    return tests.flatMap((test) => this.byTest.get(test)?.breaks ?? []);
  }

  /** Whether the test passed with no help. */
  passesAsItIs(test: ListedTest): boolean {
    const trial = this.byTest.get(test);
    return hasPassed(trial?.result) && !trial?.breaks.length;
  }

  /** The break without a successor that ended the test, so that no patch can make it pass. */
  deadEndOf(test: ListedTest): Break | undefined {
    const trial = this.byTest.get(test);
    const last = trial?.breaks.at(-1);
    return last && !last.fixes.length && !hasPassed(trial?.result) ? last : undefined;
  }
}
