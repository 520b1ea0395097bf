// Drivewright's own tests. The example suite has its own config at the top level.
import { defineConfig } from '@playwright/test';
import { lightChromium } from './support/installed-chromium';

// What Drivewright's own `defineConfig` does for workers. The `native` project has to do without that one.
const compiledCode = require.resolve('../../dist/src/launch/compiled-code.js');
if (!process.execArgv.includes(compiledCode)) process.execArgv.unshift('--require', compiledCode);

const comparisons = 'compat/**/*.spec.ts';
const inBrowsers = ['browser/**/*.spec.ts', comparisons, 'gauntlet/**/*.spec.ts'];
const overClassic = [comparisons, 'browser/by-browser.spec.ts'];
const withoutBidi: object = { capabilities: { webSocketUrl: false } };
const firefox = { browserName: 'firefox', launchOptions: { executablePath: process.env.FIREFOX_PATH } } as const;

export default defineConfig({
  outputDir: '../../test-results/framework',
  // One more than CI's cores, since a test spends part of its time waiting.
  workers: 3,
  retries: 0,
  forbidOnly: !!process.env.CI,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'dot',
  build: { external: ['**/dist/**'] },
  // The longest tests come first and the shortest last, so that no worker is idle at the end. Outside `runner`, a file
  // stays on one worker, which alone pays for the browser that the file's options need.
  projects: [
    // Each of these tests starts a runner with browsers of its own, so no more than two run at once.
    { name: 'runner', testMatch: 'runner/**/*.spec.ts', timeout: 180_000, fullyParallel: true, workers: 2 },
    { name: 'chrome', testMatch: inBrowsers, use: { browserName: 'chromium' } },
    { name: 'firefox', testMatch: inBrowsers, testIgnore: '*.chromium.spec.ts', use: firefox },
    { name: 'chrome-classic', testMatch: overClassic, use: { browserName: 'chromium', ...withoutBidi } },
    {
      name: 'firefox-classic',
      testMatch: overClassic,
      testIgnore: '*.chromium.spec.ts',
      use: { ...firefox, ...withoutBidi },
    },
    {
      name: 'native',
      testMatch: comparisons,
      use: {
        browserName: 'chromium',
        launchOptions: { executablePath: lightChromium() },
      },
    },
    { name: 'unit', testMatch: 'unit/**/*.spec.ts' },
  ],
});
