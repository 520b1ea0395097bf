import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { FileError } from '../../errors';
import { readText } from '../../model/files/read-text';
import { placeholdersIn } from '../../model/locator-file/placeholders';
import { readValidEntries, type Entry } from '../../model/locator-file/read-entries';
import { counted } from '../../base/counted';
import { findLocatorFiles, noLocatorFiles, withEncodingFlag } from './find-files';

export interface TypesOptions {
  encoding?: string;
  check?: boolean;
}

const HEADER = '// Written by `drivewright locators types`.';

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

function declarations(path: string, entries: Entry[]): string {
  const members = entries.map(({ name, value }) => {
    const placeholders = placeholdersIn(value).map((placeholder) => JSON.stringify(placeholder));
    return `      ${JSON.stringify(name)}: ${placeholders.join(' | ') || 'never'};\n`;
  });
  return `${HEADER} Run it again after a change to ${basename(path)}.
import 'drivewright';

// prettier-ignore
declare module 'drivewright' {
  interface LocatorFiles {
    ${JSON.stringify(pathInProject(resolve(path)))}: {
${members.join('')}    };
  }
}
`;
}

/** The path from the nearest package.json, so that the result does not depend on where the command runs. */
function pathInProject(file: string): string {
  let root = dirname(file);
  while (!existsSync(join(root, 'package.json')) && root !== dirname(root)) root = dirname(root);
  return relative(root === dirname(root) ? '.' : root, file).replaceAll(sep, '/');
}
