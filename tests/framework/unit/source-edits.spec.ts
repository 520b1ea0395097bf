import fc from 'fast-check';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test as base } from '@playwright/test';
import { encode } from 'iconv-lite';
import type { Finder, Link } from '../../../src/memory/types';
import { fillText } from '../../../src/model/locator-file/placeholders';
import { readValidEntries } from '../../../src/model/locator-file/read-entries';
import { parseRole, type Role } from '../../../src/model/locator-file/role';
import { expectedWords, keepsWords } from '../../../src/upkeep/repair/expected-words';
import { withOwnWords } from '../../../src/upkeep/repair/plan';
import { findLocator } from '../../../src/upkeep/source/edit-locator';
import { Patch } from '../../../src/upkeep/source/patch';
import { Sources } from '../../../src/upkeep/source/sources';

type Files = Record<string, string | Buffer>;

const test = base.extend<{
  folder: string;
  patchFor: (files: Files, link: Partial<Link>, ...options: Finder[]) => Patch;
}>({
  folder: async ({}, use, { outputDir }) => {
    mkdirSync(outputDir, { recursive: true });
    await use(realpathSync(outputDir));
  },
  // In a script, `¹` marks the place of the call, and `²` that of its caller. The first option that fits is taken.
  patchFor: ({ folder }, use) =>
    use((files, link, ...options) => {
      const callers = ['¹', '²'].flatMap((mark) =>
        Object.entries(files).flatMap(([file, content]) => {
          const lines =
            typeof content === 'string' && content.includes(mark) ? content.split(mark)[0]!.split('\n') : [];
          return lines.length ? { file, line: lines.length, column: lines.at(-1)!.length + 1 } : [];
        }),
      );
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(
          join(folder, name),
          typeof content === 'string' && !link.entry ? content.replace(/[¹²]/g, '') : content,
        );
      }
      const written = findLocator(
        new Sources(folder),
        { code: '', form: 'call', site: callers[0], callers, ...link },
        [],
      );
      return new Patch(options.map((finder) => written.edit([finder])).find(Boolean) ?? []);
    }),
});

const textsOf = (patch: Patch) => [...patch.texts.values()];
const css = (text: string): Finder => ({ by: 'css', text });
const button = (name: string, exact?: boolean): Finder => ({ by: 'role', role: 'button', name, exact });
const call = (code: string): Partial<Link> => ({ code });
const by = (value: string, using = 'css selector'): Partial<Link> => ({ form: 'by', by: { using, value } });
const save = call("locator('#save')");
const byId = by('*[id="save"]');

