// Reading the memory's files, of whichever kind.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '../base/log';
import { warn } from '../base/warn';
import { DrivewrightError } from '../errors';

export const VERSION = 1;

export const filesEndingIn = (suffix: string, folder: string): string[] =>
  (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => name.endsWith(suffix))
    .map((name) => join(folder, name));

/** A damaged file is named and left out. One of a newer version is refused. */
export function readStored<Stored, T>(path: string, convert: (stored: Stored) => T): T | undefined {
  let version: unknown;
  try {
    const stored = JSON.parse(readFileSync(path, 'utf8').trim()) as Stored & { version: unknown };
    ({ version } = stored);
    if (version === VERSION) return convert(stored);
  } catch (error) {
    // Another shard may have merged the file into its own since we listed it.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    log.api.dropped('the warning names the damaged file')(error);
  }
  if (typeof version === 'number' && version > VERSION) {
    throw new DrivewrightError(
      `${path} has format version ${version}, and this Drivewright reads version ${VERSION}. Upgrade Drivewright.`,
    );
  }
  warn(`${path} is damaged and was left out.`);
  return undefined;
}

/** The values in a file with one on each line. A writer that was killed may have left a part of a last line. */
export const readJsonLines = <T>(path: string): T[] =>
  readFileSync(path, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line) as T);
