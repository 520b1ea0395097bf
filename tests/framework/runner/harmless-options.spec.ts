import { expect, test } from '../support/project';

test('options that cannot change a result are ignored with one notice for the run, and slowMo slows', async ({
  project,
  site,
}) => {
  project.useLightChrome();
  site.html('/', '<button onclick="(window.clicks ??= []).push(performance.now())">Add</button>');
  const body = `async ({ page }) => {
    // Only a proxy can answer for this host.
    await page.goto('http://shop.test/', { loadState: 'own' });
    await page.pause();
    const button = page.getByRole('button', { name: 'Add', onlyVisible: true });
    for (const _ of [1, 2]) await button.click({ stable: true });
    await expect(button).toBeVisible({ soft: false });
    const [first, second] = await page.evaluate(() => clicks);
    expect(second - first).toBeGreaterThan(390);
    await expect(button.click('now')).rejects.toThrow('The options must be an object');
  }`;
  project.write({
    'playwright.config.js': `const { defineConfig } = require('@playwright/test');
      module.exports = defineConfig({
        workers: 2,
        fullyParallel: true,
        use: {
          browserName: 'chromium',
          launchOptions: { slowMo: 400, proxy: { server: '${site.origin}' }, handleSIGINT: false, devtools: false },
          contextOptions: { logger: { isEnabled: () => false, log() {} } },
        },
      });`,
    'a.spec.js': `const { expect, test } = require('@playwright/test');
      test('one', ${body});
      test('two', ${body});`,
  });
  const { output } = await project.runCommand(['test']);
  expect(output).toContain('2 passed');
  expect(output.match(/(?<=drivewright: [^`\n]*`)[^`]+(?=`)/g)?.sort()).toEqual([
    'launchOptions.devtools',
    'launchOptions.handleSIGINT',
    'loadState',
    'logger',
    'onlyVisible',
    'page.pause()',
    'soft',
    'stable',
  ]);
});
