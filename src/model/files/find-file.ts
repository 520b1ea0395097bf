import { existsSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FileError } from '../../errors';

type Loader = (...args: never[]) => unknown;

/** A relative path is looked for in the working folder, then beside the file that called `loader`. */
export function findFile(path: string | URL, loader: Loader): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path !== 'string' || !path) {
    throw new FileError(`${loader.name} needs the path of a file, but got ${JSON.stringify(path)}.`);
  }
  if (isAbsolute(path) || existsSync(path)) return path;
  const caller = callerOf(loader);
  const beside = caller && resolve(dirname(caller), path);
  return beside && existsSync(beside) ? beside : resolve(path);
}

function callerOf(loader: Loader): string | undefined {
  const format: unknown = Reflect.get(Error, 'prepareStackTrace');
  Error.prepareStackTrace = (_error, sites) => sites[0]?.getFileName();
  const holder: { stack?: string } = {};
  Error.captureStackTrace(holder, loader);
  const file = holder.stack;
  Reflect.set(Error, 'prepareStackTrace', format);
  return file?.startsWith('file:') ? fileURLToPath(file) : file;
}
