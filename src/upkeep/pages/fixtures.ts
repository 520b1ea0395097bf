// The project's fixtures for page objects: finding them, and adding one.
import type { CallExpression, Node, ObjectExpression } from '@babel/types';
import { dirname, join, relative } from 'node:path';
import { bindingOf, declarationsOf, exportOf, exportsOf } from '../source/bindings';
import { addItem, linesAfter } from '../source/insert';
import { nameOf, rangeOf, unwrap, type Script } from '../source/script';
import { inStyle, styleOf } from '../source/style';
import { isSameClass, type ModelClass } from './classes';
import { isTyped } from './conventions';
import { freeName, variableOf } from './names';
import type { PageObjects } from './page-objects';

export interface Fixture {
  name: string;
  /** The file that exports the `test` which has it. */
  file: string;
}

/** A call of `withPages` or `extend`, and the object that it takes. */
interface List {
  call: CallExpression;
  object: ObjectExpression;
  fixtures: { name: string; cls?: ModelClass }[];
}

const isSpec = (path: string): boolean => /\.(spec|test|setup)\.\w+$/.test(path);

export class Fixtures {
  constructor(private readonly project: PageObjects) {}

  of(cls: ModelClass): Fixture | undefined {
    for (const script of this.files(cls)) {
      const fixture = this.fixturesIn(script).find((one) => isSameClass(one.cls, cls));
      if (fixture) return { name: fixture.name, file: script.file.path };
    }
    return undefined;
  }

  /** The files that make a `test` and export it. First comes the one with the most page objects near `cls`. */
  files(cls?: ModelClass): Script[] {
    const weigh = (script: Script): number => {
      const classes = this.fixturesIn(script).flatMap((one) => one.cls ?? []);
      const near = classes.filter(({ file }) => cls && dirname(file) === dirname(cls.file));
      const lists = this.listsIn(script).filter(({ call }) => nameOf(call) === 'withPages');
      return 100 * near.length + 10 * classes.length + 2 * lists.length + Number(/fixture/i.test(script.file.path));
    };
    return this.project
      .scripts()
      .filter((script) => !isSpec(script.file.path) && this.testOf(script))
      .map((script) => ({ script, weight: weigh(script) }))
      .sort((a, b) => b.weight - a.weight)
      .map(({ script }) => script);
  }

  register(cls: ModelClass): Fixture | { advice: string } {
    const known = this.of(cls);
    if (known) return known;
    const files = this.files(cls);
    const taken = new Set(files.slice(0, 1).flatMap((script) => this.fixturesIn(script).map(({ name }) => name)));
    const name = freeName([variableOf(cls.name)], taken);
    const file = cls.isExported && !cls.isAbstract ? (files[0]?.file.path ?? this.createFile(cls)) : undefined;
    if (!file) {
      const from = relative(this.project.folder, cls.file);
      const code = `withPages(base, { ${name}: ${cls.name} })`;
      return {
        advice: `To make it a fixture, import ${cls.name} from ${from} where you make your \`test\`, and write ${code}.`,
      };
    }
    const local = this.project.importClass(file, cls);
    if (!this.addToList(file, name, local)) this.wrapTest(file, `${name}: ${local}`);
    return { name, file };
  }

  /** The call that makes the `test` which the script exports. */
  private testOf(script: Script): CallExpression | undefined {
    const names = [...exportsOf(script).keys()].sort((a, b) => Number(b === 'test') - Number(a === 'test'));
    for (const name of names) {
      const binding = exportOf(this.project.drafts, script, name);
      const node = binding && 'node' in binding && binding.script === script ? unwrap(binding.node) : undefined;
      if (node?.type !== 'CallExpression' || !/^(withPages|extend|mergeTests)$/.test(nameOf(node) ?? '')) continue;
      // `expect` has an `extend` too.
      if (!/expect/i.test(name + script.codeOf(node.callee).slice(0, 20))) return node;
    }
    return undefined;
  }

