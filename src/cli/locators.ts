import { Command } from 'commander';
import { addPageOptions, parseMilliseconds, parseUrl } from './options';
import { historyOption } from './report-arguments';
import type { CheckOptions } from './locators/check';
import type { TypesOptions } from './locators/types';

function subcommand(name: string, description: string, files: string): Command {
  return new Command(name)
    .description(description)
    .argument('[paths...]', `${files}, or folders to search for them (default: this folder)`)
    .option(
      '--encoding <name>',
      'the encoding of files that have no byte-order mark, such as gbk or utf-16le (default: utf-8)',
    );
}

const check = subcommand(
  'check',
  'report mistakes and brittle locators; exit with 1 on an error',
  'locator files, TypeScript or JavaScript',
)
  .option('--strict', 'exit with 1 on a warning too')
  .option('--scripts', "let a folder's TypeScript and JavaScript decide the exit code, beside its locator files")
  .addOption(historyOption())
  .option('--url <url>', 'also report locators that match nothing, or several elements, on this page', parseUrl)
  .option('--wait <ms>', 'how long that page may take to show its elements', parseMilliseconds, 3000)
  .action(async (paths: string[], options: CheckOptions) => {
    await (await import('./locators/check.js')).checkLocators(paths, options);
  });

const types = subcommand(
  'types',
  'write declarations that make a mistyped locator name a compile error',
  'locator files',
)
  .option('--check', 'write nothing; exit with 1 if a declaration is missing or out of date')
  .action(async (paths: string[], options: TypesOptions) => {
    (await import('./locators/types.js')).writeLocatorTypes(paths, options);
  });

export const locatorsCommand = new Command('locators')
  .description('check locators, or write types for locator files')
  .addCommand(addPageOptions(check))
  .addCommand(types);
