// Adds fields and methods to one class, and their locators to its locator file if it has one.
import { getTsconfig } from 'get-tsconfig';
import { FileError } from '../../errors';
import type { Finder } from '../../in-page/picker/finder';
import { declarations, HEADER } from '../../model/locator-file/declarations';
import { parseEntries, type Entry } from '../../model/locator-file/read-entries';
import { declarationsOf, importsOf } from '../source/bindings';
import { newEntryValue } from '../source/edit-entry';
import { addMember } from '../source/insert';
import type { SourceFile } from '../source/source-file';
import { stringCode } from '../source/string-expression';
import type { Style } from '../source/style';
import { lineageOf, memberNames, type ModelClass } from './classes';
import { callsOf, chainCode, type Target } from './code';
import { isTyped, styleFor } from './conventions';
import { LocatorFileValue } from './evaluate';
import type { IdentityPlan } from './identify';
import { freeName, wordsIn } from './names';
import type { PageObjects } from './page-objects';

export interface FieldOptions {
  /** The code on which the locator is built. By default it is the page, or a component's root. */
  on?: string;
  /** Makes it a `Table`. */
  table?: { next?: Target; previous?: Target };
  /** Makes it an instance of this component. */
  component?: ModelClass;
  /** Makes it a `FrameLocator`. */
  isFrame?: boolean;
  /** Words before the name of its entry in a locator file. */
  entryPrefix?: string;
  /** For the end of its line. It must not hold text from the page. */
  comment?: string;
}

const entriesIn = ({ path, text }: SourceFile): Entry[] => parseEntries(path, text.replace(/^\uFEFF/, '')).entries;

export class ClassWriter {
  readonly isTyped: boolean;
  readonly quote: string;
  /** The constant that holds the class's locator file, and that file. */
  readonly locators?: { name: string; path: string };
  private readonly start: string;
  private readonly style: Style;

  constructor(
    private readonly project: PageObjects,
    readonly cls: ModelClass,
  ) {
    const { script, kind, name } = cls;
    this.isTyped = isTyped(cls.file);
    this.style = styleFor(project, cls.file);
    this.quote = this.style.quote;
    const has = (member: string): boolean => lineageOf(cls).flatMap(memberNames).includes(member);
    if (kind === 'plain' && !has('root') && !has('page'))
      throw new FileError(`${name} in ${cls.file} has no \`page\` to build locators on. Let it extend PageObject.`);
    this.start = kind === 'component' || (kind === 'plain' && has('root')) ? 'this.root' : 'this.page';
    const constants = [...declarationsOf(script).keys(), ...importsOf(script).map(({ local }) => local)];
    [this.locators] = constants.flatMap((constant) => {
      const value = project.evaluator.value({ type: 'Identifier', name: constant }, { script, variables: new Map() });
      return value instanceof LocatorFileValue ? { name: constant, path: value.file.path } : [];
    });
  }

  text(text: string): string {
    return stringCode([text], [], this.quote);
  }

  /** `: Type` in TypeScript, and nothing in JavaScript. */
  typed(type: string): string {
    return this.isTyped ? `: ${type}` : '';
  }

  /** The name under which the file has one of Drivewright's exports. */
  use(name: string, isType = false): string {
    if (isType && !this.isTyped) return name;
    const { script } = this.project.latest(this.cls);
    const module = importsOf(script).find((one) => isType && one.name === name)?.module ?? 'drivewright';
    return this.project.import(this.cls.file, { name, module, isType });
  }

  /** The calls that lead to the target. With a locator file, this adds the entries that they name. */
  calls(name: string, { frames = [], finders }: Target): string[] {
    const toFrames = frames.flatMap((chain) => [...this.link('frame', chain), 'contentFrame()']);
    return [...toFrames, ...this.link(name, finders)];
  }

  addField(name: string, target: Target, options: FieldOptions = {}): void {
    const { on = this.start, table, component, isFrame, entryPrefix = '', comment } = options;
    const calls = [...this.calls(`${entryPrefix} ${name}`, target), ...(isFrame ? ['contentFrame()'] : [])];
    const root = [on, ...calls].join('.');
    if (component) {
      const local = this.project.importClass(this.cls.file, component);
      return this.addValue(name, local, `new ${local}(${root})`, [], comment);
    }
    if (!table) return this.addValue(name, isFrame ? 'FrameLocator' : 'Locator', on, calls, comment);
    const lines = Object.entries(table).flatMap(([key, control]) =>
      control ? `\n  ${key}: ${[on, ...this.calls(`${name} ${key} page`, control)].join('.')},` : [],
    );
    const local = this.use('Table');
    this.addValue(name, local, `new ${local}(${root}${lines.length ? `, {${lines.join('')}\n}` : ''})`, [], comment);
  }

