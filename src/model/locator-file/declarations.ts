// The text of the `.d.ts` file that stands beside a locator file.
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { placeholdersIn } from './placeholders';
import type { Entry } from './read-entries';

export const HEADER = '// Written by `drivewright locators types`.';

export function declarations(path: string, entries: Entry[]): string {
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
