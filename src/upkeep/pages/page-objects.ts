// A project's page objects, components and fixtures, for the commands that write them.
import { getTsconfig } from 'get-tsconfig';
import type { Node } from '@babel/types';
import { realpathSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { coreOf } from '../../api/core-of';
import type { Locator, Page } from '../../api/public-types';
import { FileError } from '../../errors';
import { wasIdentified } from '../../model/identity';
import { declarations } from '../../model/locator-file/declarations';
import { declarationsOf, importsOf, statementsOf } from '../source/bindings';
import { Drafts } from '../source/drafts';
import { addImport, linesAfter, type Wanted } from '../source/insert';
import { contains, nameOf, rangeOf, type Script } from '../source/script';
import { scriptsIn } from '../source/sources';
import { stringCode } from '../source/string-expression';
import { inStyle, styleOf, type Style } from '../source/style';
import { build, type Built } from './build';
import { ClassWriter, type FieldOptions } from './class-writer';
import { Classes, isSameClass, lineageOf, memberNames, testScripts, type ModelClass } from './classes';
import type { Target } from './code';
import { Evaluator } from './evaluate';
import { Fixtures, type Fixture } from './fixtures';
import type { IdentityPlan } from './identify';
import { countOf } from './match';
import { BUILT_IN_NAMES, fileNameOf, freeName } from './names';

export interface NewClass {
  file: string;
  name: string;
  kind?: 'page' | 'component';
  path?: string;
  identity?: IdentityPlan;
  base?: ModelClass;
  /** Keep its locators in a locator file beside it. */
  yaml?: boolean;
}

const isTyped = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

export class PageObjects {
  readonly folder: string;
  readonly drafts: Drafts;
  private readonly paths: Set<string>;
  private readonly fixtures = new Fixtures(this);
  private read?: { version: number; classes: Classes; all?: ModelClass[] };

  constructor(folder: string) {
    this.folder = realpathSync(folder);
    this.drafts = new Drafts(this.folder);
    this.paths = new Set(scriptsIn(this.folder));
  }

  /** What has been read since the last edit. */
  private get state(): NonNullable<PageObjects['read']> {
    const { version } = this.drafts;
    if (this.read?.version !== version) this.read = { version, classes: new Classes(this.drafts) };
    return this.read;
  }

  get evaluator(): Evaluator {
    return new Evaluator(this.state.classes);
  }

  scripts(): Script[] {
    for (const path of this.drafts.changed) if (/\.[cm]?[jt]sx?$/.test(path)) this.paths.add(path);
    return testScripts(this.drafts, [...this.paths]);
  }

  classes(): ModelClass[] {
    const { state } = this;
    return (state.all ??= this.scripts().flatMap((script) => state.classes.in(script)));
  }

  classesIn(file: string): ModelClass[] {
    return this.state.classes.in(this.drafts.script(file));
  }

  classNamed(script: Script, reference: Node): ModelClass | undefined {
    return this.state.classes.named(script, reference);
  }

  /** The same class, as it is after the edits so far. */
  latest(cls: ModelClass): ModelClass {
    return this.classesIn(cls.file).find((one) => isSameClass(one, cls)) ?? cls;
  }

  /** `argument` is the page, or a component's root. */
  build(cls: ModelClass, argument: Page | Locator): Built {
    return build(this.evaluator, this.latest(cls), argument);
  }

  /** The classes whose identity fits, or whose path does if they have none. The most particular comes first. */
  currentFrom(page: Page, seen: { url: string; title: string; isShown: (locator: Locator) => boolean }): Built[] {
    const fits = ({ path, identity = { url: path } }: Built): boolean => {
      const { url, title, locator } = identity;
      if ((url ?? title) === undefined) return !!locator && seen.isShown(locator);
      return wasIdentified(coreOf(page), identity, seen) && (!locator || seen.isShown(locator));
    };
    const weigh = ({ identity = {}, cls }: Built): number => 10 * Object.keys(identity).length + lineageOf(cls).length;
    return this.classes()
      .filter(({ kind, isAbstract }) => kind === 'page' && !isAbstract)
      .map((cls) => this.build(cls, page))
      .filter(fits)
      .sort((a, b) => weigh(b) - weigh(a));
  }

  /** The names that a new member of the class must not have. */
  namesIn(cls: ModelClass): Set<string> {
    const heirs = this.classes().filter((one) => lineageOf(one).some((base) => isSameClass(base, cls)));
    return new Set([...BUILT_IN_NAMES, ...[...lineageOf(this.latest(cls)), ...heirs].flatMap(memberNames)]);
  }

  /** The classes that are there to be extended, and that ask no more of a subclass than a path and an identity. */
  bases(): ModelClass[] {
    const all = this.classes();
    const isObstacle = (one: Node): boolean => {
      if (one.type === 'ClassMethod' && one.kind === 'constructor')
        return one.params
          .slice(1)
          .some((extra) => !/Assignment/.test(extra.type) && !('optional' in extra && extra.optional));
      const isOurs = 'key' in one && /^(path|identity)$/.test(nameOf(one.key) ?? '');
      // A value without a type would narrow what a subclass may give.
      if (isOurs) return one.type !== 'ClassProperty' || (!!one.value && !one.typeAnnotation);
      return 'abstract' in one && !!one.abstract;
    };
    return all
      .filter((cls) => cls.kind === 'page' && cls.isExported)
      .filter(
        (cls) =>
          cls.isAbstract || /^(Base|Abstract)|Base(Page)?$/.test(cls.name) || all.some(({ base }) => base === cls),
      )
      .filter((cls) => !lineageOf(cls).some(({ node }) => node.body.body.some(isObstacle)));
  }

  /** The base class of which the page has the most parts, and at least half. One without locators suits any page. */
  bestBase(page: Page, isThere: (locator: Locator) => boolean): ModelClass | undefined {
    const rated = this.bases().flatMap((cls) => {
      const { members } = this.build(cls, page);
      const parts = new Set(members.flatMap(({ locator, names }) => (locator ? names[0] : [])));
      const present = new Set(members.flatMap(({ locator, names }) => (locator && isThere(locator) ? names[0] : [])));
      // A subclass is no better than its base unless the page has something of its own.
      const score = 100 * present.size - 10 * (parts.size - present.size) - lineageOf(cls).length;
      return 2 * present.size >= parts.size ? { cls, score } : [];
    });
    return rated.sort((a, b) => b.score - a.score)[0]?.cls;
  }

  async baseFor(page: Page): Promise<ModelClass | undefined> {
    const present = new Set<string>();
    for (const cls of this.bases())
      for (const { locator } of this.build(cls, page).members)
        if (locator && (await countOf(() => locator))) present.add(locator.toString());
    return this.bestBase(page, (locator) => present.has(locator.toString()));
  }

  fixtureOf(cls: ModelClass): Fixture | undefined {
    return this.fixtures.of(cls);
  }

  fixturesFile(): string | undefined {
    return this.fixtures.files()[0]?.file.path;
  }

  register(cls: ModelClass): Fixture | { advice: string } {
    return this.fixtures.register(this.latest(cls));
  }

  /** A file for a new class, beside the other page objects. */
  fileFor(name: string): string {
    const model = this.modelScript()?.file.path;
    const other = this.classes().find(({ kind, isExported }) => kind === 'page' && isExported)?.file;
    const [folder, extension] = [
      other ? dirname(other) : join(this.folder, 'pages'),
      model && !isTyped(model) ? '.js' : '.ts',
    ];
    const stem = other && /^\p{Lu}/u.test(basename(other)) ? name : fileNameOf(name);
    let file = join(folder, stem + extension);
    for (let number = 2; this.drafts.exists(file); number++) file = join(folder, `${stem}-${number}${extension}`);
    return file;
  }

  /** That of the file or, for one that is yet to be written, of the project. */
  styleOf(file: string): Style {
    const path = resolve(this.folder, file);
    const isWritten = this.drafts.exists(path) && !!this.drafts.file(path).text.trim();
    const style = styleOf(this.modelScript(path));
    return isWritten
      ? styleOf(this.drafts.script(path), style)
      : { ...style, isCommonJs: /\.cjs$/.test(path) || (style.isCommonJs && /\.js$/.test(path)) };
  }

  /** How `from` imports `to`: with the extension that the project's other imports have, or that its modules need. */
  specifier(from: string, to: string): string {
    const path = relative(dirname(from), to).replaceAll(sep, '/');
    const stem = (path.startsWith('../') ? '' : './') + path.slice(0, -extname(path).length);
    const compiled = extname(to).replace(/tsx?$/, 'js');
    const models = this.classes().flatMap(({ kind, script }) => (kind === 'plain' ? [] : script));
    const example = [...this.drafts.readable([from, to]), ...models, ...this.fixtures.files(), ...this.scripts()]
      .flatMap(importsOf)
      .find(({ module }) => module.startsWith('.') && !module.endsWith('.json'))?.module;
    if (example && /\.[cm]?ts$/.test(example)) return stem + extname(to);
    const needsExtension = example
      ? /\.[cm]?js$/.test(example)
      : !isTyped(to) || /^node/i.test(getTsconfig(from)?.config.compilerOptions?.module ?? '');
    return needsExtension || compiled !== '.js' ? stem + compiled : stem.replace(/\/index$/, '');
  }

  /** Imports it unless the file has it, and returns its name there. */
  import(file: string, wanted: Wanted): string {
    const target = this.drafts.find(wanted.module, file);
    const isSame = (module: string): boolean =>
      module === wanted.module || (!!target && this.drafts.find(module, file) === target);
    const { local, edits } = addImport(this.drafts.script(file), wanted, isSame);
    this.drafts.apply(edits);
    return local;
  }

  importClass(file: string, cls: ModelClass): string {
    if (cls.file === file) return cls.name;
    return this.import(file, {
      name: cls.exportName ?? cls.name,
      as: cls.name,
      module: this.specifier(file, cls.file),
    });
  }

  createClass({ file: given, name, kind = 'page', path, identity, base, yaml }: NewClass): ModelClass {
    const file = resolve(this.folder, given);
    this.createScript(file, name, base ?? (kind === 'page' ? 'PageObject' : 'Component'), yaml);
    const cls = this.classesIn(file)[0] as ModelClass;
    const writer = this.writer(cls);
    if (path !== undefined) writer.addPath(path);
    const field = identity?.locator && freeName([identity.field ?? 'heading', 'pageHeading'], this.namesIn(cls));
    if (field && identity.locator) writer.addField(field, identity.locator);
    if (identity) writer.addIdentity(identity, field && `this.${field}`);
    return this.latest(cls);
  }

  /** A component that only `user` needs. It stands before that class, in the same file, and is not exported. */
  createPart(user: ModelClass, wanted: string): ModelClass {
    const parent = this.import(user.file, { name: 'Component', module: 'drivewright' });
    const { script, node } = this.latest(user);
    const imported = importsOf(script).map(({ local }) => local);
    const name = freeName([wanted], new Set([...imported, ...declarationsOf(script).keys(), 'Table', 'Locator']));
    const statements = statementsOf(script);
    const before = statements[statements.findIndex((one) => contains(one, rangeOf(node).start)) - 1];
    if (before) this.drafts.apply([linesAfter(script, before, `\nclass ${name} extends ${parent} {}`)]);
    return this.classesIn(user.file).find((one) => one.name === name) as ModelClass;
  }

  writer(cls: ModelClass): ClassWriter {
    return new ClassWriter(this, this.latest(cls));
  }

  addField(cls: ModelClass, name: string, target: Target, options?: FieldOptions): void {
    this.writer(cls).addField(name, target, options);
  }

  /** All of the changed files or none. It returns their paths. */
  write(): string[] {
    return this.drafts.write();
  }

  private createScript(file: string, name: string, base: ModelClass | string, yaml?: boolean): void {
    const style = this.styleOf(file);
    const text = (words: string): string => stringCode([words], [], style.quote);
    const load = (names: string, module: string): string =>
      style.isCommonJs ? `const ${names} = require(${text(module)});` : `import ${names} from ${text(module)};`;
    const ours = [...(yaml ? ['loadLocators'] : []), ...(typeof base === 'string' ? [base] : [])];
    const lines = ours.length ? [load(`{ ${ours.join(', ')} }`, 'drivewright')] : [];
    const parent = typeof base === 'string' ? base : base.name === name ? `Base${name}` : base.name;
    if (typeof base !== 'string') {
      const { exportName } = base;
      const item = exportName === parent ? parent : `${exportName}${style.isCommonJs ? ':' : ' as'} ${parent}`;
      lines.push(load(exportName === 'default' ? parent : `{ ${item} }`, this.specifier(file, base.file)));
    }
    if (yaml) lines.push('', `const locators = loadLocators(${text(this.createLocatorFile(file, style))});`);
    lines.push('', `${style.isCommonJs ? '' : 'export '}class ${name} extends ${parent} {}`);
    if (style.isCommonJs) lines.push('', `module.exports = { ${name} };`);
    const code = inStyle(`${lines.join('\n')}\n`, style);
    // An editor may have made the file, with nothing in it.
    const empty = this.drafts.exists(file) ? this.drafts.file(file) : undefined;
    if (empty?.text.trim()) throw new FileError(`${file} exists already.`);
    if (empty) this.drafts.apply([{ file: empty, start: 0, end: empty.text.length, text: code }]);
    else this.drafts.create(file, code);
  }

  /** Returns its name, as `loadLocators` takes it. It gets declarations if the project's other locator files have them. */
  private createLocatorFile(script: string, { eol }: Style): string {
    const { drafts } = this;
    const path = `${script.slice(0, -extname(script).length)}.yaml`;
    if (!drafts.exists(path)) drafts.create(path, `# name: 'strategy==value'${eol}`);
    if (isTyped(script) && !drafts.exists(`${path}.d.ts`) && [...this.paths].some((one) => /\.ya?ml\.d\.ts$/.test(one)))
      drafts.create(`${path}.d.ts`, declarations(path, []));
    // A file of that name in the working folder would be found first.
    const isShadowed = dirname(path) !== this.folder && drafts.exists(join(this.folder, basename(path)));
    return isShadowed ? relative(this.folder, path).replaceAll(sep, '/') : basename(path);
  }

  /** A script that shows how the project writes its code: a page object, its fixtures or its config. */
  private modelScript(except?: string): Script | undefined {
    const scripts = [
      ...this.classes().flatMap(({ kind, script }) => (kind === 'plain' ? [] : script)),
      ...this.scripts(),
    ];
    return scripts.find(({ file }) => file.path !== except);
  }
}
