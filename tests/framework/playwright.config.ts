// Drivewright's own tests. The example suite has its own config at the top level.
import { defineConfig } from '@playwright/test';
import { lightChromium } from './support/installed-chromium';

// With more room for young objects, a worker spends less on collecting garbage.
const roomy = '--min-semi-space-size=32';
if (!process.execArgv.includes(roomy)) process.execArgv.unshift(roomy);

const comparisons = 'compat/**/*.spec.ts';
const inBrowsers = ['browser/**/*.spec.ts', comparisons, 'gauntlet/**/*.spec.ts'];
const overClassic = [
  comparisons,
  'classic/**/*.spec.ts',
  'browser/{by-browser,covered-secrets,locator-memory}.spec.ts',
];

const compat = (names: string) => names.split(/\s+/).map((name) => `compat/${name}.spec.ts`);
/** These are about what scripts find in a page, where the headless shell is the same as Chrome. */
const readingPages = compat(`accessibility aria-snapshots asserting evaluating finding-by-meaning finding-by-selector
  handles matchers reading values`);
const tables = 'browser/table/*.spec.ts';
/** These stay inside one tab. `chrome` runs them on the whole browser, so without BiDi the shell does for them. */
const actingOnPages = compat(`aiming choosing clicking dead-ends dragging editors extending filling frame-objects frames
  odd-places scripts scrolling shorthands typing`);
const onShell = [...readingPages, tables, 'browser/generate.spec.ts'];
const onShellOverClassic = [...readingPages, ...actingOnPages];

const withoutBidi: object = { capabilities: { webSocketUrl: false } };
const chrome = { browserName: 'chromium' } as const;
const lightChrome = { ...chrome, launchOptions: { executablePath: lightChromium() } };
const firefox = { browserName: 'firefox', launchOptions: { executablePath: process.env.FIREFOX_PATH } } as const;

/** When all projects run, there is enough work for a long one to stay on one worker, and so on one browser. */
const onOneWorker = process.env.ALL_PROJECTS ? { workers: 1 } : {};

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
  // The longest projects come first and the shortest last, so that no worker is idle at the end. Outside `runner`, a file
  // stays on one worker, which alone pays for the browser that the file's options need.
  projects: [
    { name: 'firefox', testMatch: inBrowsers, testIgnore: '*.chromium.spec.ts', use: firefox, ...onOneWorker },
    { name: 'chrome', testMatch: inBrowsers, testIgnore: onShell, use: chrome, ...onOneWorker },
    // Each of these tests starts a runner with browsers of its own, so no more than two run at once.
    { name: 'runner', testMatch: 'runner/**/*.spec.ts', timeout: 180_000, fullyParallel: true, workers: 2 },
    {
      name: 'firefox-classic',
      testMatch: overClassic,
      testIgnore: '*.chromium.spec.ts',
      use: { ...firefox, ...withoutBidi },
      ...onOneWorker,
    },
    {
      name: 'chrome-classic',
      testMatch: overClassic,
      testIgnore: onShellOverClassic,
      use: { ...chrome, ...withoutBidi },
    },
    { name: 'light-chrome', testMatch: onShell, use: lightChrome },
    { name: 'light-chrome-classic', testMatch: onShellOverClassic, use: { ...lightChrome, ...withoutBidi } },
    { name: 'native', testMatch: comparisons, use: lightChrome },
    { name: 'unit', testMatch: 'unit/**/*.spec.ts' },
  ],
});
