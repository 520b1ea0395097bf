import { Command } from 'commander';
import type { GenerateOptions } from '../upkeep/generate/command';
import { addPageOptions, parseMilliseconds, parseUrl } from './options';

export const generateCommand = addPageOptions(
  new Command('generate')
    .description('write a page object for a page, or add what is new to one that exists')
    .argument('<url>', 'the page, or its path under baseURL', parseUrl)
    .requiredOption('-o, --output <file>', 'the file for the class, such as pages/login-page.ts')
    .option('--yaml', 'keep the locators in a locator file beside the class')
    .option('--wait <ms>', 'how long the page may take to stop changing', parseMilliseconds, 5000),
).action(async (url: string, options: GenerateOptions) => {
  await (await import('../upkeep/generate/command.js')).generatePageObject(url, options);
});
