// Drivewright and native Playwright run the same specs, and differ in one import.
const plan = require('../plan.cjs');

const { defineConfig, devices } = require(plan.tool === 'drivewright' ? 'drivewright' : '@playwright/test');

module.exports = defineConfig({
  outputDir: '../../../test-results/bench',
  fullyParallel: true,
  workers: plan.workers,
  reporter: plan.reporter ?? 'dot',
  expect: { timeout: plan.waitMs },
  use: {
    // As in the config that Playwright writes for a new project.
    ...(plan.scenario === 'navigation' && devices[plan.browser === 'firefox' ? 'Desktop Firefox' : 'Desktop Chrome']),
    baseURL: plan.baseURL,
    browserName: plan.browser === 'firefox' ? 'firefox' : 'chromium',
    trace: plan.trace ?? 'off',
    gridUrl: plan.gridUrl,
    launchOptions: { executablePath: plan.gridUrl ? undefined : plan.browserPath },
  },
});
