// The run as tests by browser: in summary.md, the terminal, the mail and the report's pages.
import { cpSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { releasedFile, releasedPath } from '../released';
import { resultFiles } from '../support/allure-results';
import { lightChromium } from '../support/installed-chromium';
import { expect, test } from '../support/mail-server';
import type { Project } from '../support/project';
import { reportData, reporters } from '../support/report-output';

const addresses = { MAIL_FROM: 'ci@example.test', MAIL_TO: 'qa@example.test' };
const NO_BUTTON = "TimeoutError: click getByText('Pay'): timed out after 50 ms\n\n  Found: no element matches";
const HOSTILE = '<img src=x onerror=alert(1)> | *a* `b` [c](http://d.test) \\| $e$ :tada:\n# f';

const summaryOf = (project: Project) => project.read('allure-report/summary.md');

/** Each table's rows by its heading, with the cells as they are written. */
const tablesIn = (markdown: string) =>
  Object.fromEntries(
    markdown.split(/^## /m).map((part, index) => [
      index ? part.split('\n')[0]! : 'Totals',
      part
        .match(/^\| .*/gm)!
        .filter((_, row) => row !== 1)
        .map((row) => row.slice(2, -2).split(' | ')),
    ]),
  );

test('a reader sees what failed, where and why, in every medium', async ({ project, playwright, mailServer }) => {
  const inBoth = (title: string, chrome?: string, firefox?: string) => [
    { title, project: 'chrome', platform: 'linux', error: chrome },
    { title, project: 'firefox', platform: 'linux', error: firefox },
  ];
  project.write({
    'job.md': 'Earlier step',
    ...resultFiles('allure-results', [
      ...inBoth('browses'),
      ...inBoth('pays by card', NO_BUTTON, NO_BUTTON),
      ...inBoth('pays in cash', NO_BUTTON, NO_BUTTON),
      ...inBoth('sorts', undefined, 'Error: wrong order'),
      ...inBoth('searches', 'Error: too early'),
      { title: 'searches', platform: 'linux' },
      { title: HOSTILE, platform: 'linux', error: `Error: ${HOSTILE}` },
    ]),
  });
  const { exitCode, output } = await project.runCommand(['report'], { GITHUB_STEP_SUMMARY: project.path('job.md') });
  expect(exitCode, output).toBe(0);
  expect(output).toMatch(/Fails in one browser only\n.*\n +passed +failed +shop.spec.ts › sorts\n +wrong order\n/);
  expect(output).toMatch(/\nFailed: 6 failed, 1 flaky, 4 passed\n$/);

  const tables = tablesIn(summaryOf(project));
  expect(Object.keys(tables)).toEqual([
    ...['Totals', 'Failures with one cause', 'Fails in one browser only'],
    ...['Failed', 'Flaky: passed on retry', 'Passed'],
  ]);
  expect(tables['Failures with one cause']!.slice(1)).toEqual([
    ["No element matches getByText('Pay')", '2', 'chrome, firefox'],
  ]);
  expect(tables['Fails in one browser only']).toEqual([
    ['Test', 'chrome', 'firefox', 'Cause'],
    ['shop.spec.ts › sorts', '✅ passed', '❌ failed', 'wrong order'],
  ]);
  expect(project.read('job.md')).toBe(`Earlier step\n${summaryOf(project)}`);

  const { url, inbox } = await mailServer();
  await project.runCommand(['mail', '--smtp', url], addresses);
  expect(inbox[0]!.mail.text).toMatch(/Fails in one browser only\n.*\n +passed +failed +shop.spec.ts › sorts/);

  await using browser = await playwright.chromium.launch({ executablePath: lightChromium() });
  const page = await browser.newPage();
  const hostileTitle = `shop.spec.ts › ${HOSTILE.replace('\n', ' ')}`;
  await test.step('the mail', async () => {
    await page.setContent(inbox[0]!.mail.html as string);
    await expect(page.getByRole('row', { name: '› sorts' }).getByRole('cell')).toHaveText([
      /wrong order/,
      'passed',
      'failed',
    ]);
    await expect(page.getByRole('cell').filter({ hasText: hostileTitle })).toHaveCount(1);
    await expect(page.locator('img')).toHaveCount(0);
  });

  await page.goto(pathToFileURL(project.path('allure-report/index.html')).href);
  const overview = page.getByTitle('What failed, by browser').contentFrame();
  await test.step("the first screen leads to a test's page, which shows its other browsers", async () => {
    await expect(overview.getByText("No element matches getByText('Pay')").first()).toBeInViewport();
    await expect(overview.getByRole('cell').filter({ hasText: hostileTitle })).toHaveCount(1);
    await expect(page.getByText(/^Environment: "/)).toHaveText([/chrome on Linux/, /firefox on Linux/]);
    await overview.getByRole('row', { name: '› sorts' }).getByRole('link', { name: 'failed' }).click();
    await expect(page.getByTestId('test-result-error-message')).toHaveText('Error: wrong order');
    await expect(overview.owner()).toBeHidden();
    await page.getByText('Environments').click();
    await expect(page.getByText('chrome on Linux')).toBeVisible();
  });

  await test.step('the categories group by cause, and name the browsers', async () => {
    await page.goBack();
    await expect(overview.getByRole('heading', { name: 'Fails in one browser only' })).toBeVisible();
    await page.mouse.move(20, 300);
    await page.mouse.wheel(0, 2000);
    await expect(page.getByText('Powered by')).toBeInViewport();
    await page.getByText('Categories').first().click();
    await expect(page.locator('#app')).toContainText(
      /Locators.*No element matches getByText\('Pay'\).*chrome.*pays by card.*pays in cash.*firefox.*pays by card/,
    );
  });

  await test.step('the whole table is attached, and its titles are text', async () => {
    await page.getByText('Global Attachments').click();
    await page.getByText('Tests by browser').click();
    const preview = page.locator('#app iframe').contentFrame();
    await expect(preview.getByRole('row', { name: 'onerror' }).getByRole('cell')).toHaveText([
      hostileTitle,
      '❌ failed',
      '-',
      /onerror/,
    ]);
    await expect(preview.locator('img, a, em, code')).toHaveCount(0);
  });
});

test('a failure on one system and a later pass on another are two results, each with its own past', async ({
  project,
  mailServer,
}) => {
  const run = async (...platforms: [string, string?][]) => {
    rmSync(project.path('results'), { recursive: true, force: true });
    for (const [platform, error] of platforms) {
      // The first attempt's browser did not start, so it names no system.
      const before = error ? [{ title: 'pays', error }] : [];
      project.write(resultFiles(`results/${platform}`, [...before, { title: 'pays', platform, error }]));
    }
    expect(await project.runCommand(['report', 'results'])).toMatchObject({ exitCode: 0 });
    const { tests } = reportData(project.read('allure-report/index.html'));
    const past = (test: { history: { status: string }[] }) => test.history.map(({ status }) => status).join();
    return tests.map((test) => [test.environment, test.status, test.flaky, test.retries.length, past(test)]).sort();
  };
  await run(['windows', 'Error: no']);
  await run(['windows', 'Error: no'], ['linux']);
  expect(await run(['Windows 11', 'Error: no'], ['LINUX'])).toEqual([
    ['chrome on Linux', 'passed', false, 0, 'passed'],
    ['chrome on Windows', 'failed', false, 1, 'failed,failed'],
  ]);
  expect(tablesIn(summaryOf(project))['Fails in one browser only']![0]).toEqual([
    'Test',
    'chrome on Linux',
    'chrome on Windows',
    'Cause',
  ]);
  expect((await project.runCommand(['flaky'])).output).toMatch(
    /broken .* xxx +chrome on Windows [^]*0 flaky, 1 broken, 1 stable/,
  );

  const { url, inbox } = await mailServer();
  await project.runCommand(['mail', 'results', '--smtp', url, '--when', 'failure'], addresses);
  expect(inbox.map(({ mail }) => mail.subject)).toEqual(['[Tests] Failed: 1 failed, 1 passed']);
});

test('a history that names no system carries on for each system, and stays as it was stored', async ({ project }) => {
  cpSync(releasedPath('0.2.0', 'history'), project.path('.drivewright'), { recursive: true });
  const stored = JSON.parse(releasedFile('0.2.0', 'allure-results/04b78463-d715-47d5-a9bd-5011d23aacc5-result.json'));
  for (const [index, value] of ['linux', 'mac'].entries()) {
    const parameters = stored.parameters.map((one: { name: string }) =>
      one.name === 'Platform' ? { ...one, value } : one,
    );
    const result = { ...stored, uuid: value, status: 'passed', start: stored.start + 1e6 + index, parameters };
    project.write({ [`results/${value}/a-result.json`]: JSON.stringify(result) });
  }
  await project.runCommand(['report', 'results']);
  const earlier = releasedFile('0.2.0', 'history/allure-history.jsonl');
  const runs = earlier.match(/.+/g)!.length;
  expect(reportData(project.read('allure-report/index.html')).tests.map(({ history }) => history.length)).toEqual([
    runs,
    runs,
  ]);
  expect(project.read('.drivewright/allure-history.jsonl').slice(0, earlier.length)).toBe(earlier);
  const { tests } = JSON.parse((await project.runCommand(['flaky', '--json'])).output);
  expect(tests.filter(({ system }: { system?: string }) => system)).toMatchObject([
    { system: 'Linux', runs: 4 },
    { system: 'macOS', runs: 4 },
  ]);
});

test('a browser, a shard or the end of a run that is missing shows as missing', async ({ project, mailServer }) => {
  project.configure({
    reporter: reporters(),
    fullyParallel: true,
    projects: [
      { name: 'setup', testMatch: 'none' },
      ...['chrome', 'firefox', 'edge'].map((name) => ({ name, dependencies: ['setup'] })),
    ],
  });
  project.write({
    'a.spec.ts': `import { test } from '@playwright/test';
      test('one', () => {});
      test('two', () => { if (process.env.DIE) process.kill(process.ppid, 'SIGKILL'); });`,
  });
  const job = async (name: string, args: string[], env = {}) => {
    rmSync(project.path('allure-results'), { recursive: true, force: true });
    await project.runTests(args, env);
    cpSync(project.path('allure-results'), project.path(`results/${name}`), { recursive: true });
  };
  const { url, inbox } = await mailServer();
  const mailOnFailure = (...args: string[]) =>
    project.runCommand(['mail', '--smtp', url, '--when', 'failure', ...args], addresses);

  await job('chrome', ['--project=chrome']);
  await test.step('projects that the user left out are shown, and are no fault', async () => {
    expect((await project.runCommand(['report'])).output).toMatch(
      /firefox\n +missing: left out by --project\n\nPassed: 2 passed\n$/,
    );
    await mailOnFailure();
    await mailOnFailure('results', '--expect', 'chrome');
    expect(inbox).toEqual([]);
  });

  await job('firefox-1', ['--project=firefox', '--shard=1/2']);
  await mailOnFailure('results');
  expect(inbox.map(({ mail }) => mail.subject)).toEqual([
    '[Tests] Incomplete: 3 passed; results are missing for edge, firefox',
  ]);
  const { json } = reportData(inbox[0]!.mail.attachments[0]!.content.toString());
  expect(json('widgets/globals.json').errors.map(({ message }: Error) => message)).toEqual([
    'Results are missing for edge: no results.',
    'Results are missing for firefox: no results from shard 2/2.',
  ]);

  await job('firefox-2', ['--project=firefox', '--shard=2/2'], { DIE: '1' });
  await project.runCommand(['report', 'results']);
  const tables = tablesIn(summaryOf(project));
  expect(tables.Totals!.map((row) => row.at(-1))).toEqual([
    'Results',
    '',
    'missing: no results',
    'missing: shard 2/2 did not finish',
  ]);
  expect(tables['Lacks a result']!.slice(1)).toEqual([
    ['a.spec.ts › one', '✅ passed', '❓ missing', '✅ passed'],
    ['a.spec.ts › two', '✅ passed', '❓ missing', '❓ missing'],
  ]);
});

test('the summary states its limit, and failures come before it', async ({ project }) => {
  const attempts = Array.from({ length: 130 }, (_, n) => ({
    title: `test ${n}`,
    error: n > 119 ? 'Error: no' : undefined,
  }));
  project.write(resultFiles('allure-results', attempts));
  await project.runCommand(['report']);
  const { Failed, Passed } = tablesIn(summaryOf(project));
  expect([Failed!.length - 1, Passed!.length - 1]).toEqual([10, 90]);
  expect(summaryOf(project)).toContain(
    'The limit is 100 rows. The report has the other 30 tests, of which none failed.',
  );
});
