// Judges each test, browser and operating system from its results over several runs.
import type { Run, TestRecord } from './run-history';

type Result = TestRecord['status'];

export interface TestHealth {
  title: string;
  browser: string;
  /** The operating system, if the history has it. */
  system?: string;
  verdict: 'flaky' | 'broken' | 'stable';
  runs: number;
  flakes: number;
  /** Runs that failed on every attempt. */
  failures: number;
  /** `flakes / runs`, from 0 to 1. */
  flakeRate: number;
  trend: 'rising' | 'falling' | 'steady';
  /** Oldest first. */
  results: Result[];
  usualError: string | null;
}

/** A test that has flaked is called broken only after this many failed runs in a row. */
const BROKEN_STREAK = 3;
const FEWEST_RUNS_FOR_TREND = 4;

/** The start and end of each stretch of failed runs. */
function failedStretches(results: Result[]): [start: number, end: number][] {
  const letters = results.map((result) => (result === 'failed' ? 'x' : '.')).join('');
  return [...letters.matchAll(/x+/g)].map(({ index, 0: text }) => [index, index + text.length]);
}

/** Guesses from the results alone: a pass on retry, or a short run of failures that comes and goes. */
function guessFlakes(results: Result[]): boolean[] {
  const flakes = results.map((result) => result === 'flaky');
  const short = failedStretches(results).filter(([start, end]) => end - start < BROKEN_STREAK);
  const hasFlaked =
    flakes.includes(true) ||
    short.length > 1 ||
    short.some(([start, end]) => start > 0 && end === start + 1 && end < results.length);
  if (hasFlaked) for (const [start, end] of short) flakes.fill(true, start, end);
  return flakes;
}

/** Marks the runs that flaked. Where its commit is known, a failure is a flake only if the same code passed too. */
function findFlakes(results: Result[], revisions: (string | undefined)[]): boolean[] {
  const guessed = guessFlakes(results);
  const passing = new Set(revisions.filter((_, at) => results[at] !== 'failed'));
  // The application, or what it depends on, can break without a commit here. A test that keeps failing is broken.
  const [start = 0, end = 0] = failedStretches(results).at(-1) ?? [];
  const brokenFrom = end === results.length && end - start >= BROKEN_STREAK ? start : Infinity;
  return results.map((result, at) => {
    if (result !== 'failed') return result === 'flaky';
    return revisions[at] ? at < brokenFrom && passing.has(revisions[at]) : !!guessed[at];
  });
}

function trendOf(flakes: boolean[]): TestHealth['trend'] {
  if (flakes.length < FEWEST_RUNS_FOR_TREND) return 'steady';
  const half = Math.floor(flakes.length / 2);
  const change = flakes.slice(-half).filter(Boolean).length - flakes.slice(0, half).filter(Boolean).length;
  return change > 0 ? 'rising' : change < 0 ? 'falling' : 'steady';
}

/** The most frequent error. Errors that differ only in numbers count as one, and the newest wins a tie. */
function usualError(records: TestRecord[]): string | null {
  const counts = new Map<string, number>();
  let usual = { error: null as string | null, count: 0 };
  for (const { error } of records) {
    if (!error) continue;
    const kind = error.replace(/\d+/g, '0');
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    if (count >= usual.count) usual = { error, count };
  }
  return usual.error;
}

/** Repetitions within one run that disagree make that run a flake. */
function resultOf(repetitions: TestRecord[]): Result {
  const [status = 'passed', ...others] = new Set(repetitions.map((record) => record.status));
  return others.length ? 'flaky' : status;
}

function judge(runs: TestRecord[][], system: string | undefined): TestHealth {
  const { title, browser } = runs.at(-1)?.[0] as TestRecord;
  const results = runs.map(resultOf);
  const revisions = runs.map(([record]) => record?.commit && `${record.commit} ${record.changes}`);
  const isFlake = findFlakes(results, revisions);
  const flakes = isFlake.filter(Boolean).length;
  const isBroken = results.at(-1) === 'failed' && !isFlake.at(-1);
  return {
    title,
    browser,
    system,
    verdict: isBroken ? 'broken' : flakes ? 'flaky' : 'stable',
    runs: results.length,
    flakes,
    failures: results.filter((result) => result === 'failed').length,
    flakeRate: flakes / results.length,
    trend: trendOf(isFlake),
    results,
    usualError: usualError(runs.flat()),
  };
}

/** Judges each operating system apart. An old record without a system counts for all of them. */
function judgeEachSystem(runs: TestRecord[][]): TestHealth[] {
  const systems = [...new Set(runs.flat().flatMap(({ system }) => system ?? []))];
  return (systems.length ? systems : [undefined]).map((system) => {
    const own = runs.map((records) => records.filter((record) => (record.system ?? system) === system));
    return judge(
      own.filter((records) => records.length),
      system,
    );
  });
}

/** Flaky tests first, the worst on top; then broken ones; then the rest. */
export function healthOfTests(runs: Run[]): TestHealth[] {
  const byTest = new Map<string, Map<Run, TestRecord[]>>();
  for (const run of runs) {
    for (const record of run.tests) {
      const byRun = byTest.get(record.id) ?? new Map<Run, TestRecord[]>();
      byTest.set(record.id, byRun.set(run, [...(byRun.get(run) ?? []), record]));
    }
  }
  const rank = ({ verdict }: TestHealth): number => ['flaky', 'broken', 'stable'].indexOf(verdict);
  const name = ({ title, browser, system }: TestHealth): string => `${title} ${browser} ${system}`;
  return [...byTest.values()]
    .flatMap((byRun) => judgeEachSystem([...byRun.values()]))
    .sort((a, b) => rank(a) - rank(b) || b.flakeRate - a.flakeRate || name(a).localeCompare(name(b)));
}
