// Drivewright's own tests. The example suite has its own config at the top level.
import { defineConfig } from '@playwright/test';
import { installedChromium } from './support/installed-chromium';

const inBrowsers = ['browser/**/*.spec.ts', 'compat/**/*.spec.ts', 'gauntlet/**/*.spec.ts'];

export default defineConfig({
  outputDir: '../../test-results/framework',
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: !!process.env.CI,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'dot',
  build: { external: ['**/dist/**'] },
  projects: [
    { name: 'unit', testMatch: 'unit/**/*.spec.ts' },
    { name: 'chrome', testMatch: inBrowsers, use: { browserName: 'chromium' } },
    { name: 'firefox', testMatch: inBrowsers, testIgnore: '*.chromium.spec.ts', use: { browserName: 'firefox' } },
    {
      name: 'native',
      testMatch: 'compat/**/*.spec.ts',
      use: { browserName: 'chromium', launchOptions: { executablePath: installedChromium() } },
    },
    { name: 'runner', testMatch: 'runner/**/*.spec.ts', timeout: 180_000 },
  ],
});