  /** A class that does not extend ours sets `page` after its fields are made, so it gets a getter instead. */
  addValue(name: string, type: string, start: string, calls: string[] = [], comment?: string): void {
    if (this.cls.kind === 'plain') return this.addGetter(name, type, start, calls);
    const code = chainCode(`${this.isTyped ? 'readonly ' : ''}${name} = ${start}`, calls);
    this.add(comment ? `${code} // ${comment}` : code, 'field');
  }

  addGetter(name: string, type: string, start: string, calls: string[]): void {
    const local = /^(Frame)?Locator$/.test(type) ? this.use(type, true) : type;
    this.addMethod(`get ${name}()${this.typed(local)}`, [chainCode(`return ${start}`, calls)]);
  }

  addMethod(signature: string, statements: string[]): void {
    this.add(`${signature} {\n${statements.join('\n').replace(/^/gm, '  ')}\n}`, 'method');
  }

  addPath(path: string): void {
    this.addInherited('path', this.text(path));
  }

  /** `locator` is the code of the identity's locator. */
  addIdentity({ url, title }: IdentityPlan, locator?: string): void {
    const code = (pattern?: string | RegExp): string | undefined =>
      typeof pattern === 'string' ? this.text(pattern) : pattern?.toString();
    const parts = Object.entries({ url: code(url), title: code(title), locator }).flatMap(([key, value]) =>
      value ? `${key}: ${value}` : [],
    );
    const line = `{ ${parts.join(', ')} }`;
    if (parts.length) this.addInherited('identity', line.length < 95 ? line : `{\n  ${parts.join(',\n  ')},\n}`);
  }

  private addInherited(name: string, value: string): void {
    const overrides = this.isTyped && getTsconfig(this.cls.file)?.config.compilerOptions?.noImplicitOverride;
    this.add(`${overrides ? 'override ' : ''}${this.isTyped ? 'readonly ' : ''}${name} = ${value};`, 'field');
  }

  private add(code: string, kind: 'field' | 'method'): void {
    const { script, node } = this.project.latest(this.cls);
    this.project.drafts.apply([addMember(script, node.body, code, kind, this.style)]);
  }

  private link(name: string, finders: Finder[]): string[] {
    const entry = this.locators && this.addEntry(this.locators.path, name, finders);
    return entry ? [`locator(${this.locators?.name}.get(${this.text(entry)}))`] : callsOf(finders, this.quote);
  }

  /** Returns the name of the entry, which may have been there already. Nothing if no entry can say the same. */
  private addEntry(path: string, words: string, finders: Finder[]): string | undefined {
    const { drafts } = this.project;
    const file = drafts.file(path);
    const value = newEntryValue(file, finders);
    // A line cannot be added to a file that is written in braces.
    if (!value || /^\s*\{/m.test(file.text)) return undefined;
    const entries = entriesIn(file);
    const [added] = parseEntries(path, `new: ${value}`).entries;
    if (!added) return undefined;
    const same = entries.find((one) => one.strategy === added.strategy && one.value === added.value);
    if (same) return same.name;
    const name = freeName([wordsIn(words).join(' ')], new Set(entries.map((one) => one.name)));
    const last = entries.at(-1);
    const [, eol = '\n', margin = ''] = /^(\r?\n)(.*)/.exec(file.newLineAt(file.offsetOf(last?.line ?? 1))) ?? [];
    const text = `${/(^\uFEFF?|[\r\n])$/.test(file.text) ? '' : eol}${margin}${name}: ${value}${eol}`;
    const end = file.text.length;
    drafts.apply([{ file, start: end, end, text }]);
    this.updateTypes(path);
    return name;
  }

  /** Declarations that lack the new name would make it a compile error. */
  private updateTypes(path: string): void {
    const { drafts } = this.project;
    const file = drafts.exists(`${path}.d.ts`) ? drafts.file(`${path}.d.ts`) : undefined;
    if (!file?.text.includes(HEADER)) return;
    const text = declarations(path, entriesIn(drafts.file(path))).replaceAll('\n', file.newLineAt(0));
    drafts.apply([{ file, start: 0, end: file.text.length, text }]);
  }
}
