import { Command } from 'commander';
import { RESULTS_FOLDER } from '../report/folders';
import type { RepairOptions } from '../upkeep/repair/command';
import { historyOption } from './report-arguments';

export const repairCommand = new Command('repair')
  .description('propose verified changes to the locators that broke in the last run; exit with 1 if failures remain')
  .argument('[arguments...]', 'as for `playwright test`: which failures to take up, and how to run the tests')
  .option('--write', 'apply the changes, instead of only printing them')
  .option('--json', 'print the outcome as JSON')
  .option(
    '--results <folder>',
    `the last run's Allure results, which may come from CI; may be repeated (default: ${RESULTS_FOLDER})`,
    (folder, others?: string[]) => [...(others ?? []), folder],
  )
  .addOption(historyOption())
  .allowUnknownOption()
  .action(async (args: string[], options: RepairOptions) => {
    await (await import('../upkeep/repair/command.js')).repairLocators(args, options);
  });
