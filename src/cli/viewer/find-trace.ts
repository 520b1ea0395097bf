// Chooses the trace that `drivewright trace` opens.
import { strFromU8, unzipSync } from 'fflate';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { counted } from '../../base/counted';
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { findConfigFile } from '../../upkeep/project/config-file';
import { readConfig } from '../../upkeep/project/held-runner';

const MOST_LISTED = 10;

/** Whether the traced test had an error, or undefined for a file that is no trace. */
function hasError(file: string): boolean | undefined {
  try {
    const parts = Object.entries(unzipSync(readFileSync(file), { filter: ({ name }) => name.endsWith('.trace') }));
    if (!parts.length) return undefined;
    return parts.some(([name, bytes]) => name === 'test.trace' && /^\{"type":"error"/m.test(strFromU8(bytes)));
  } catch (error) {
    return log.trace.dropped('a run that was killed may have left half a file')(error);
  }
}

/** Newest first. */
function tracesIn(folders: string[]): string[] {
  const files = folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((file) => basename(file) === 'trace.zip')
    .map((file) => relative('.', file));
  const times = new Map(files.map((file) => [file, statSync(file).mtimeMs]));
  return [...times].sort(([, a], [, b]) => b - a).map(([file]) => file);
}

function lastFailureIn(folders: string[]): string {
  const traces = tracesIn(folders).map((file) => ({ file, hasFailed: hasError(file) }));
  const [last, ...others] = traces.filter(({ hasFailed }) => hasFailed).map(({ file }) => file);
  const chosen = last ?? traces.find(({ hasFailed }) => hasFailed === false)?.file;
  if (!chosen) {
    throw new FileError(
      `There is no trace in ${folders.map((folder) => relative('.', folder) || '.').join(', ')}. To trace what failed, run:\n` +
        '  npx playwright test --last-failed --trace on',
    );
  }
  console.log(last ? `The last failure is in ${chosen}.` : `No traced test failed. The newest trace is ${chosen}.`);
  if (others.length) console.log(`There ${others.length > 1 ? 'are' : 'is'} ${counted(others.length, 'earlier one')}:`);
  for (const file of others.slice(0, MOST_LISTED)) console.log(`  ${file}`);
  return chosen;
}

/** `given` is a file, a folder to search or an address. Without it, the config's output folders are searched. */
export async function findTrace(given: string | undefined, config?: string): Promise<string> {
  if (given === undefined) {
    const file = findConfigFile(config);
    const folders = file ? (await readConfig(file)).projects.map(({ outputDir }) => outputDir) : ['test-results'];
    return lastFailureIn([...new Set(folders)]);
  }
  if (/^https?:\/\//.test(given)) return given;
  if (!existsSync(given)) throw new FileError(`Cannot open ${given}: there is no such file.`);
  if (statSync(given).isDirectory()) return lastFailureIn([given]);
  if (hasError(given) === undefined) throw new FileError(`Cannot open ${given}: it is not a trace, or it is damaged.`);
  return given;
}
