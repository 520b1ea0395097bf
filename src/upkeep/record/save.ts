// Writes a recording: the page objects, the fixtures, the test and the files that it uploads.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { FileError } from '../../errors';
import type { ModelClass } from '../pages/classes';
import { fileFor, specifier, styleFor } from '../pages/conventions';
import { PageObjects } from '../pages/page-objects';
import { exportsOf } from '../source/bindings';
import { stringCode } from '../source/string-expression';
import { inStyle, WIDTH, type Style } from '../source/style';
import type { Owner } from './page-classes';
import { FILES, type Plan } from './plan';
import type { Recording } from './recording';

export interface Saving {
  /** The project's folder. */
  folder: string;
  output: string;
  title: string;
  isSignedOut?: boolean;
}

export interface Saved {
  /** The test's file. It is not the one that was asked for if that has appeared meanwhile. */
  output: string;
  files: string[];
  plan: Plan;
  warnings: string[];
}

interface Import {
  module: string;
  name: string;
  as?: string;
}

function freePath(path: string): string {
  const [, stem = '', ending = ''] = /^(.+?)((?:\.(?:spec|test))?\.\w+)?$/.exec(basename(path)) ?? [];
  let free = path;
  for (let number = 2; existsSync(free); number++) free = join(dirname(path), `${stem}-${number}${ending}`);
  return free;
}

function importLines(imports: Import[], { quote, isCommonJs }: Style): string[] {
  return [...new Set(imports.map(({ module }) => module))].flatMap((module) => {
    const own = imports.filter((one) => one.module === module);
    const names = own
      .filter(({ name }) => name !== 'default')
      .map(({ name, as = name }) => (as === name ? name : `${name}${isCommonJs ? ':' : ' as'} ${as}`));
    const parts = [
      ...own.flatMap(({ name, as = '' }) => (name === 'default' ? as : [])),
      ...(names.length ? [`{ ${names.join(', ')} }`] : []),
    ];
    const from = stringCode([module], [], quote);
    return isCommonJs
      ? parts.map((part) => `const ${part} = require(${from});`)
      : `import ${parts.join(', ')} from ${from};`;
  });
}

function testCode(
  plan: Plan,
  imports: Import[],
  uploads: string,
  { title, isSignedOut }: Saving,
  style: Style,
): string {
  const text = (words: string): string => stringCode([words], [], style.quote);
  const start = (fixtures: string): string => `test(${text(title)}, async (${fixtures}) => {`;
  const oneLine = start(plan.fixtures.length ? `{ ${plan.fixtures.join(', ')} }` : '');
  const body = [
    ...(plan.uploads.size ? [`const ${FILES} = join(dirname(test.info().file), ${text(uploads)});`] : []),
    ...plan.body,
  ];
  const lines = [
    ...importLines(imports, style),
    '',
    ...(isSignedOut ? ['test.use({ storageState: { cookies: [], origins: [] } });', ''] : []),
    oneLine.length <= WIDTH ? oneLine : start(`{\n${plan.fixtures.map((name) => `  ${name},\n`).join('')}}`),
    body.join('\n').replace(/^/gm, '  '),
    '});\n',
  ];
  return inStyle(lines.join('\n'), style);
}

/** Returns each class as it is in the drafts, by its name. */
function draftClasses(project: PageObjects, { changed }: Plan): Map<string, ModelClass> {
  const created = new Map<string, ModelClass>();
  for (const { name, existing, created: wanted, fields } of changed) {
    const cls = existing ?? project.createClass({ file: fileFor(project, name), name, ...wanted });
    if (!existing) created.set(name, cls);
    for (const { name: field, target, kind, on, isIdentity } of fields) {
      const options = { on: on && `this${on}`, table: kind === 'table' ? {} : undefined, isFrame: kind === 'frame' };
      if (!isIdentity) project.addField(cls, field, target, options);
    }
  }
  return created;
}

