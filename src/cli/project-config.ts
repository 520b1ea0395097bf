// Reads the projects of the user's Playwright config, so that a command starts the browser that the suite would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { requireRunnerCache } from '../base/folders';
import { FileError } from '../errors';
import { MARK, type ConfiguredProject } from './projects-reporter';

const LOAD_MS = 60_000;

/** The name of the config that the runner would use in `folder`. */
export function configFileIn(folder: string): string | undefined {
  return ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs']
    .map((extension) => `playwright.config.${extension}`)
    .find((name) => existsSync(join(folder, name)));
}

/** Only the runner can load a config. So this runs `--list`, matching no test, with a reporter that prints it. */
export async function configuredProjects(config = configFileIn('.')): Promise<ConfiguredProject[]> {
  if (!config) return [];
  requireRunnerCache();
  const reporter = require.resolve('./projects-reporter');
  const args = ['test', '--list', '--pass-with-no-tests', `--config=${config}`, `--reporter=${reporter}`, '^$'];
  const runner = spawn(process.execPath, [require.resolve('@playwright/test/cli'), ...args], {
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: LOAD_MS,
  });
  const [output, errors] = await Promise.all([text(runner.stdout), text(runner.stderr), once(runner, 'close')]);
  const answer = output.split(MARK)[1];
  if (answer) return JSON.parse(answer) as ConfiguredProject[];
  const cause = errors.replace(/^\s+at .*\n?/gm, '').trim();
  throw new FileError(`Cannot load ${config}. Correct it, or add --no-config.\n\n${cause}`);
}
