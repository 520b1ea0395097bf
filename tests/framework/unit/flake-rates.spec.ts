import { expect, test } from '@playwright/test';
import { healthOfTests } from '../../../src/report/flaky/flake-rates';
import type { TestRecord } from '../../../src/report/flaky/run-history';

const STATUS = { '.': 'passed', '~': 'flaky', x: 'failed' } as const;

const record = (mark: string, error?: string): TestRecord => {
  const status = STATUS[mark as keyof typeof STATUS];
  return { id: 'a', title: 'pays', browser: 'chrome', status, attempts: 1, result: '', error };
};
const judge = (runs: TestRecord[][]) => healthOfTests(runs.map((tests) => ({ version: 1, start: '', tests })))[0];

for (const [marks, verdict, flakes, trend] of [
  ['....', 'stable', 0, 'steady'],
  ['~', 'flaky', 1, 'steady'],
  ['..~~', 'flaky', 2, 'rising'],
  ['~~..', 'flaky', 2, 'falling'],
  ['.x.', 'flaky', 1, 'steady'],
  ['.x.x', 'flaky', 2, 'steady'],
  ['x.x.', 'flaky', 2, 'steady'],
  ['xxxx', 'broken', 0, 'steady'],
  ['...x', 'broken', 0, 'steady'],
  ['~.xxx', 'broken', 1, 'falling'],
  ['.xx..', 'stable', 0, 'steady'],
  ['x...', 'stable', 0, 'steady'],
] as const) {
  test(`runs of ${marks} are ${verdict}`, () => {
    const flakeRate = flakes / marks.length;
    expect(judge([...marks].map((mark) => [record(mark)]))).toMatchObject({ verdict, flakes, flakeRate, trend });
  });
}

test('repetitions that disagree within a run are one flake', () => {
  expect(judge([[record('.'), record('x'), record('.')]])).toMatchObject({ verdict: 'flaky', runs: 1, flakes: 1 });
});

test('the usual error is the commonest, whatever its numbers', () => {
  const errors = ['late by 12 ms', 'late by 340 ms', 'no button'];
  expect(judge(errors.map((error) => [record('~', error)]))?.usualError).toBe('late by 340 ms');
});