/** The file whose `test` has the most of the fixtures. A class that it lacks is constructed in the test. */
function draftFixtures(project: PageObjects, classes: ModelClass[]): { file?: string; names: Map<ModelClass, string> } {
  const fixtures = classes.flatMap((cls) => {
    const fixture = cls.kind === 'page' ? project.register(cls) : project.fixtureOf(cls);
    return fixture && 'file' in fixture ? { cls, ...fixture } : [];
  });
  const count = (file: string): number => fixtures.filter((one) => one.file === file).length;
  const [file = project.fixturesFiles()[0]?.file.path] = fixtures
    .map((one) => one.file)
    .sort((a, b) => count(b) - count(a));
  return { file, names: new Map(fixtures.filter((one) => one.file === file).map(({ cls, name }) => [cls, name])) };
}

function draft(project: PageObjects, recording: Recording, saving: Saving, uploads: string, isFlat: boolean): Plan {
  const { output } = saving;
  const style = styleFor(project, output);
  const first = recording.plan({ isFlat });
  const created = draftClasses(project, first);
  const classOf = ({ existing, name }: Owner): ModelClass => existing ?? (created.get(name) as ModelClass);
  const { file, names } = draftFixtures(project, first.used.map(classOf));
  const plan = recording.plan({ isFlat, quote: style.quote, fixtureOf: (owner) => names.get(classOf(owner)) });

  const exported = file ? [...exportsOf(project.drafts.script(file)).keys()] : [];
  const test = ['test', ...exported.filter((name) => /test$/i.test(name)), 'default'].find((name) =>
    exported.includes(name),
  );
  const own = file && test ? specifier(project, output, file) : 'drivewright';
  const uses = (pattern: RegExp): boolean => plan.body.some((line) => pattern.test(line));
  const imports: (Import | false)[] = [
    plan.uploads.size > 0 && { module: 'node:path', name: 'dirname' },
    plan.uploads.size > 0 && { module: 'node:path', name: 'join' },
    uses(/secret\(process\.env/) && { module: 'drivewright', name: 'secret' },
    uses(/^await expect\(new Table/) && { module: 'drivewright', name: 'Table' },
    uses(/^(await )?expect\(/) && { module: exported.includes('expect') ? own : 'drivewright', name: 'expect' },
    { module: own, name: test ?? 'test', as: 'test' },
    ...plan.constructed.map(classOf).map(({ file: path, name, exportName = name }) => {
      return { module: specifier(project, output, path), name: exportName, as: name };
    }),
  ];
  project.drafts.create(
    output,
    testCode(
      plan,
      imports.flatMap((one) => one || []),
      uploads,
      saving,
      style,
    ),
  );
  return plan;
}

function writeUploads(folder: string, { uploads }: Plan, warnings: string[]): string[] {
  return [...uploads].flatMap(([name, base64]) => {
    const path = join(folder, name);
    if (base64 === undefined) {
      warnings.push(`${name} is above 10 MB or could not be read. Copy it to ${relative('.', path)}.`);
      return [];
    }
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, Buffer.from(base64, 'base64'), { flag: 'wx' });
    return path;
  });
}

/** The project is read anew, since the tester may have edited it during the recording. */
export function save(recording: Recording, wanted: Saving): Saved {
  const saving = { ...wanted, output: freePath(wanted.output) };
  const { output } = saving;
  const warnings =
    output === wanted.output ? [] : [`${relative('.', wanted.output)} has appeared meanwhile, and was left as it is.`];
  const uploads = freePath(join(dirname(output), `${basename(output).replace(/\..*/, '')}-files`));
  const write = (isFlat: boolean): { plan: Plan; files: string[] } => {
    const project = new PageObjects(saving.folder);
    return { plan: draft(project, recording, saving, basename(uploads), isFlat), files: project.write() };
  };
  const writeFlat = (reason: string): ReturnType<typeof write> => {
    warnings.push(`The page objects could not be changed, so the test holds its locators itself. ${reason}`);
    try {
      return write(true);
    } catch (error) {
      const steps = recording.plan({ isFlat: true }).body.join('\n');
      throw new FileError(`The test could not be written. ${(error as Error).message}\nIts steps are:\n\n${steps}`);
    }
  };
  let written;
  try {
    written = write(false);
  } catch (error) {
    written = writeFlat((error as Error).message);
  }
  const { plan, files } = written;
  files.push(...writeUploads(uploads, plan, warnings));
  return { output, files, plan, warnings: [...warnings, ...plan.warnings] };
}
