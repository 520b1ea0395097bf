import { defineConfig, loadEnv } from 'drivewright';

loadEnv();

export default defineConfig({
  testDir: 'tests',
  fullyParallel: true,
  forbidOnly: !!process.env.CI,
  retries: process.env.CI ? 2 : 0,
  reporter: [
    ['list'],
    ['allure-playwright'],
    ['drivewright/reporter'],
    ['junit', { outputFile: 'test-results/junit.xml' }],
  ],
  use: {
    baseURL: process.env.BASE_URL || undefined,
    actionTimeout: 10_000,
    missingBrowser: process.env.CI ? 'fail' : 'skip',
  },
  projects: [
    { name: 'chrome', use: { browserName: 'chromium' } },
    { name: 'firefox', use: { browserName: 'firefox' } },
    { name: 'edge', use: { browserName: 'chromium', channel: 'msedge', missingBrowser: 'skip' } },
  ],
});
