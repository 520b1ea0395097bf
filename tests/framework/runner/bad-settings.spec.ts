// A setting of the wrong type, or a folder that cannot be written, gets a message that names the cause.
import { expect, test } from '../support/project';

const configWith = (settings: string) => `module.exports = require('drivewright').defineConfig({ ${settings} });`;
const twoTests = `const { test } = require('drivewright'); for (const name of 'ab') test(name, ({ page }) => {});`;

test('a wrong type in the config stops the run with one message', async ({ project }) => {
  project.write({
    'playwright.config.js': configWith(`use: { launchOptions: { args: '--lang=de' } },
      reporter: [['list'], ['drivewright/reporter', { historyDir: 5 }]]`),
    'a.spec.js': twoTests,
  });
  const { exitCode, output } = await project.runTests();
  expect(output.match(/`launchOptions.args` must be a list of strings, but is a string/g)).toHaveLength(1);
  expect(output).toContain('`historyDir` must be a string, but is a number.');
  expect(output).not.toMatch(/^\s+at /m);
  expect(exitCode).toBe(1);
});

test('a wrong type in test.use, launch or newContext fails that test by name', async ({ project }) => {
  project.useLightChrome();
  project.configure({ reporter: 'list' });
  project.write({
    'a.spec.js': `const { test, expect, chromium } = require('drivewright');
      test('calls', async ({ browser }) => {
        await expect(chromium.launch({ args: '--lang=de' })).rejects.toThrow('\`args\` must be a list of strings');
        await expect(chromium.launchPersistentContext('', { locale: 5 })).rejects.toThrow('\`locale\` must be a string');
        await expect(browser.newContext({ storageState: 5 })).rejects.toThrow('\`storageState\` must be a path or');
        await expect(browser.newPage('de-DE')).rejects.toThrow('The options must be an object');
      });
      test.describe(() => {
        test.use({ actionTimeout: '5000' });
        test('use', ({ page }) => {});
      });`,
  });
  const { output } = await project.runTests();
  expect(output).toMatch(/`actionTimeout` must be a number of milliseconds, but is a string.*1 failed.*1 passed/s);
});

test('a temporary folder that cannot be written is named, with the remedy', async ({ project }) => {
  project.write({
    'playwright.config.js': configWith(`reporter: [['list'], ['allure-playwright'], ['drivewright/reporter']]`),
    'plain.config.js': `module.exports = { reporter: 'list' };`,
    'a.spec.js': twoTests,
    file: '',
  });
  // Root may write anywhere, but nobody can make a folder inside a file.
  const TMPDIR = project.path('file/tmp');
  const message = `Cannot write to the temporary folder ${TMPDIR}: its path leads through a file (ENOTDIR). Correct that, or set TMPDIR`;
  const withRunnerCache = { TMPDIR, PWTEST_CACHE_DIR: project.path('compiled') };
  for (const run of [
    await project.runCommand(['test'], { TMPDIR }),
    await project.runTests([], withRunnerCache),
    await project.runTests(['--config=plain.config.js', '--max-failures=1'], withRunnerCache),
  ])
    expect(run).toEqual({ exitCode: 1, output: expect.stringContaining(message) });
});
