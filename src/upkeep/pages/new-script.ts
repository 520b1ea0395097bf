// Drafts the file of a new class, and its locator file.
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import { FileError } from '../../errors';
import { declarations } from '../../model/locator-file/declarations';
import { stringCode } from '../source/string-expression';
import { inStyle, type Style } from '../source/style';
import type { ModelClass } from './classes';
import { isTyped, specifier, styleFor } from './conventions';
import type { PageObjects } from './page-objects';

export function createScript(
  project: PageObjects,
  file: string,
  name: string,
  base: ModelClass | string,
  yaml?: boolean,
): void {
  const style = styleFor(project, file);
  const text = (words: string): string => stringCode([words], [], style.quote);
  const load = (names: string, module: string): string =>
    style.isCommonJs ? `const ${names} = require(${text(module)});` : `import ${names} from ${text(module)};`;
  const ours = [...(yaml ? ['loadLocators'] : []), ...(typeof base === 'string' ? [base] : [])];
  const lines = ours.length ? [load(`{ ${ours.join(', ')} }`, 'drivewright')] : [];
  const parent = typeof base === 'string' ? base : base.name === name ? `Base${name}` : base.name;
  if (typeof base !== 'string') {
    const { exportName } = base;
    const item = exportName === parent ? parent : `${exportName}${style.isCommonJs ? ':' : ' as'} ${parent}`;
    lines.push(load(exportName === 'default' ? parent : `{ ${item} }`, specifier(project, file, base.file)));
  }
  if (yaml) lines.push('', `const locators = loadLocators(${text(createLocatorFile(project, file, style))});`);
  lines.push('', `${style.isCommonJs ? '' : 'export '}class ${name} extends ${parent} {}`);
  if (style.isCommonJs) lines.push('', `module.exports = { ${name} };`);
  const code = inStyle(`${lines.join('\n')}\n`, style);
  // An editor may have made the file, with nothing in it.
  const empty = project.drafts.exists(file) ? project.drafts.file(file) : undefined;
  if (empty?.text.trim()) throw new FileError(`${file} exists already.`);
  if (empty) project.drafts.apply([{ file: empty, start: 0, end: empty.text.length, text: code }]);
  else project.drafts.create(file, code);
}

/** Returns its name, as `loadLocators` takes it. It gets declarations if the project's other locator files have them. */
function createLocatorFile(project: PageObjects, script: string, { eol }: Style): string {
  const { drafts } = project;
  const path = `${script.slice(0, -extname(script).length)}.yaml`;
  if (!drafts.exists(path)) drafts.create(path, `# name: 'strategy==value'${eol}`);
  if (
    isTyped(script) &&
    !drafts.exists(`${path}.d.ts`) &&
    [...project.paths].some((one) => /\.ya?ml\.d\.ts$/.test(one))
  )
    drafts.create(`${path}.d.ts`, declarations(path, []));
  // A file of that name in the working folder would be found first.
  const isShadowed = dirname(path) !== project.folder && drafts.exists(join(project.folder, basename(path)));
  return isShadowed ? relative(project.folder, path).replaceAll(sep, '/') : basename(path);
}
