import { Command } from 'commander';
import { addPageOptions, parseUrl } from './options';
import type { ReplOptions } from './repl/start-repl';

export const replCommand = addPageOptions(new Command('repl'))
  .description('open a browser and a prompt with page, driver, By and expect, to try locators')
  .argument('[url]', 'the page to open', parseUrl)
  .option('--headless', 'show no window (the default where there is no display)')
  .action(async (url: string | undefined, options: ReplOptions) => {
    await (await import('./repl/start-repl.js')).startRepl(url, options);
  });
