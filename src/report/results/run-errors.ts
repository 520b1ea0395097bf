// Faults of the run that belong to no test: a file that does not load, a web server that does not start.
import { join } from 'node:path';
import { readStored } from '../../base/stored-json';
import { writeAtomically } from '../../base/write-atomically';
import { filesIn } from './result-files';

export interface RunError {
  message: string;
  trace?: string;
}

/** Allure shows any `*-globals.json` as global errors. Our suffix sets ours apart from its own, for hooks' errors. */
const SUFFIX = '-run-globals.json';

export const errorsFileOf = (run: string): string => run + SUFFIX;

export function writeRunErrors(folder: string, run: string, errors: RunError[]): void {
  if (errors.length) writeAtomically(join(folder, errorsFileOf(run)), JSON.stringify({ errors, attachments: [] }));
}

/** `without` are the ids of runs to leave out. */
export function readRunErrors(folders: string[], without: string[]): RunError[] {
  return folders
    .flatMap((folder) => filesIn(folder, SUFFIX))
    .filter((path) => !without.some((run) => path.endsWith(errorsFileOf(run))))
    .flatMap((path) => readStored<{ errors: RunError[] }>(path, ({ errors }) => Array.isArray(errors))?.errors ?? []);
}
