// For scripts/gauntlet.mjs. `npm test` runs each page once through the config above this folder.
import { defineConfig } from '@playwright/test';
import framework from '../playwright.config';

const shared = framework.projects!.filter(({ name }) => ['chrome', 'firefox', 'native'].includes(name!));

export default defineConfig({
  ...framework,
  outputDir: '../../../test-results/gauntlet',
  projects: shared.flatMap(({ name, use }) => [
    { name, use, testMatch: '*.spec.ts' },
    ...(name === 'native' ? [] : [{ name: `selenium-${name}`, use, testMatch: '*.baseline.ts' }]),
  ]),
});
