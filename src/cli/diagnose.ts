import { Command, InvalidArgumentError } from 'commander';
import type { DiagnoseOptions } from '../upkeep/diagnose/command';
import { packageManager } from './package-manager';

function parseRuns(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number of runs, at least 1.');
}

export const diagnoseCommand = new Command('diagnose')
  .description('provoke the selected tests, and name the cause of each flake; exit with 1 unless all are stable')
  .argument('[arguments...]', 'as for `playwright test`: which tests to provoke, and how to run them')
  .option('--runs <n>', 'run each test at most this often', parseRuns, 20)
  .option('--json', 'print the outcome as JSON')
  .option('--replay <cause>', 'run one test once under a cause that an earlier diagnosis printed')
  .allowUnknownOption()
  .action(async (args: string[], options: DiagnoseOptions) => {
    await (await import('../upkeep/diagnose/command.js')).diagnose(args, options, packageManager().exec);
  });