/** A script with `«old→new»` where it has to change, the link as a run saw it, and the replacements on offer. */
const scripts: Record<string, [source: string, link: Partial<Link>, ...options: Finder[]]> = {
  'a field': [
    `class A { readonly save = this.page.¹«locator('#save')→getByRole('button', { name: 'Go' })»; }`,
    save,
    button('Go'),
  ],
  'a getter in double quotes': [
    `class A { get save() { return this.page.¹«locator("#save")→getByTestId("go")» } }`,
    save,
    { by: 'testId', text: 'go' },
  ],
  'a constructor': [
    `class A { constructor(private page: Page) { this.a = page.¹locator('«#save→#go»')!; } }`,
    save,
    css('#go'),
  ],
  'one call of a chain over several lines': [
    `page\r\n  .locator('#save') // outer\r\n  .¹locator('«#save→.go»') // inner\r\n  .first();`,
    save,
    css('.go'),
  ],
  'the second of two on a line': [`page.locator('#save').or(page.¹locator('«#save→.go»'))`, save, css('.go')],
  'a name alone': [
    `page.¹getByRole('button', { /* main */ name: '«Save→Go»', pressed: true })`,
    call("getByRole('button', { name: 'Save', pressed: true })"),
    button('Go'),
  ],
  'a role alone': [
    `page.¹getByRole('«link→button»', { name })`,
    call("getByRole('link', { name: 'Go' })"),
    button('Go'),
  ],
  'exact, on its own line': [
    `page.¹getByRole('button', {\n  name: 'Go',«→\n  exact: true,»\n})`,
    call("getByRole('button', { name: 'Go' })"),
    button('Go', true),
  ],
  'exact, for a label': [
    `page.¹getByLabel(label«→, { exact: true }»)`,
    call("getByLabel('Name')"),
    { by: 'label', text: 'Name', exact: true },
  ],
  'a pattern': [
    `page.¹getByRole('button', { name: «/save/i→'Go'» })`,
    call("getByRole('button', { name: /save/i })"),
    button('Go'),
  ],
  'comments in the arguments': [
    `page.¹«locator(/* old */ '#save')→getByRole(/* old */ 'button', { name: 'Go' })»`,
    save,
    button('Go'),
  ],
  'a shorthand call': [
    `await page.¹fill("«#save→[name='go']»", '#save')`,
    save,
    button('Go'),
    { by: 'name', text: 'go' },
  ],
  'the target of a drag': [`await page.¹dragAndDrop('#a', '«#save→#go»')`, save, css('#go')],
  'a frame': [
    `page.¹frameLocator('«#save→iframe[title="Pay"]»').getByText('x')`,
    save,
    { by: 'title', text: 'Pay' },
    css('iframe[title="Pay"]'),
  ],
  'a selector with a filter': [`page.¹locator('«#save→.go»', { hasText: 'x' })`, save, button('Go'), css('.go')],
  'a filter': [
    `rows.¹filter({ hasText: '«Old→New»' })`,
    call("filter({ hasText: 'Old' })"),
    { by: 'hasText', text: 'New' },
  ],
  'a prefix': [`page.¹locator('xpath=«//a→//b»')`, call("locator('xpath=//a')"), { by: 'xpath', text: '//b' }],
  'a template literal': [
    'const row = (id) => page.¹locator(`#row-${id} «.del→.remove»`)',
    call("locator('#row-7 .del')"),
    button('Delete'),
    css('#row-7 .remove'),
  ],
  'a concatenation': [
    `const row = (id) => page.¹locator('#row-' + id + ' «.del→.remove»')`,
    call("locator('#row-7 .del')"),
    css('#row-7 .remove'),
  ],
  'a selector in pieces': [
    `page.¹locator('form ' +\n  '.«a→bb» ' +\n  'input')`,
    call("locator('form .a input')"),
    css('form .bb input'),
  ],
  'a parameter that moves into a name': [
    'const del = (tea) => page.¹«locator(`[title="${tea}"] .x`)→getByRole(\'button\', { name: `Remove ${tea}` })»',
    call(`locator('[title="Green"] .x')`),
    button('Remove Green'),
  ],
  'a parameter that may be a number': [
    'const f = (id) => page.¹«locator(`#row-${id}`)→getByTestId(`${id}`)»',
    call("locator('#row-7')"),
    { by: 'testId', text: '7' },
  ],
  'a parameter that is a string': [
    'const f = (id: string) => page.¹«locator(`#row-${id}`)→getByTestId(id)»',
    call("locator('#row-a')"),
    { by: 'testId', text: 'a' },
  ],
  'a constant': [
    `const SAVE = '«#save→#go»' as const; const OTHER = '#save'; page.¹locator(SAVE)`,
    save,
    button('Go'),
    css('#go'),
  ],
  'an enum': [`enum Ids { Save = '«#save→#go»' } page.¹click(Ids.Save)`, save, css('#go')],
  'a constant inside a selector': [
    "const FORM = '«#old→#new»'; page.¹locator(`${FORM} a`)",
    call("locator('#old a')"),
    css('#new a'),
  ],
  'a function that makes a selector': [
    'const row = (id) => `«#row→#line»-${id}`; page.¹locator(row(7))',
    call("locator('#row-7')"),
    css('#line-7'),
  ],
  "a helper's argument": [
    `const find = (css) => page.¹locator(css);\n²find('«#save→form #save»');\nfind('#save');`,
    save,
    css('form #save'),
  ],
  "a helper's id": ["const byId = (id) => page.¹locator(`#${id}`);\n²byId('«save→go»');", save, css('#go')],
  'words that only locators use': [
    `const words = { save: '«Save→Go»' }; page.¹getByText(words.save)`,
    call("getByText('Save')"),
    { by: 'text', text: 'Go' },
  ],
  'a By in a call': [
    `await driver.¹findElement(By.«id('save')→css('[data-testid="go"]')»)`,
    byId,
    css('[data-testid="go"]'),
  ],
  'a By in a field': [
    `class A { other = By.id('save'); save = By.id('«save→go»'); async f() { await this.driver.¹findElement(this.save); } }`,
    byId,
    { by: 'id', text: 'go' },
  ],
  "Selenium's short form": [`await driver.¹findElement({ «id: 'save'→name: 'go'» })`, byId, { by: 'name', text: 'go' }],
  'a By with an escaped class': [
    `driver.¹findElement(By.className('«md:old→new»'))`,
    by('.md\\:old'),
    { by: 'className', text: 'new' },
  ],
  'a By with a parameter': [
    'const cell = (n) => By.xpath(`//«td→th»[.="${n}"]`);\ndriver.¹findElement(cell(\'a\'))',
    by('//td[.="a"]', 'xpath'),
    { by: 'xpath', text: '//th[.="a"]' },
  ],
  "a Table's option": [
    `const t = ¹new Table(root, { selectors: { row: '«.r→.line»', cell: '.r' } })`,
    { form: 'option', option: 'row', code: "'.r'" },
    css('.line'),
  ],
  'a decorated class after a byte-order mark': [
    `\uFEFF@step class A<T> { @step() #a = <T>this.page.¹locator('«#save→#go»') }`,
    save,
    css('#go'),
  ],
};

