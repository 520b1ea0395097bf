import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import fc from 'fast-check';
import { internal } from '../support/internals';

const { PageObjects } = internal('upkeep/pages/page-objects.js');
const { className, fieldName } = internal('upkeep/pages/names.js');
const { fileFor } = internal('upkeep/pages/conventions.js');
const { identify } = internal('upkeep/pages/identify.js');
const { lastingWords } = internal('in-page/scripts/finders.js');

type Files = Record<string, string>;
const save = { finders: [{ by: 'role', role: 'button', name: 'Save' }] };

const test = base.extend<{ write: (files: Files) => string; read: (file: string) => string }>({
  write: ({}, use, { outputDir }) =>
    use((files) => {
      mkdirSync(outputDir, { recursive: true });
      for (const [name, text] of Object.entries(files)) {
        mkdirSync(dirname(join(outputDir, name)), { recursive: true });
        writeFileSync(join(outputDir, name), text);
      }
      return outputDir;
    }),
  read: ({}, use, { outputDir }) => use((file) => readFileSync(join(outputDir, file), 'utf8')),
});

test('a field is named after what the element says, or else after what its developers call it', () => {
  const name = (element: object, ...taken: string[]) =>
    fieldName({ kind: 'action', tag: 'button', role: 'button', ...element }, new Set(taken));
  const field = { kind: 'field', tag: 'input', role: 'textbox' };
  expect([
    name({ ...field, name: 'E-mail address *' }),
    name({ ...field, name: 'Straße und Nr.' }),
    name({ ...field, name: 'Address line 2' }),
    name({ ...field, name: '用户名', attributes: { name: 'user_name' } }),
    name({ ...field, name: '2FA code' }),
    name({ name: '登录' }),
    name({ name: 'Войти' }),
    name({ name: 'Basket (3)' }),
    name({ name: '×' }),
    name({ icon: 'fa fa-fw fa-trash-alt' }),
    name({ name: 'Save', area: 'dialog' }, 'saveButton'),
    name({ name: 'Save' }, 'saveButton'),
    name({ kind: 'content', tag: 'p', role: undefined, attributes: { id: 'path' } }),
    name({ kind: 'content', tag: 'p', role: undefined, attributes: { id: 'constructor' } }),
  ]).toEqual([
    ...['emailAddressField', 'strasseUndNrField', 'addressLine2Field', 'userNameField', 'codeField2fa', '登录Button'],
    ...['войтиButton', 'basketButton', 'closeButton', 'trashButton', 'dialogSaveButton', 'saveButton2', 'pathText'],
    'constructorText',
  ]);
  expect(['login', 'login.page', 'BookList', '404', ''].map(className)).toEqual([
    'LoginPage',
    'LoginPage',
    'BookListPage',
    'Page404',
    'HomePage',
  ]);
});

test('any text gives a name that JavaScript takes', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      for (const name of [fieldName({ kind: 'action', tag: 'a', name: text }, new Set()), className(text)])
        expect(name).toMatch(/^\p{ID_Start}\p{ID_Continue}*$/u);
    }),
  );
});

test('counts, prices, dates and names of people are not among the words that last', () => {
  const cases = {
    'Basket (3)': 'Basket',
    '3 items': 'item',
    'Pay $12.50': 'Pay',
    'Report for March 5, 2031': 'Report for',
    'Order ORD-1042': 'Order',
    'Hello, Ann': 'Hello',
    '购物车(3)': '购物车',
    'Enable 2FA': 'Enable 2FA',
    'ann@example.test': undefined,
    '17': undefined,
  };
  expect(Object.keys(cases).map((text) => lastingWords(text))).toEqual(Object.values(cases));
});

