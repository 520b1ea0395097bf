// Faults of the run that belong to no test: a file that does not load, a web server that does not start.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { writeWhole } from '../../base/write-whole';
import { filesIn, readJson } from './result-files';

export interface RunError {
  message: string;
  trace?: string;
}

/** Allure shows any `*-globals.json` as global errors. Its own such files repeat the errors of hooks. */
const SUFFIX = '-run-globals.json';

export function writeRunErrors(folder: string, errors: RunError[]): void {
  if (errors.length) writeWhole(join(folder, randomUUID() + SUFFIX), JSON.stringify({ errors, attachments: [] }));
}

export function readRunErrors(folders: string[]): RunError[] {
  return folders
    .flatMap((folder) => filesIn(folder, SUFFIX))
    .flatMap((path) => readJson<{ errors: RunError[] }>(path, ({ errors }) => Array.isArray(errors))?.errors ?? []);
}
