// The reporter and the report over several runs. These projects need no browser.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { expect, test } from '../support/project';
import { reportData, reporters } from '../support/report-output';

const spec = `
  import { test, expect } from '@playwright/test';
  test('steady', () => {});
  test('wobbly', ({}, { retry, project }) => {
    if (process.env.WOBBLE && project.use.browserName === 'firefox') expect(retry, 'too early').toBe(1);
  });`;

const projects = [
  { name: 'chrome', use: { browserName: 'chromium' } },
  { name: 'firefox', use: { browserName: 'firefox' } },
];

test('each report holds one run, marks its flakes, and adds to the history once', async ({ project }) => {
  project.configure({ reporter: reporters(), retries: 1, projects });
  project.write({ 'a.spec.ts': spec });
  const build = async () => {
    expect(await project.runCommand(['report'])).toMatchObject({ exitCode: 0 });
    return reportData(project.read('allure-report/index.html'));
  };

  await project.runTests();
  await build();
  project.write({ '.drivewright/allure-history.jsonl': `${project.read('.drivewright/allure-history.jsonl')}{"torn` });
  expect(await project.runTests([], { WOBBLE: '1' })).toMatchObject({ exitCode: 0 });
  const results = project.allureResults();
  expect(results.map(({ statusDetails }) => !!statusDetails.flaky)).toEqual([false, false, false, false, true]);
  await project.runTests(['--list']);
  expect(project.allureResults()).toEqual(results);

  await build();
  const { tests, json } = await build();
  expect(json('widgets/statistic.json')).toMatchObject({ total: 4, passed: 4, flaky: 1, retries: 1 });
  expect(tests.map(({ history }) => history.length)).toEqual([1, 1, 1, 1]);
  expect(project.read('allure-report/index.html')).not.toContain('googletagmanager');

  const health = JSON.parse((await project.runCommand(['flaky', '--json'])).output);
  expect(health).toMatchObject({ runs: 2, tests: { length: 4 } });
  expect(health.tests[0]).toMatchObject({
    title: 'a.spec.ts › wobbly',
    browser: 'firefox',
    verdict: 'flaky',
    flakeRate: 0.5,
    usualError: 'Error: too early',
  });
  expect(await project.runCommand(['flaky', '--max-rate', '50%'])).toMatchObject({
    exitCode: 0,
    output: expect.stringMatching(/flaky +50% \(1\/2\) +steady +\.~ +firefox +a\.spec\.ts › wobbly/),
  });
  expect(await project.runCommand(['flaky', '--max-rate', '0.5', '--runs', '1'])).toMatchObject({
    exitCode: 1,
    output: expect.stringContaining('100%  [firefox] a.spec.ts › wobbly'),
  });
});

test('shards from two machines merge into one run, and unnamed browsers stay apart', async ({ project }) => {
  project.write({ 'a.spec.ts': spec, 'allurerc.json': '{ "name": "Nightly" }' });
  for (const shard of [1, 2]) {
    const reporter = [
      ['allure-playwright', { resultsDir: `shards [ci]/${shard}` }],
      ['drivewright/reporter', { historyDir: `machine-${shard}` }],
    ];
    project.configure({ reporter, projects: projects.map(({ use }) => ({ use })) });
    await project.runTests([`--shard=${shard}/2`]);
  }
  await project.runCommand(['report', 'shards [ci]', '--folder', '-o', 'site']);
  expect(JSON.parse(project.read('site/widgets/statistic.json'))).toEqual({ total: 4, passed: 4, new: 4 });
  expect(project.read('site/index.html')).toContain('<title> Nightly </title>');
  expect(JSON.parse((await project.runCommand(['flaky', '--json'])).output)).toMatchObject({
    runs: 1,
    tests: ['chromium', 'firefox', 'chromium', 'firefox'].map((browser) => ({ browser })),
  });
});

test('a run that cannot start reports its error in place of old results', async ({ project }) => {
  project.configure({ reporter: reporters() });
  project.write({
    'a.spec.ts': 'throw new Error("the file is broken");',
    'allure-results/old-result.json': '{ "uuid": "old", "name": "old" }',
    'allure-report/index.html': 'allureReportOptions',
    'allure-report/data/old.json': '{}',
  });
  await project.runTests();
  await project.runCommand(['report']);
  const { tests, json } = reportData(project.read('allure-report/index.html'));
  expect(tests).toEqual([]);
  expect(json('widgets/globals.json').errors[0].message).toContain('the file is broken');
  expect(existsSync(project.path('allure-report/data'))).toBe(false);
});

test('an allurerc that imports `allure` is used, and a fault in it is shown', async ({ project }) => {
  const config = (value: string) => ({
    'allurerc.mjs': `import { defineConfig } from 'allure'; export default ${value};`,
  });
  project.write({
    'allure-results/a-result.json': '{ "uuid": "a", "name": "a" }',
    ...config(`defineConfig({ name: 'Nightly' })`),
  });
  expect(await project.runCommand(['report'])).toMatchObject({ exitCode: 0 });
  expect(project.read('allure-report/index.html')).toContain('<title> Nightly </title>');

  project.write(config('misspelt'));
  expect(await project.runCommand(['report'])).toEqual({
    exitCode: 1,
    output: expect.stringContaining('misspelt is not defined'),
  });

  rmSync(project.path('allurerc.mjs'));
  project.write({ 'allurerc.ts': config(`defineConfig({ name: 'Typed' as string })`)['allurerc.mjs'] });
  expect(await project.runCommand(['report'])).toMatchObject({ exitCode: 0 });
  expect(project.read('allure-report/index.html')).toContain('<title> Typed </title>');
});

test("the report needs results, and never replaces a folder of the user's", async ({ project }) => {
  expect(await project.runCommand(['report'])).toMatchObject({
    exitCode: 1,
    output: expect.stringMatching(/^There are no Allure results in allure-results\..*\n$/),
  });
  project.write({ 'allure-results/a-result.json': '{ "uuid": "a", "name": "a" }', 'site/index.html': 'Mine' });
  expect(await project.runCommand(['report', '-o', 'site'])).toMatchObject({
    exitCode: 1,
    output: expect.stringContaining('site holds other files than a report'),
  });
  expect(readdirSync(project.path('site'))).toEqual(['index.html']);
});
