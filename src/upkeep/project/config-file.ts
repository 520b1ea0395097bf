import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FileError } from '../../errors';

/** The name of the config that the runner would use in `folder`. */
export function configFileIn(folder: string): string | undefined {
  return ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs']
    .map((extension) => `playwright.config.${extension}`)
    .find((name) => existsSync(join(folder, name)));
}

/** The config that `--config` names. As for the runner, that may be a folder. */
export function findConfigFile(given: string | false = '.'): string | undefined {
  if (given === false) return undefined;
  if (!existsSync(given)) throw new FileError(`Cannot load ${given}: there is no such file.`);
  if (!statSync(given).isDirectory()) return resolve(given);
  const name = configFileIn(given);
  return name && resolve(given, name);
}

/** The nearest folder with a package.json. */
export function packageFolderOf(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : packageFolderOf(dirname(folder));
}
