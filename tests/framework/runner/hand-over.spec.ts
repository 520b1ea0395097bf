// A failed test costs a new worker, which takes over the browser of the last one.
import { readdirSync, mkdirSync } from 'node:fs';
import { configureFailures, sessionsOf, survivesFailures } from '../support/failing-suite';
import { processes } from '../support/processes';
import { expect, test } from '../support/project';

for (const browserName of ['chromium', 'firefox']) {
  test(`${browserName} outlasts failed tests, and comes clean to each new worker`, async ({ project, site }) => {
    await survivesFailures(project, site, { browserName });
  });
}

test('a browser that cannot be proved clean, or has other settings, is replaced', async ({ project }) => {
  project.useLightChrome();
  configureFailures(
    project,
    {},
    `test('changes the browser for good', async ({ driver }) => {
      await driver.sendDevToolsCommand('Browser.setDockTile', {});
      throw new Error('planned');
    });
    test('is clean', () => { throw new Error('planned'); });
    test.describe(() => {
      test.use({ pageLoadStrategy: 'eager' });
      test('has other settings', () => { throw new Error('planned'); });
    });
    test.describe(() => {
      test.use({ pageLoadStrategy: 'eager', isolation: 'session' });
      test('wants a new one', () => {});
    });`,
  );
  const { output } = await project.runTests();
  expect(new Set(sessionsOf(output)).size, output).toBe(4);
});

test('the first worker gets the browser that the runner has started for it, but not with another time zone', async ({
  project,
}) => {
  project.useLightChrome();
  configureFailures(
    project,
    { browserName: 'chromium', isolation: 'session' },
    `if (process.env.ZONE && process.env.TEST_WORKER_INDEX) process.env.TZ = process.env.ZONE;
    test('tells its zone', async ({ page }) => console.log(await page.evaluate('new Date(0).getTimezoneOffset()')));`,
  );
  const usual = await project.runTests([], { DEBUG: 'drivewright:launch', TZ: 'UTC' });
  expect(usual.exitCode, usual.output).toBe(0);
  expect(usual.output.match(/started \S*chromedriver|took over Chrome/g)).toEqual([
    expect.stringContaining('started'),
    'took over Chrome',
  ]);
  const elsewhere = await project.runTests([], { TZ: 'UTC', ZONE: 'Asia/Tokyo' });
  expect(elsewhere.output).toMatch(/^-540$/m);
});

test('a browser that was left ends with a killed runner', async ({ project }) => {
  configureFailures(
    project,
    {},
    `import { execSync } from 'node:child_process';
    import { writeFileSync } from 'node:fs';
    if (process.env.TEST_WORKER_INDEX === '1') {
      writeFileSync('browsers', execSync('ps -A -ww -o args='));
      process.kill(process.ppid, 'SIGKILL');
      process.exit();
    }
    test('fails', () => { throw new Error('planned'); });
    test('never starts', () => {});`,
  );
  mkdirSync(project.path('tmp'));
  await project.runTests([], { TMPDIR: project.path('tmp'), PWTEST_CACHE_DIR: project.path('cache') });
  expect(project.read('browsers')).toContain(project.path('tmp'));
  const browsers = () => processes().filter(({ command }) => command.includes(project.path('tmp')));
  await expect.poll(browsers).toEqual([]);
  await expect
    .poll(() => readdirSync(project.path('tmp')).filter((name) => name.startsWith('drivewright')))
    .toEqual([]);
});
