// For `npm run demo:failures`, which also starts the mail server that SMTP_URL names.
import { defineConfig } from 'drivewright';
import example from '../../playwright.config';

export default defineConfig({
  ...example,
  testDir: '.',
  outputDir: '../../test-results/failures/output',
  retries: 1,
  reporter: [
    ['dot'],
    ['allure-playwright'],
    [
      require.resolve('drivewright/reporter'),
      { mail: { from: 'ci@example.test', to: 'team@example.test', subject: '[Demo shop]' } },
    ],
  ],
  expect: { timeout: 2000 },
  use: { ...example.use, actionTimeout: 2000, video: 'on-first-retry', trace: 'on-first-retry' },
  projects: example.projects?.filter(({ name }) => name !== 'edge'),
  webServer: example.webServer && [example.webServer].flat().map((server) => ({ ...server, cwd: '../..' })),
});
