import { InvalidArgumentError, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

export function addSettingsOptions(command: Command): Command {
  return command
    .option('--grid <url>', 'use this Selenium Grid (default: the config, then SELENIUM_REMOTE_URL)')
    .option('-c, --config <file>', "the Playwright config to take the browsers' settings from")
    .option('--no-config', 'do not read playwright.config.ts');
}

/** For a command that opens a page with `openProject`. */
export function addPageOptions(command: Command): Command {
  const help = 'a project of the config, or chrome, firefox, edge or webkit (default: the first installed)';
  command
    .option('--browser <name>', help)
    .option('--project <name>', 'the same as --browser')
    .on('option:project', (name: string) => command.setOptionValue('browser', name));
  return addSettingsOptions(command)
    .option('--setup', "run the project's set-up first, even if its saved sign-in is there")
    .option('--signed-out', "leave out the project's storageState");
}

/** Takes what people type into an address bar: a URL, a host without a scheme, a file, or a path under `baseURL`. */
export function parseUrl(text: string): string {
  if (/^(https?|file|data|about):/i.test(text) && URL.canParse(text)) return text;
  if (/\.x?html?$/i.test(text) && existsSync(text)) return pathToFileURL(text).href;
  if (text.startsWith('/')) return text;
  const hasHost = /^(localhost|[\w-]+(\.[\w-]+)+|[\w-]+(?=:\d)|\[[\da-f:]+\])(:\d+)?([/?#]|$)/i.test(text);
  if (hasHost && !/^[^/]+\.x?html?$/i.test(text) && URL.canParse(`http://${text}`)) return `http://${text}`;
  throw new InvalidArgumentError('Give a whole address, such as http://localhost:3000/login, or an HTML file.');
}

export function parseMilliseconds(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number of milliseconds.');
}