for (const [title, [source, link, ...options]] of Object.entries(scripts)) {
  test(`edits ${title}, and nothing else`, ({ patchFor }) => {
    const [before, after] = ['$1', '$2'].map((side) => source.replace(/«(.*?)→(.*?)»/gs, side));
    expect(textsOf(patchFor({ 'a.ts': before! }, link, ...options))).toEqual([after!.replace(/[¹²]/g, '')]);
  });
}

const refused: typeof scripts = {
  'a replacement that loses a parameter': [
    'const row = (id) => page.¹locator(`#row-${id}`)',
    call("locator('#row-7')"),
    button('Delete'),
    css('#row-77'),
  ],
  'a position that equals an id by chance': [
    'const row = (id) => page.¹locator(`#row-${id}`)',
    call("locator('#row-2')"),
    css('tr:nth-child(2)'),
  ],
  "another row's id": [
    "const row = (id) => page.¹locator(`#row-${id}`);\n²row('a')",
    call("locator('#row-a')"),
    css('#row-b'),
  ],
  "a caller's words": [
    `const open = (name) => page.¹getByText(name);\n²open('Green')`,
    call("getByText('Green')"),
    { by: 'text', text: 'Black' },
    { by: 'text', text: 'Green tea' },
  ],
  'words that would stand in a selector unescaped': [
    'const f = (tea) => page.¹getByText(`Buy ${tea}`)',
    call("getByText('Buy Green')"),
    css('[title="Green"]'),
  ],
  'a constant that is also expected': [
    `const NAME = 'Save'; page.¹getByText(NAME); expect(a).toHaveText(NAME);`,
    call("getByText('Save')"),
    { by: 'text', text: 'Go' },
  ],
  'an id that is also expected': [
    `const ID = 'save'; driver.¹findElement(By.id(ID)); assert.equal(a, ID);`,
    byId,
    { by: 'id', text: 'go' },
  ],
  'a replacement that drops a state': [
    `page.¹getByRole('tab', { name: 'A', selected: true })`,
    call("getByRole('tab', { name: 'A', selected: true })"),
    css('#a'),
  ],
};

for (const [title, [source, link, ...options]] of Object.entries(refused)) {
  test(`refuses ${title}`, ({ patchFor }) => {
    expect(textsOf(patchFor({ 'a.ts': source }, link, ...options))).toEqual([]);
  });
}

