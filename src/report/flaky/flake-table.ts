import { onSystem } from '../summary/columns';
import type { TestHealth } from './flake-rates';

const MARKS = { passed: '.', flaky: '~', failed: 'x' };

export const percent = (rate: number): string => `${Number((rate * 100).toFixed(1))}%`;

const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

/** Returns the function that names a test's browser, with its system if `tests` ran on several. */
export function browserNamer(tests: TestHealth[]): (test: TestHealth) => string {
  const hasSystems = new Set(tests.flatMap(({ system }) => system ?? [])).size > 1;
  return ({ browser, system = '' }) => (hasSystems ? onSystem({ browser, system }) : browser);
}

function table(tests: TestHealth[], browserOf: (test: TestHealth) => string): string[] {
  const header = ['Verdict', 'Flake rate', 'Trend', 'Runs', 'Browser', 'Test'];
  const rows = tests.map((test) => [
    test.verdict,
    `${percent(test.flakeRate)} (${test.flakes}/${test.runs})`,
    test.trend,
    test.results.map((result) => MARKS[result]).join(''),
    browserOf(test),
    test.title,
  ]);
  const widths = header.map((name, column) => Math.max(name.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    printable(cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')).trimEnd();
  const errorLine = (error?: string | null): string[] => (error ? [line(['', `usual error: ${error}`])] : []);
  return [line(header), ...rows.flatMap((row, index) => [line(row), ...errorLine(tests[index]?.usualError)])];
}

export function flakeTable(tests: TestHealth[], runs: number): string {
  const count = (verdict: string): string => `${tests.filter((test) => test.verdict === verdict).length} ${verdict}`;
  const totals = `${['flaky', 'broken', 'stable'].map(count).join(', ')} in the last ${runs === 1 ? 'run' : `${runs} runs`}.`;
  const unstable = tests.filter(({ verdict }) => verdict !== 'stable');
  if (!unstable.length) return totals;
  return [
    ...table(unstable, browserNamer(tests)),
    '',
    'Runs, oldest first:  . passed  ~ passed on retry  x failed',
    totals,
  ].join('\n');
}
