import { Command } from 'commander';
import type { BrowserOptions } from '../upkeep/project/options';
import { addSettingsOptions } from './options';

export const doctorCommand = addSettingsOptions(new Command('doctor'))
  .description('start each browser, and print its version, its paths and the fix for each problem')
  .argument('[browsers...]', 'projects of the config, or chrome, firefox, edge, webkit (default: every project)')
  .action(async (names: string[], options: BrowserOptions) => {
    await (await import('./doctor/examine.js')).examine(names, options);
  });
