// Edge through a stand-in, and the path without BiDi.
import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { configureExample, configureOwnSpecs } from '../support/example';
import { installedChromium, lightChromium } from '../support/installed-chromium';
import { expect, repoRoot, test } from '../support/project';
import { reportData } from '../support/report-output';

test.describe.configure({ timeout: 400_000 });

test("Edge is asked for by Edge's names, and is isolated with and without BiDi", async ({ project }) => {
  const edgeAt = (executablePath?: string) => ({
    channel: 'msedge',
    driverPath: join(repoRoot, 'tests/framework/support/fake-msedgedriver.mjs'),
    launchOptions: { executablePath },
  });
  configureOwnSpecs(project, [
    { testMatch: 'session/isolation.spec.ts', use: edgeAt(lightChromium()) },
    {
      testMatch: 'session/cookies.spec.ts',
      use: { ...edgeAt(installedChromium()), capabilities: { webSocketUrl: false } },
    },
  ]);
  const { exitCode, output } = await project.runTests();
  expect(exitCode, output).toBe(0);
});

test('the example passes on WebKitGTK, in two shards that merge as in the workflow', async ({ project }) => {
  const env = await configureExample(project, { projects: [{ name: 'webkit', use: { browserName: 'webkit' } }] });
  // Each test gets a new browser, which would spend a quarter of its time on setting up OpenGL in software.
  const display = { DISPLAY: undefined, WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
  mkdirSync(project.path('results'));
  let total = 0;
  for (const shard of [1, 2]) {
    const { exitCode, output } = await project.runTests([`--shard=${shard}/2`], { ...env, ...display });
    expect(exitCode, output).toBe(0);
    expect(output).not.toContain('skipped');
    total += Number(/(\d+) passed/.exec(output)?.[1]);
    renameSync(project.path('allure-results'), project.path(`results/results-webkit-${shard}`));
  }
  await project.runCommand(['report', 'results']);
  const { tests } = reportData(project.read('allure-report/index.html'));
  expect(tests.map(({ status }) => status)).toEqual(Array(total).fill('passed'));
});
