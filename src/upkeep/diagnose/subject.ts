// One test in one project, and all that is known about it.
import { testKey } from '../../runner/provoke/plan';
import type { RunRecord } from '../../runner/provoke/run-record';
import type { ListedTest } from '../child-run/types';
import type { Cause, Observation } from './types';

export type Verdict = 'stable' | 'flaky' | 'broken';

export class Subject {
  readonly key: string;
  /** The earlier tests of its serial group, which always run before it. */
  serialBefore: Subject[] = [];
  /** Every run counts, also one that it makes for another test's sake. */
  runs = 0;
  /** Its runs without provocation, oldest first. */
  readonly plain: Observation[] = [];
  /** The first of those with no other test in the run. */
  alone?: Observation;
  readonly causes: Cause[] = [];
  /** What was left out or left open. */
  readonly notes = new Set<string>();

  constructor(readonly test: ListedTest) {
    this.key = keyOf(test);
  }

  get name(): string {
    const { project, title } = this.test;
    return project ? `[${project}] ${title}` : title;
  }

  get browser(): string {
    return this.test.project || (this.plain.find(({ record }) => record)?.record?.browser ?? 'default');
  }

  get verdict(): Verdict {
    if (this.causes.length) return 'flaky';
    if (this.plain.every(({ hasPassed }) => hasPassed)) return 'stable';
    return this.plain.some(({ hasPassed }) => hasPassed) ? 'flaky' : 'broken';
  }

  /** The records of the plain runs that passed. */
  get records(): RunRecord[] {
    return this.plain.flatMap(({ hasPassed, record }) => (hasPassed && record) || []);
  }
}

export const keyOf = ({ project, title }: Pick<ListedTest, 'project' | 'title'>): string => testKey(project, title);
