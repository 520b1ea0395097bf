// The run as a matrix of tests by browser. It is plain data, which tables.ts turns into text.
import { findingsOf } from '../attempts/findings';
import { entryProblems } from '../quarantine/entry-problems';
import type { Outcome, Status } from '../results/outcomes';
import type { RunResults } from '../results/read-run';
import { causeOf } from './cause';
import type { Column } from './columns';
import type { Gap } from './gaps';
import { habitsOf, type Habits } from './test-habits';

/** `quarantined` is a failure that quarantine excuses. */
export type ShownStatus = Status | 'quarantined';
export type CellStatus = ShownStatus | 'missing';

/** In the order of the summary. */
export const GROUPS = ['one browser', 'failed', 'flaky', 'quarantined', 'missing', 'passed', 'skipped'] as const;
export type Group = (typeof GROUPS)[number];

export interface TestRow {
  title: string;
  group: Group;
  /** One for each column. `null` where the project does not have the test. */
  cells: (CellStatus | null)[];
  /** For each cell, the UUID of the result that it shows. */
  results: (string | null)[];
  causes: string[];
  /** Its quarantine, and how a failed attempt differed from the retry. */
  notes: string[];
}

export interface CauseGroup {
  cause: string;
  tests: number;
  browsers: string[];
}

export interface GateRule {
  rule: string;
  success: boolean;
  message: string;
}

export interface Matrix extends Habits {
  columns: { name: string; counts: Record<ShownStatus, number>; gap?: Gap }[];
  rows: TestRow[];
  /** The commonest first. */
  causes: CauseGroup[];
  /** The messages of errors outside any test. */
  errors: string[];
  /** The quarantine file's entries that have expired or match no test. */
  staleEntries: string[];
  /** How many runs shared a results folder at the same time. */
  overlapping: number;
  gate?: GateRule[];
}

const WORST_FIRST = ['failed', 'quarantined', 'flaky', 'passed', 'skipped'] as const;
const DIFFERENCES_IN_ROW = 2;

export function shownStatus({ status, failure }: Outcome): ShownStatus {
  return status === 'failed' && findingsOf(failure?.result).quarantine?.excuses ? 'quarantined' : status;
}

interface Test {
  title: string;
  /** For each column, with one outcome for each repetition. */
  outcomes: Outcome[][];
}

function testsOf(columns: Column[]): Test[] {
  const tests = new Map<string, Test>();
  for (const [index, { outcomes }] of columns.entries()) {
    for (const outcome of outcomes) {
      const test = tests.get(outcome.test) ?? { title: outcome.title, outcomes: columns.map(() => []) };
      tests.set(outcome.test, test);
      test.outcomes[index]?.push(outcome);
    }
  }
  return [...tests.values()];
}

function groupOf(cells: TestRow['cells'], columns: Column[], isQuarantined: boolean): Group {
  const browsers = (...statuses: TestRow['cells']): Set<string> =>
    new Set(columns.filter((_, index) => statuses.includes(cells[index] ?? null)).map(({ browser }) => browser));
  const failing = browsers('failed');
  if (failing.size) return failing.size === 1 && browsers('passed', 'flaky').size ? 'one browser' : 'failed';
  if (cells.includes('quarantined')) return 'quarantined';
  if (cells.includes('flaky')) return 'flaky';
  if (cells.some((cell, index) => cell === 'missing' && !columns[index]?.gap?.isChosen)) return 'missing';
  if (isQuarantined) return 'quarantined';
  return cells.includes('passed') ? 'passed' : 'skipped';
}

const causesOf = (outcomes: Outcome[], status: ShownStatus): string[] => [
  ...new Set(
    outcomes.filter((one) => shownStatus(one) === status).map(({ failure }) => causeOf(failure?.result.statusDetails)),
  ),
];

function rowOf({ title, outcomes }: Test, columns: Column[]): TestRow {
  const worst = outcomes.map(
    (own) => WORST_FIRST.flatMap((status) => own.filter((one) => shownStatus(one) === status))[0],
  );
  const cells = worst.map((outcome, index) =>
    outcome ? shownStatus(outcome) : columns[index]?.gap ? 'missing' : null,
  );
  const results = worst.map((outcome) => outcome?.attempts.at(-1)?.result.uuid ?? null);
  const causes = causesOf(outcomes.flat(), WORST_FIRST.slice(0, 2).find((status) => cells.includes(status)) ?? 'flaky');
  const findings = outcomes.flat().map(({ attempts }) => findingsOf(attempts.at(-1)?.result));
  const isQuarantined = findings.some(({ quarantine }) => quarantine?.excuses);
  const notes = new Set([
    ...findings.flatMap(({ quarantine }) => quarantine?.text ?? []),
    ...findings.flatMap(({ differences = [] }) => differences.slice(0, DIFFERENCES_IN_ROW)),
  ]);
  return { title, group: groupOf(cells, columns, isQuarantined), cells, results, causes, notes: [...notes] };
}

function groupByCause(tests: Test[], columns: Column[]): CauseGroup[] {
  const groups = new Map<string, { tests: Set<Test>; columns: Set<number> }>();
  for (const test of tests) {
    for (const [index, own] of test.outcomes.entries()) {
      for (const cause of causesOf(own, 'failed')) {
        const group = groups.get(cause) ?? { tests: new Set(), columns: new Set() };
        groups.set(cause, { tests: group.tests.add(test), columns: group.columns.add(index) });
      }
    }
  }
  return [...groups]
    .map(([cause, group]) => ({
      cause,
      tests: group.tests.size,
      browsers: columns.filter((_, index) => group.columns.has(index)).map(({ name }) => name),
    }))
    .sort((a, b) => b.tests - a.tests || a.cause.localeCompare(b.cause, 'en'));
}

function countsOf(outcomes: Outcome[]): Record<ShownStatus, number> {
  const counts = { failed: 0, quarantined: 0, flaky: 0, passed: 0, skipped: 0 };
  for (const outcome of outcomes) counts[shownStatus(outcome)]++;
  return counts;
}

export function matrixOf({ errors, overlapping, records }: RunResults, columns: Column[]): Matrix {
  const tests = testsOf(columns);
  const rank = ({ group }: TestRow): number => GROUPS.indexOf(group);
  return {
    columns: columns.map(({ name, outcomes, gap }) => ({ name, counts: countsOf(outcomes), gap })),
    rows: tests
      .map((test) => rowOf(test, columns))
      .sort((a, b) => rank(a) - rank(b) || a.title.localeCompare(b.title, 'en')),
    causes: groupByCause(tests, columns),
    errors: errors.map(({ message }) => message),
    staleEntries: entryProblems(records),
    overlapping: overlapping.size,
    ...habitsOf(columns),
  };
}
