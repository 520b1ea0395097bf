// Reading the memory's files, of whichever kind.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readVersioned } from '../base/stored-json';

export const VERSION = 1;

export const filesEndingIn = (suffix: string, folder: string): string[] =>
  (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => name.endsWith(suffix))
    .map((name) => join(folder, name));

/** A damaged file is named and left out. One of a newer version is refused. */
export function readStored<Stored, T>(path: string, convert: (stored: Stored) => T): T | undefined {
  let converted: T | undefined;
  // `convert` is also the check: a file for which it throws is damaged.
  readVersioned<Stored & { version: number }>(path, VERSION, (stored) => {
    if (stored.version === VERSION) converted = convert(stored as Stored);
    return stored.version === VERSION;
  });
  return converted;
}

/** The values in a file with one on each line. A writer that was killed may have left a part of a last line. */
export const readJsonLines = <T>(path: string): T[] =>
  readFileSync(path, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line) as T);
