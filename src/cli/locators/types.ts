import { existsSync, writeFileSync } from 'node:fs';
import { FileError } from '../../errors';
import { readText } from '../../model/files/read-text';
import { declarations, HEADER } from '../../model/locator-file/declarations';
import { readValidEntries, type Entry } from '../../model/locator-file/read-entries';
import { counted } from '../../base/counted';
import { findLocatorFiles, noLocatorFiles, withEncodingFlag } from './find-files';

export interface TypesOptions {
  encoding?: string;
  check?: boolean;
}

export function writeLocatorTypes(paths: string[], options: TypesOptions): void {
  const found = findLocatorFiles(paths.length ? paths : ['.']);
  if (!found.files.length) throw noLocatorFiles(paths);
  const files = found.files.map((path) => ({ path, entries: entriesOf(path, options) }));
  for (const { path, entries } of files) {
    const target = `${path}.d.ts`;
    const wanted = declarations(path, entries);
    const present = existsSync(target) ? readText(target) : undefined;
    if (present !== undefined && !present.includes(HEADER)) {
      throw new FileError(`${target} was not written by this command, so it is left alone. Move it and try again.`);
    }
    if (present === wanted) {
      console.log(`${target} is up to date.`);
    } else if (options.check) {
      console.log(`${target} is ${present ? 'out of date' : 'missing'}. Run \`npx drivewright locators types\`.`);
      process.exitCode = 1;
    } else {
      writeFileSync(target, wanted);
      console.log(`Wrote ${target} with ${counted(entries.length, 'name')}.`);
    }
  }
}

function entriesOf(path: string, options: TypesOptions): Entry[] {
  try {
    return readValidEntries(path, options);
  } catch (error) {
    throw error instanceof FileError ? withEncodingFlag(error) : error;
  }
}
