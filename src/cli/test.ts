import { Command } from 'commander';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { requireRunnerCache } from '../base/folders';
import { stopIfTooOld } from '../base/playwright-version';
import { preloadInWorkers, watchPreload } from '../base/preloads';

/** Runs Playwright Test in this process, so that its exit code, signals and terminal need no forwarding. */
export function runTests(args: string[]): void {
  const { runnerCommand, standInForPlaywright } =
    require('../runner/stand-in/stand-in') as typeof import('../runner/stand-in/stand-in');
  stopIfTooOld((require(join(runnerCommand, '../package.json')) as { version: string }).version);
  requireRunnerCache();
  standInForPlaywright();
  const preload = require.resolve('../runner/stand-in/preload');
  preloadInWorkers(preload);
  watchPreload(preload, join(createRequire(runnerCommand).resolve('playwright/test'), '../lib/'), () => {
    console.error(
      "A worker has started without Drivewright, and would run the tests on Playwright's own browsers. " +
        'Does the config change `process.execArgv`? If not, update Drivewright.',
    );
    process.exit(1);
  });
  process.argv = [process.execPath, runnerCommand, 'test', ...args];
  require(runnerCommand);
}

/** Registered only for the help. All arguments are the runner's, so `main.ts` does not let Commander parse them. */
export const testCommand = new Command('test')
  .description('run a Playwright suite as it is, on Drivewright')
  .argument('[arguments...]', 'passed to `playwright test`; `drivewright test --help` lists them');
