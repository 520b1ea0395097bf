// Runs tests on the patched source, with their own timeouts and nothing swapped.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { counted } from '../../base/counted';
import type { ChildResult, ListedTest } from '../child-run/types';
import { Patch } from '../source/patch';
import { Mirror } from './mirror';
import type { Change } from './plan';
import { keyInAnyProject, type Suite } from './suite';
import type { UserFinder } from './users';

export const patchOf = (changes: Change[]): Patch => new Patch(changes.flatMap(({ edits }) => edits));

export class Verifier {
  /** The last result of each test, and the changes that bore on it then. */
  private readonly runs = new Map<ListedTest, { changes: string; result?: ChildResult }>();

  constructor(
    private readonly suite: Suite,
    private readonly users: UserFinder,
  ) {}

  /** Runs those of `tests` that have not yet run with the changes that bear on them. */
  async run(changes: Change[], tests: ListedTest[], mayJoin: (test: ListedTest) => boolean): Promise<void> {
    const { suite } = this;
    const due = tests.filter((test) => !this.hasRun(test, changes));
    if (!due.length) return;
    console.error(`Verifying ${counted(changes.length, 'change')} with ${counted(due.length, 'test')}.`);
    const mirror = new Mirror(mkdtempSync(join(suite.shared.scratch, 'mirror-')), suite.listing, patchOf(changes));
    const { cwd, config } = mirror;
    const results = await suite.run(due, { cwd, config, mayJoin, describe: ({ status }) => status });
    for (const test of due) {
      const result = results.get(test);
      const errors = result?.errors.map((text) => mirror.withRealPaths(text)) ?? [];
      this.runs.set(test, { changes: this.bearingOn(test, changes), result: result && { ...result, errors } });
    }
  }

  hasRun(test: ListedTest, changes: Change[]): boolean {
    return this.runs.get(test)?.changes === this.bearingOn(test, changes);
  }

  resultOf(test: ListedTest): ChildResult | undefined {
    return this.runs.get(test)?.result;
  }

  /** A test also depends on the changes that its set-up projects need. */
  private bearingOn(test: ListedTest, changes: Change[]): string {
    const key = keyInAnyProject(test);
    const isForSetUp = ({ links }: Change): boolean =>
      links.some(
        ({
          broken: {
            test: { project },
          },
        }) => project !== test.project && this.suite.withDependents([project]).has(test.project),
      );
    const bearing = changes.filter((change) => {
      const { certain, possible } = this.users.of(change);
      return certain.has(key) || possible.has(key) || isForSetUp(change);
    });
    return JSON.stringify(bearing.map((change) => change.key).sort());
  }
}
