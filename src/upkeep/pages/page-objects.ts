// A project's page objects, components and fixtures, for the commands that write them.
import type { Node } from '@babel/types';
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Locator, Page } from '../../api/public-types';
import { declarationsOf, importsOf, statementsOf } from '../source/bindings';
import { Drafts } from '../source/drafts';
import { addImport, linesAfter, type Wanted } from '../source/insert';
import { contains, rangeOf, type Script } from '../source/script';
import { scriptsIn } from '../source/sources';
import { build, type Built } from './build';
import { ClassWriter, type FieldOptions } from './class-writer';
import { Classes, isSameClass, lineageOf, memberNames, testScripts, type ModelClass } from './classes';
import type { Target } from './code';
import { specifier } from './conventions';
import { Evaluator } from './evaluate';
import { Fixtures, type Fixture } from './fixtures';
import type { IdentityPlan } from './identify';
import { BUILT_IN_NAMES, freeName } from './names';
import { createScript } from './new-script';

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

export class PageObjects {
  readonly folder: string;
  readonly drafts: Drafts;
  readonly paths: Set<string>;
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

  /** The names that a new member of the class must not have. */
  namesIn(cls: ModelClass): Set<string> {
    const heirs = this.classes().filter((one) => lineageOf(one).some((base) => isSameClass(base, cls)));
    return new Set([...BUILT_IN_NAMES, ...[...lineageOf(this.latest(cls)), ...heirs].flatMap(memberNames)]);
  }

  fixtureOf(cls: ModelClass): Fixture | undefined {
    return this.fixtures.of(cls);
  }

  fixturesFiles(): Script[] {
    return this.fixtures.files();
  }

  register(cls: ModelClass): Fixture | { advice: string } {
    return this.fixtures.register(this.latest(cls));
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
      module: specifier(this, file, cls.file),
    });
  }

  createClass({ file: given, name, kind = 'page', path, identity, base, yaml }: NewClass): ModelClass {
    const file = resolve(this.folder, given);
    createScript(this, file, name, base ?? (kind === 'page' ? 'PageObject' : 'Component'), yaml);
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
}