  private listsIn(script: Script): List[] {
    return script.nodes.flatMap((call) => {
      if (call.type !== 'CallExpression' || !/^(withPages|extend)$/.test(nameOf(call) ?? '')) return [];
      const given = call.arguments.at(-1);
      const object = given?.type === 'Identifier' ? declarationsOf(script).get(given.name) : given && unwrap(given);
      if (object?.type !== 'ObjectExpression') return [];
      const fixtures = object.properties.flatMap((one) => {
        if (!('key' in one)) return [];
        const made = script.nodesIn(one).find(({ type }) => type === 'NewExpression');
        const cls = this.project.classNamed(script, made ?? ('value' in one ? one.value : one));
        return { name: nameOf(one.key) ?? '', cls };
      });
      return { call, object, fixtures };
    });
  }

  /** With those of the `test`s that it builds on. */
  private fixturesIn(script: Script, seen = new Set<Script>()): List['fixtures'] {
    if (seen.has(script)) return [];
    seen.add(script);
    const test = this.testOf(script);
    const bases = (test ? script.nodesIn(test) : []).flatMap((node) => {
      const binding = node.type === 'Identifier' && bindingOf(this.project.drafts, script, node.name);
      return binding && 'script' in binding && binding.node.type === 'CallExpression' ? binding.script : [];
    });
    const own = this.listsIn(script).flatMap(({ fixtures }) => fixtures);
    return [...own, ...bases.flatMap((base) => this.fixturesIn(base, seen))];
  }

  private addToList(file: string, name: string, local: string): boolean {
    const { drafts } = this.project;
    const script = drafts.script(file);
    const lists = this.listsIn(script);
    const pages = lists.find(({ call }) => nameOf(call) === 'withPages');
    if (pages) drafts.apply(addItem(script, pages.object, pages.object.properties, `${name}: ${local}`));
    const byHand = pages ? undefined : lists.find(({ fixtures }) => fixtures.some(({ cls }) => cls));
    if (!byHand) return !!pages;

    // The project writes these fixtures by hand, and so does this, if their type is at hand too.
    const [given] = byHand.call.typeParameters?.params ?? [];
    const declared =
      given?.type === 'TSTypeReference' ? declarationsOf(script).get(nameOf(given.typeName) ?? '') : given;
    const last = membersOf(declared).at(-1);
    if (!last && isTyped(file)) return false;
    const code = `${name}: async ({ page }, use) => {\n  await use(new ${local}(page));\n}`;
    const edits = addItem(script, byHand.object, byHand.object.properties, code);
    if (last && declared) {
      const { start, end } = rangeOf(last);
      const separator = /[;,]$/.exec(script.codeOf(last))?.[0] ?? '';
      const hasOwnLine = script.file.lineAt(start) > script.file.lineAt(rangeOf(declared).start);
      const inline = script.edit({ start: end, end }, `${separator ? '' : ';'} ${name}: ${local}`);
      edits.push(hasOwnLine ? linesAfter(script, last, `${name}: ${local}${separator}`) : inline);
    }
    drafts.apply(edits);
    return true;
  }

  private wrapTest(file: string, item: string): void {
    const { drafts } = this.project;
    const withPages = this.project.import(file, { name: 'withPages', module: 'drivewright' });
    const script = drafts.script(file);
    const { start, end } = rangeOf(this.testOf(script) as Node);
    drafts.apply([
      script.edit({ start, end: start }, `${withPages}(`),
      script.edit({ start: end, end }, `, { ${item} })`),
    ]);
  }

  /** As `init` writes it. Nothing if the project has something else under that name. */
  private createFile(cls: ModelClass): string | undefined {
    const { drafts, folder } = this.project;
    const file = join(folder, 'fixtures', isTyped(cls.file) ? 'index.ts' : 'index.js');
    if (drafts.find('./fixtures', join(folder, 'index.ts'))) return undefined;
    const style = styleOf(cls.script);
    const from = `${style.quote}drivewright${style.quote}`;
    const code = style.isCommonJs
      ? `const { expect, test: base, withPages } = require(${from});\n\nconst test = withPages(base, {});\nmodule.exports = { expect, test };\n`
      : `import { test as base, withPages } from ${from};\n\nexport const test = withPages(base, {});\nexport { expect } from ${from};\n`;
    return drafts.create(file, inStyle(code, style)).path;
  }
}

function membersOf(type?: Node): Node[] {
  if (type?.type === 'TSTypeAliasDeclaration') return membersOf(type.typeAnnotation);
  return type?.type === 'TSInterfaceDeclaration' ? type.body.body : type?.type === 'TSTypeLiteral' ? type.members : [];
}