test('follows imports, aliases and JSON to the constant that the call names', ({ patchFor }) => {
  const files = {
    'tsconfig.json': '{ /* aliases */ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    'lib/index.ts': `export * from './login.js'; export { default as shop } from './shop.json';`,
    'lib/login.ts': `export const login = { save: '#save' };`,
    'lib/shop.json': `{ "basket": { "save": "#save" } }`,
  };
  const edited = (reference: string) =>
    textsOf(
      patchFor(
        { ...files, 'a.ts': `import * as all from '@/index'; page.¹locator(all.${reference})` },
        save,
        css('[a="b"]'),
      ),
    );
  expect(edited('login.save')).toEqual([`export const login = { save: '[a="b"]' };`]);
  expect(edited('shop.basket.save')).toEqual([`{ "basket": { "save": "[a='b']" } }`]);
});

test('says so when it cannot tell which of two definitions is meant', ({ patchFor }) => {
  const source = `const all = [By.id('save'), By.id('save')];\ndriver.¹findElement(all[index]);`;
  expect(() => patchFor({ 'a.js': source }, byId, css('#go'))).toThrow('does not show one place');
});

const pageText = fc
  .string({
    unit: fc.oneof(fc.constantFrom(...'\'"`\\${}[]#: \n\u2028\u00a0a'), fc.string({ unit: 'grapheme', maxLength: 1 })),
  })
  .map((text) => `<${text}>`);

