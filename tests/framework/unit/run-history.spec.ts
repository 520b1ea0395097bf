import { readdirSync } from 'node:fs';
import { readRuns, recordRun, RUNS_KEPT } from '../../../src/report/flaky/run-history';
import { outcomesOf } from '../../../src/report/results/outcomes';
import { expect, test } from '../support/project';

const attempt = (name: string, start: number, status = 'passed') => ({
  path: '',
  result: { uuid: `${name}-${start}`, name, start, status },
});
const record = (folder: string, ...attempts: ReturnType<typeof attempt>[]) => recordRun(folder, outcomesOf(attempts));
const contents = (folder: string) =>
  readRuns(folder).map((run) => run.tests.map(({ title, status }) => `${title} ${status}`).sort());

test('shards and their merged report make one run, however often they are recorded', ({ project: { dir } }) => {
  const [first, retry, other] = [attempt('a', 1, 'failed'), attempt('a', 3), attempt('b', 2)];
  record(dir, first);
  record(dir, other);
  record(dir, first, other, retry);
  record(dir, first);
  record(dir, attempt('a', 9), attempt('b', 9, 'skipped'));
  expect(contents(dir)).toEqual([['a flaky', 'b passed'], ['a passed']]);
  expect(readdirSync(`${dir}/runs`)).toHaveLength(2);
});

test('only the newest runs are kept', ({ project: { dir } }) => {
  for (let run = 1; run <= RUNS_KEPT + 3; run++) record(dir, attempt(`run ${run}`, run));
  expect(readdirSync(`${dir}/runs`)).toHaveLength(RUNS_KEPT);
  expect(contents(dir)[0]).toEqual(['run 4 passed']);
});

test('a torn file is named and the rest is read; a newer format is refused and kept', async ({ project }) => {
  record(project.path('.drivewright'), attempt('a', 1, 'failed'), attempt('a', 2));
  project.write({ '.drivewright/runs/torn.json': '{"version":1,"te', '.drivewright/runs/odd.json': 'null' });
  const { exitCode, output } = await project.runCommand(['flaky']);
  expect(output).toContain('torn.json is damaged and was left out');
  expect(output).toContain('1 flaky, 0 broken, 0 stable in the last run.');
  expect(exitCode).toBe(0);

  project.write({ '.drivewright/runs/next.json': '{"version":2}' });
  expect(() => record(project.path('.drivewright'), attempt('a', 5))).toThrow(/format version 2.*Upgrade/);
  expect(project.read('.drivewright/runs/next.json')).toBe('{"version":2}');
});

test('a limit on the rate is refused when it is unclear, or when there is nothing to check', async ({ project }) => {
  expect(await project.runCommand(['flaky', '--max-rate', '10'])).toMatchObject({
    exitCode: 2,
    output: expect.stringContaining('a percentage such as 10%'),
  });
  expect(await project.runCommand(['flaky', '--max-rate', '10%'])).toMatchObject({
    exitCode: 1,
    output: expect.stringContaining('No runs are recorded in .drivewright'),
  });
});
