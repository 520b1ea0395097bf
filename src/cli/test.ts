import { Command } from 'commander';

/**
 * The runner runs in this very process, so its exit code, its signals and its terminal need no passing on.
 * Its workers are forked with this process's Node arguments, which a `webServer` command does not get.
 */
export function runTests(args: string[]): void {
  require('../launch/compiled-code');
  const preload = require.resolve('./test/preload');
  const { runnerCommand } = require(preload) as typeof import('./test/preload');
  process.execArgv.push('--require', preload);
  process.argv = [process.execPath, runnerCommand, 'test', ...args];
  require(runnerCommand);
}

/** Only for the help. Every argument is the runner's, so `main.ts` does not let Commander parse them. */
export const testCommand = new Command('test')
  .description('run a Playwright suite as it is, on Drivewright')
  .argument('[arguments...]', 'passed to `playwright test`; `drivewright test --help` lists them');