test("a page's text stays text in each kind of string", ({ patchFor }) => {
  const property = fc.property(pageText, fc.constantFrom(`'`, `"`, '`'), (text, quote) => {
    const [code] = textsOf(
      patchFor({ 'a.js': `page.¹getByText(${quote}Old${quote})` }, call("getByText('Old')"), { by: 'text', text }),
    );
    expect(runInNewContext(code!, { page: { getByText: String } })).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

const entry = (values = {}, encoding?: string): Partial<Link> => ({
  form: 'entry',
  site: { file: 'a.yaml', line: 1, column: 1 },
  entry: { name: 'save', values, encoding },
});

const entries: Record<string, [source: string, values: object, ...options: Finder[]]> = {
  'single quotes': [
    `# top\r\nsave:   '«id==save→role==button[name="Let''s go"][exact]»' # why\r\nb: id==b\r\n`,
    {},
    button("Let's go", true),
  ],
  'double quotes': [`save: "«id==save→role==button[name='Go']»"`, {}, { by: 'placeholder', text: 'Go' }, button('Go')],
  'no quotes': [`save: id==«save→go»\n`, {}, { by: 'id', text: 'go' }],
  'quotes that become necessary': [`save: «id==save→'css==form #go'»\n`, {}, css('form #go')],
  "a strategy's spelling": [`save: 'CSS_SELECTOR == «.a→.b»'`, {}, css('.b')],
  'a block': [`save: >-\n  css==«.a→.b»\nb: id==b\n`, {}, css('.b')],
  'stray indentation': [`a: id==a\n  save:\u00a0'id==«save→go»'\n`, {}, { by: 'id', text: 'go' }],
  placeholders: [
    `save: '«css==#row-{id} .x→role==button[name="Drop {id} {{all}}"]»'`,
    { id: 7 },
    button('Drop'),
    button('Drop 7 {all}'),
  ],
  "a role's state": [`save: 'role==button[name="«A→B»"][pressed]'`, {}, css('#b'), button('B')],
};

for (const [title, [source, values, ...options]] of Object.entries(entries)) {
  test(`edits an entry with ${title}`, ({ patchFor }) => {
    const [before, after] = ['$1', '$2'].map((side) => source.replace(/«(.*?)→(.*?)»/gs, side));
    expect(textsOf(patchFor({ 'a.yaml': before! }, entry(values), ...options))).toEqual([after]);
  });
}

test("a page's text stays text in each style of entry", ({ patchFor, folder }) => {
  const property = fc.property(pageText, fc.constantFrom(`'`, `"`, ''), (text, quote) => {
    patchFor({ 'a.yaml': `save: ${quote}id==a${quote}\n` }, entry(), button(text)).write();
    const { options } = parseRole(readValidEntries(join(folder, 'a.yaml'))[0]!.value) as Role;
    expect(fillText(options.name!, {})).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

for (const [encoding, mark, comment, option] of [
  ['utf-8', '\uFEFF', '保存'],
  ['utf-16le', '\uFEFF', '保存'],
  ['utf-16be', '\uFEFF', '保存'],
  ['utf-16le', '', '保存', 'utf-16le'],
  ['shift_jis', '', '表示', 'shift_jis'],
  ['windows-1252', '', '€ café', 'latin1'],
] as const) {
  test(`keeps ${encoding}${mark && ' and its mark'}`, ({ patchFor, folder }) => {
    const file = (value: string) => encode(`${mark}# ${comment}\r\nsave: '${value}'\r\n`, encoding);
    patchFor({ 'a.yaml': file('id==a') }, entry({}, option), { by: 'text', text: comment }).write();
    expect(readFileSync(join(folder, 'a.yaml'))).toEqual(file(`text==${comment}`));
  });
}

test('escapes a character that the code page lacks', ({ patchFor }) => {
  const patch = patchFor({ 'a.yaml': 'save: id==a' }, entry({}, 'latin1'), { by: 'text', text: 'é表' });
  expect(textsOf(patch)).toEqual(['save: "text==é\\u8868"']);
});

test('writing keeps a link and a mode, and refuses a file that has changed since', ({ patchFor, folder }) => {
  const [link, target] = [join(folder, 'a.yaml'), join(folder, 'shared.yaml')];
  symlinkSync(target, link);
  const patch = patchFor({ 'shared.yaml': 'save: id==a\n' }, entry(), css('b'));
  expect(patch.diff(folder)).toBe('--- a/a.yaml\n+++ b/a.yaml\n@@ -1,1 +1,1 @@\n-save: id==a\n+save: css==b\n');
  chmodSync(target, 0o640);
  patch.write();
  expect([lstatSync(link).isSymbolicLink(), statSync(target).mode & 0o777]).toEqual([true, 0o640]);
  expect(readFileSync(target, 'utf8')).toBe('save: css==b\n');
  expect(() => patch.write()).toThrow('was changed in the meantime');
});

test('the words of a locator are an expected value where a test only looks for them', () => {
  const wordsOf = (link: Partial<Link>, purpose: 'act' | 'read' | 'presence', purposes: string[] = []) => {
    const links = [link as Link];
    return expectedWords({ purpose, links } as never, links[0]!, [{ links, purposes }] as never);
  };
  for (const link of [
    call("getByText('Paid')"),
    call("getByRole('heading', { name: 'Paid' })"),
    call("locator('text=Paid')"),
    call(`locator('p:has-text("Paid")')`),
    by('//p[normalize-space()="Paid"]', 'xpath'),
    by(`//p[contains(., 'Paid')]`, 'xpath'),
    by(`//p[contains(normalize-space(.), 'Paid')]`, 'xpath'),
  ]) {
    expect([wordsOf(link, 'presence'), wordsOf(link, 'read'), wordsOf(link, 'act')]).toEqual([['Paid'], ['Paid'], []]);
    expect(wordsOf(link, 'presence', ['act'])).toEqual([]);
  }
  expect(wordsOf(call("getByLabel('Name')"), 'read')).toEqual([]);
  expect(wordsOf(call(`locator('[name="paid"]')`), 'presence')).toEqual([]);
  expect([button('paid:'), button('Not paid'), css('#paid')].map((one) => keepsWords([one], ['Paid']))).toEqual([
    true,
    false,
    false,
  ]);
});

test('a link that looked for a part of a name can keep that part, unless a position picks among its matches', () => {
  const link = call("getByRole('link', { name: 'green' })") as Link;
  const offered = (...more: Link[]) =>
    withOwnWords({ links: [link, ...more], problem: 'none' } as never, link, [[button('Green tea')], [css('.green')]]);
  expect(offered().slice(2)).toEqual([[button('green')]]);
  expect(offered(call('first()') as Link)).toHaveLength(2);
});