test('a path is relative to baseURL and holds no secret, and an identity fits every record', () => {
  const of = (url: string, baseURL = 'http://shop/') => {
    const { path, identity } = identify({ url, title: 'Shop' }, baseURL);
    return [path, identity.url];
  };
  expect(of('http://ann:pw@shop/orders?sort=date&token=abc')).toEqual(['/orders?sort=date', '/orders']);
  expect(of('http://shop/app/login', 'http://shop/app/')).toEqual(['login', 'login']);
  expect(of('http://other/login')).toEqual(['http://other/login', '**/login']);
  expect(of('http://shop/orders/17/edit')).toEqual(['/orders/17/edit', /\/orders\/\d+\/edit([?#]|$)/]);
  expect(of('http://shop/#/users?page=2')).toEqual(['/#/users?page=2', /\/#\/users([?#]|$)/]);
});

test("an added field follows the file's layout, and every byte that was there stays", ({ write, read }) => {
  const lines = [
    '\uFEFFimport { PageObject } from "drivewright"',
    '',
    'export class A extends PageObject {',
    '\treadonly path = "/a" // ours',
    '',
    '\tasync go() {}',
    '}',
  ];
  const project = new PageObjects(write({ 'a.ts': lines.join('\r\n') }));
  project.addField(project.classes()[0], 'saveButton', save);
  project.addField(project.classes()[0], 'rows', { finders: [{ by: 'id', text: 'rows' }] }, { table: { next: save } });
  project.write();
  lines[0] = '\uFEFFimport { PageObject, Table } from "drivewright"';
  lines.splice(
    4,
    0,
    '\treadonly saveButton = this.page.getByRole("button", { name: "Save" })',
    '\treadonly rows = new Table(this.page.locator("#rows"), {',
    '\t\tnext: this.page.getByRole("button", { name: "Save" }),',
    '\t})',
  );
  expect(read('a.ts')).toBe(lines.join('\r\n'));
});

test('a class that sets its page in a constructor gets a getter', ({ write, read }) => {
  const code = `import type { Locator, Page } from '@playwright/test';\nexport class A {\n  constructor(readonly page: Page) {}\n`;
  const project = new PageObjects(write({ 'a.ts': `${code}}\n` }));
  project.addField(project.classes()[0], 'saveButton', save);
  project.write();
  expect(read('a.ts')).toBe(
    `${code}\n  get saveButton(): Locator {\n    return this.page.getByRole('button', { name: 'Save' });\n  }\n}\n`,
  );
});

test('a locator file and its declarations gain the entry', ({ write, read }) => {
  const project = new PageObjects(
    write({
      'package.json': '{}',
      'a.ts': `import { loadLocators, PageObject } from 'drivewright';\nconst ids = loadLocators('a.yaml');\nexport class A extends PageObject {}\n`,
      'a.yaml': 'box: "id==box"\r\nsave button: "id==old" # kept',
      'a.yaml.d.ts': '// Written by `drivewright locators types`.\n',
    }),
  );
  project.addField(project.classes()[0], 'saveButton', { finders: [{ by: 'text', text: '{all} #1' }] });
  project.write();
  expect(read('a.yaml')).toBe(
    'box: "id==box"\r\nsave button: "id==old" # kept\r\nsave button2: "text=={{all}} #1"\r\n',
  );
  expect(read('a.ts')).toContain("  readonly saveButton = this.page.locator(ids.get('save button2'));\n}");
  expect(read('a.yaml.d.ts')).toContain('"save button2": never');
});

const old = `import { PageObject } from 'drivewright';\nexport class Old extends PageObject {}\n`;
const top = `import { test as base, withPages } from 'drivewright';\nimport { Old } from './old';\n`;
const added = `import { NewPage } from './new-page';\n`;
const byHand = `  old: async ({ page }, use) => use(new Old(page)),\n`;
const newByHand = `  newPage: async ({ page }, use) => {\n    await use(new NewPage(page));\n  },\n`;
const shapes: Record<string, [before: string, after: string]> = {
  'one line': ['export const test = withPages(base, { old: Old });', '{ old: Old, newPage: NewPage });'],
  'a list that is extended': [
    'export const test = withPages(base, {\n  old: Old // first\n}).extend({ api: 1 });',
    '{\n  old: Old, // first\n  newPage: NewPage\n}).extend({ api: 1 });',
  ],
  'a constant': [
    'const pages = {};\nconst it = withPages(base, pages);\nexport { it as test };',
    'pages = { newPage: NewPage };',
  ],
  'fixtures by hand': [
    `type Pages = {\n  old: Old;\n};\nexport const test = base.extend<Pages>({\n${byHand}});`,
    `  old: Old;\n  newPage: NewPage;\n};\nexport const test = base.extend<Pages>({\n${byHand}${newByHand}});`,
  ],
  'no page object yet': [
    'export const test = base.extend({ api: 1 });',
    '= withPages(base.extend({ api: 1 }), { newPage: NewPage });',
  ],
  'a line that is full': [
    `export const test = withPages(base, { old: Old, ${'long'.repeat(15)}: Old });`,
    `withPages(base, {\n  old: Old,\n  ${'long'.repeat(15)}: Old,\n  newPage: NewPage,\n});`,
  ],
  'the name in use': ['export const test = withPages(base, { newPage: Old });', '{ newPage: Old, newPage2: NewPage }'],
};

for (const [shape, [before, after]] of Object.entries(shapes))
  test(`a fixture is registered once, in a file with ${shape}`, ({ write, read }) => {
    const folder = write({ 'old.ts': old, 'fixtures.ts': top + before });
    const project = new PageObjects(folder);
    const fixture = project.register(project.createClass({ file: 'new-page.ts', name: 'NewPage' }));
    project.write();
    expect(read('fixtures.ts')).toContain(top + added);
    expect(read('fixtures.ts')).toContain(after);
    const again = new PageObjects(folder);
    expect(again.register(again.classesIn('new-page.ts')[0])).toEqual(fixture);
    expect(again.write()).toEqual([]);
  });

test('a CommonJS project without fixtures gets them in its own style', ({ write, read }) => {
  const project = new PageObjects(
    write({ 'playwright.config.js': `const { defineConfig } = require("drivewright");\n` }),
  );
  project.register(project.createClass({ file: fileFor(project, 'NewPage'), name: 'NewPage', path: '/new' }));
  project.write();
  expect(read('pages/new-page.js')).toBe(
    'const { PageObject } = require("drivewright");\n\nclass NewPage extends PageObject {\n  path = "/new";\n}\n\nmodule.exports = { NewPage };\n',
  );
  expect(read('fixtures/index.js')).toContain('const { NewPage } = require("../pages/new-page.js");');
  expect(read('fixtures/index.js')).toContain('withPages(base, { newPage: NewPage });');
});

test('fixtures that cannot be followed are left alone, with advice', ({ write }) => {
  const project = new PageObjects(write({ 'fixtures/index.ts': `export const test = makeOurTest();\n` }));
  const { advice } = project.register(project.createClass({ file: 'new-page.ts', name: 'NewPage' }));
  expect(advice).toContain('withPages(base, { newPage: NewPage })');
  expect(project.write()).toEqual([join(project.folder, 'new-page.ts')]);
});

test('nothing is written if one file has changed in the meantime', ({ write, read }) => {
  const project = new PageObjects(write({ 'old.ts': old, 'fixtures.ts': top + shapes['one line']![0] }));
  project.register(project.createClass({ file: 'new-page.ts', name: 'NewPage' }));
  write({ 'fixtures.ts': '// edited' });
  expect(() => project.write()).toThrow('fixtures.ts was changed in the meantime');
  expect(() => read('new-page.ts')).toThrow('ENOENT');
});
