import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { log } from '../base/log';
import { platform } from '../base/platform';

export function isProgram(path: string): boolean {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch (error) {
    log.launch.dropped('what this user cannot run is no program')(error);
    return false;
  }
}

/** Where the repository's set-up puts the programs that it gets from conda-forge. */
export const toolsFolder = (): string => join(platform.cacheFolder, 'tools');

export const pathFolders = (): string[] =>
  (process.env.PATH ?? '').split(delimiter).flatMap((folder) => folder.replace(/^"(.*)"$/, '$1') || []);

/** The paths of the installed programs among `candidates`, which are command names or absolute paths. */
export function findPrograms(candidates: string[]): string[] {
  const cargo = join(process.env.CARGO_HOME ?? join(homedir(), '.cargo'), 'bin');
  const folders = [...new Set([...pathFolders(), cargo, join(toolsFolder(), 'bin')])];
  return candidates
    .flatMap((name) => (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, platform.programFile(name)))))
    .filter(isProgram);
}

export const findProgram = (candidates: string[]): string | undefined => findPrograms(candidates)[0];
