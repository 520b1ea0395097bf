// Holds Drivewright, and the page that lists what it lacks, to Playwright's own type declarations.
import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { internal } from '../support/internals';
import { repoRoot } from '../support/project';

const files = {
  playwright: 'node_modules/playwright-core/types/types.d.ts',
  runner: 'node_modules/playwright/types/test.d.ts',
  matchers: 'dist/src/expect/index.d.ts',
};

const CLASSES = {
  browser: 'Browser',
  browserType: 'BrowserType',
  page: 'Page',
  locator: 'Locator',
  frameLocator: 'FrameLocator',
  context: 'BrowserContext',
  frame: 'Frame',
  elementHandle: 'ElementHandle',
  worker: 'Worker',
  webStorage: 'WebStorage',
  keyboard: 'Keyboard',
  mouse: 'Mouse',
  touchscreen: 'Touchscreen',
  dialog: 'Dialog',
  download: 'Download',
  fileChooser: 'FileChooser',
  request: 'Request',
  response: 'Response',
  route: 'Route',
  consoleMessage: 'ConsoleMessage',
};

const fileOf = (className: string) =>
  `api/${className.replace(/(?<=[a-z])[A-Z]|\B[A-Z](?=[a-z])/g, '-$&').toLowerCase()}`;

function readDeclarations() {
  // The package's own `Page` is Playwright's type, so the classes are read instead.
  const classFile = (name: string) => `dist/src/${fileOf(name)}.d.ts`;
  const roots = [...Object.values(files), ...Object.values(CLASSES).map(classFile)].map((file) => join(repoRoot, file));
  const program = ts.createProgram(roots, { module: ts.ModuleKind.Node20, types: [], lib: ['lib.es5.d.ts'] });
  const checker = program.getTypeChecker();
  return (file: keyof typeof files | 'ours', name: string) => {
    const path = file === 'ours' ? classFile(name) : files[file];
    const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Variable | ts.SymbolFlags.Alias;
    const source = program.getSourceFile(join(repoRoot, path))!;
    const candidates = [
      ...checker.getExportsOfModule(checker.getSymbolAtLocation(source)!),
      ...checker.getSymbolsInScope(source, meaning),
    ];
    const symbol = candidates.find((candidate) => candidate.name === name);
    if (!symbol) throw new Error(`${path} has no ${name}`);
    const type =
      symbol.flags & ts.SymbolFlags.Variable
        ? checker.getTypeOfSymbol(symbol)
        : checker.getDeclaredTypeOfSymbol(symbol);
    const isRefused = (member: ts.Symbol) => {
      const value = checker.getTypeOfSymbol(member);
      return (value.getCallSignatures()[0]?.getReturnType() ?? value).flags & ts.TypeFlags.Never;
    };
    return checker
      .getPropertiesOfType(type)
      .filter((member) => file !== 'ours' || !isRefused(member))
      .map((member) => member.name)
      .filter((member) => !member.startsWith('__'));
  };
}

test("each member of Playwright's API is either offered, or refused by name and listed in the manual", () => {
  const membersOf = readDeclarations();
  const lacking = Object.entries(CLASSES).flatMap(([owner, name]) => {
    const ours = membersOf('ours', name);
    return membersOf('playwright', name)
      .filter((member) => !ours.includes(member))
      .map((member) => `${owner}.${member}`);
  });

  for (const name of lacking.sort()) {
    const [owner, member] = name.split('.') as [keyof typeof CLASSES, string];
    const className = CLASSES[owner];
    const { prototype } = internal(`${fileOf(className)}.js`)[className];
    expect(() => prototype[member](), name).toThrow(new RegExp(`^\`${name}(\\(\\))?\` is not supported`));
  }

  const section = /## What is missing\n(.*?)\n## /s.exec(
    readFileSync(join(repoRoot, 'docs/playwright-compatibility.md'), 'utf8'),
  )![1]!;
  const listed = [...section.matchAll(/^\|([^|]*)\|/gm)].flatMap(
    ([, cell]) => cell!.match(/(?<=`)\w+\.\w+(?=`)/g) ?? [],
  );
  expect(listed.sort()).toEqual(lacking);

  const assertions = ['LocatorAssertions', 'PageAssertions'].flatMap((name) => membersOf('runner', name));
  expect([...membersOf('matchers', 'matchers'), 'not'].sort()).toEqual([...new Set(assertions)].sort());
});
