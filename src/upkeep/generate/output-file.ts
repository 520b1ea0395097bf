// The file that `generate` is asked to write, and the class in it.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { FileError } from '../../errors';
import { UsageError } from '../child-run/arguments';
import type { ModelClass } from '../pages/classes';
import { className } from '../pages/names';
import type { PageObjects } from '../pages/page-objects';
import { isScript } from '../source/script';

/** Imports lead to a file's real path, so it has to be known under that. */
const realPath = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));

export function outputFile(given: string): string {
  if (isScript(given) && !/\.d\.[cm]?ts$/.test(given)) return realPath(resolve(given));
  throw new UsageError(
    `--output takes a TypeScript or JavaScript file, such as pages/login-page.ts, but got "${given}".`,
  );
}

/** `login.ts`, `login-page.ts` and `login/index.ts` all give `LoginPage`. */
export function classNameFor(file: string): string {
  const stem = basename(file, extname(file));
  return className(stem === 'index' ? basename(dirname(file)) : stem);
}

/** Nothing if the file is yet to be written. */
export function existingClass(project: PageObjects, file: string): ModelClass | undefined {
  if (!existsSync(file) || !project.drafts.file(file).text.trim()) return undefined;
  const exported = project.classesIn(file).filter(({ isExported, kind }) => isExported && kind !== 'component');
  const pages = exported.filter(({ kind }) => kind === 'page');
  const candidates = pages.length ? pages : exported;
  const cls = candidates.length > 1 ? candidates.find(({ name }) => name === classNameFor(file)) : candidates[0];
  if (cls) return cls;
  const problem = candidates.length
    ? `exports several page objects, and none is ${classNameFor(file)}`
    : 'exports no page object';
  throw new FileError(`${file} ${problem}, so it was left alone. Give another --output.`);
}
