// For scripts/gauntlet.mjs. `npm test` runs each page once through the config above this folder.
import { defineConfig } from '@playwright/test';
import framework from '../playwright.config';
import { installedChromium } from '../support/installed-chromium';

const own = framework.projects!.filter(({ name }) => ['chrome', 'firefox'].includes(name!));

export default defineConfig({
  ...framework,
  outputDir: '../../../test-results/gauntlet',
  fullyParallel: true,
  projects: [
    ...own.flatMap(({ name, use }) => [
      { name, use, testMatch: '*.spec.ts' },
      { name: `selenium-${name}`, use, testMatch: '*.baseline.ts' },
    ]),
    // Every tool is measured on the same browser.
    { name: 'native', use: { launchOptions: { executablePath: installedChromium() } }, testMatch: '*.spec.ts' },
  ],
});
