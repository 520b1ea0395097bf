import { resultFiles } from '../support/allure-results';
import { expect, test } from '../support/mail-server';
import type { Project } from '../support/project';
import { reportData } from '../support/report-output';

const ITERATOR = 'Object.getPrototypeOf(Object.getPrototypeOf([].values()))';

/** Allure's gate needs one method that came with Node 22. These give it or take it, so both cases run on any Node. */
function nodeLike(project: Project, version: 20 | 22) {
  const code =
    version === 22 ? `${ITERATOR}.toArray ??= function () { return [...this]; }` : `delete ${ITERATOR}.toArray`;
  project.write({ 'node-version.cjs': code });
  return { NODE_OPTIONS: '--require ./node-version.cjs' };
}

function writeGate(project: Project, ...rules: object[]) {
  project.write({ 'allurerc.json': JSON.stringify({ qualityGate: { rules } }) });
}

const gateInReport = (project: Project) =>
  Object.values(reportData(project.read('allure-report/index.html')).json('widgets/quality-gate.json')).flat();

test('the gate is evaluated over last attempts, shown, and decides the exit code', async ({ project }) => {
  const attempts = [
    { title: 'flakes', error: 'Error: early' },
    { title: 'flakes' },
    { title: 'fails', error: 'Error: no' },
  ];
  project.write(resultFiles('allure-results', attempts));
  const report = () => project.runCommand(['report'], nodeLike(project, 22));

  writeGate(project, { maxFailures: 1 });
  expect(await report()).toMatchObject({ exitCode: 0, output: expect.stringMatching(/passed +maxFailures/) });

  writeGate(project, { maxFailures: 0, minTestsCount: 2 });
  expect(await report()).toMatchObject({ exitCode: 1, output: expect.stringMatching(/; the quality gate failed\n$/) });
  expect(project.read('allure-report/summary.md')).toContain(
    '| maxFailures | ❌ failed | The number of failed tests 1 exceeds',
  );
  expect(gateInReport(project)).toMatchObject([
    { rule: 'maxFailures', success: false },
    { rule: 'minTestsCount', success: true },
  ]);
});

test('a gate that cannot be evaluated fails, says why, and leaves a report', async ({ project }) => {
  project.write(resultFiles('allure-results', [{ title: 'passes' }]));
  for (const [version, rule, reason] of [
    [20, 'maxFailures', 'needs Node 22'],
    [22, 'maxFailure', 'Rule maxFailure is not provided'],
  ] as const) {
    writeGate(project, { [rule]: 0 });
    const run = await project.runCommand(['report'], nodeLike(project, version));
    expect(run).toMatchObject({ exitCode: 1, output: expect.stringContaining(reason) });
    expect(gateInReport(project)).toMatchObject([{ success: false, message: expect.stringContaining(reason) }]);
  }
});

test('a gate that fails is mailed as a failure, though every test passed', async ({ project, mailServer }) => {
  const { url, inbox } = await mailServer();
  project.write(resultFiles('allure-results', [{ title: 'passes' }]));
  writeGate(project, { minTestsCount: 5 });
  const args = ['mail', '--smtp', url, '--when', 'failure', '--from', 'ci@example.test', '--to', 'qa@example.test'];
  await project.runCommand(args, nodeLike(project, 22));
  expect(inbox.map(({ mail }) => mail.subject)).toEqual(['[Tests] Failed: 1 passed; the quality gate failed']);
});
