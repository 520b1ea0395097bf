// For `npm run soak` alone.
import { defineConfig } from 'drivewright';

export default defineConfig({
  testMatch: 'one-session.soak.ts',
  outputDir: '../../../test-results/soak',
  workers: 1,
  maxFailures: 1,
  reporter: 'dot',
  projects: [
    { name: 'chrome', use: { browserName: 'chromium' } },
    { name: 'firefox', use: { browserName: 'firefox' } },
  ],
});
