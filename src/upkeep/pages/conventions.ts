// How the project names, lays out and imports its files, so that new ones follow suit.
import { getTsconfig } from 'get-tsconfig';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { importsOf } from '../source/bindings';
import type { Script } from '../source/script';
import { styleOf, type Style } from '../source/style';
import { fileNameOf } from './names';
import type { PageObjects } from './page-objects';

export const isTyped = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

/** A script that shows how the project writes its code: a page object, its fixtures or its config. */
function modelScript(project: PageObjects, except?: string): Script | undefined {
  const scripts = [
    ...project.classes().flatMap(({ kind, script }) => (kind === 'plain' ? [] : script)),
    ...project.scripts(),
  ];
  return scripts.find(({ file }) => file.path !== except);
}

/** A file for a new class, beside the other page objects. */
export function fileFor(project: PageObjects, name: string): string {
  const model = modelScript(project)?.file.path;
  const other = project.classes().find(({ kind, isExported }) => kind === 'page' && isExported)?.file;
  const [folder, extension] = [
    other ? dirname(other) : join(project.folder, 'pages'),
    model && !isTyped(model) ? '.js' : '.ts',
  ];
  const stem = other && /^\p{Lu}/u.test(basename(other)) ? name : fileNameOf(name);
  let file = join(folder, stem + extension);
  for (let number = 2; project.drafts.exists(file); number++) file = join(folder, `${stem}-${number}${extension}`);
  return file;
}

/** That of the file or, for one that is yet to be written, of the project. */
export function styleFor(project: PageObjects, file: string): Style {
  const path = resolve(project.folder, file);
  const isWritten = project.drafts.exists(path) && !!project.drafts.file(path).text.trim();
  const style = styleOf(modelScript(project, path));
  return isWritten
    ? styleOf(project.drafts.script(path), style)
    : { ...style, isCommonJs: /\.cjs$/.test(path) || (style.isCommonJs && /\.js$/.test(path)) };
}

/** How `from` imports `to`: with the extension that the project's other imports have, or that its modules need. */
export function specifier(project: PageObjects, from: string, to: string): string {
  const path = relative(dirname(from), to).replaceAll(sep, '/');
  const stem = (path.startsWith('../') ? '' : './') + path.slice(0, -extname(path).length);
  const compiled = extname(to).replace(/tsx?$/, 'js');
  const models = project.classes().flatMap(({ kind, script }) => (kind === 'plain' ? [] : script));
  const example = [...project.drafts.readable([from, to]), ...models, ...project.fixturesFiles(), ...project.scripts()]
    .flatMap(importsOf)
    .find(({ module }) => module.startsWith('.') && !module.endsWith('.json'))?.module;
  if (example && /\.[cm]?ts$/.test(example)) return stem + extname(to);
  const needsExtension = example
    ? /\.[cm]?js$/.test(example)
    : !isTyped(to) || /^node/i.test(getTsconfig(from)?.config.compilerOptions?.module ?? '');
  return needsExtension || compiled !== '.js' ? stem + compiled : stem.replace(/\/index$/, '');
}
