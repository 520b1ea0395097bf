// What the locator memory keeps, what it adds to errors, and what it does in a repair trial.
import { Component, loadLocators, PageObject, secret, Table } from 'drivewright';
import { readFileSync, writeFileSync } from 'node:fs';
import { By, until } from 'selenium-webdriver';
import { choicesOf, codeOf, expect, test } from '../support/locator-memory';

const FILE = 'browser/locator-memory.spec.ts';
const lineOf = (text: string) =>
  readFileSync(__filename, 'utf8')
    .split('\n')
    .findIndex((line) => line.includes(text) && !line.includes('lineOf')) + 1;

const soon = { timeout: 50 };
const editor = (suffix = '') => `<title>Editor</title><h1>Editor</h1>
  <form id="editor${suffix}" onsubmit="out.textContent = 'Saved ' + this.elements[0].value; return false">
    <label>Title <input id="title${suffix}"></label> <button id="save${suffix}">Save</button>
  </form><p id="out"></p>`;

class Editor extends Component {
  readonly save = this.root.locator('#save');
}

const SAVE = By.id('save');

test('the error says what was matched, what follows it, and which line to edit', async ({ page, show, memory }) => {
  const click = (options?: object) => new Editor(page.locator('form')).save.click(options);
  await show(editor());
  await memory.remember(click);
  await show(editor('-2'));
  const { message } = await memory.again(() => click(soon));
  expect(message).toContain(`
  Found:     no element matches
  Last time: button "Save" (button#save) on /
  Now:       button "Save" (button#save-2) is its likely successor
  Changed:   id "save" → "save-2"
  Edit:      ${FILE}:${lineOf("this.root.locator('#save')")}: replace locator('#save') with getByRole('button', { name: 'Save' })
`);
  // An ordinary run never substitutes.
  await expect(page.locator('#out')).toBeEmpty();

  await show(editor().replace('"save">Save', '"saved">Save draft'));
  const gone = await memory.again(() => click(soon));
  expect(gone.message).toMatch(/Now: +the element is gone\n +button "Save draft" \(button#saved\) says something else/);
  expect(gone.message).not.toContain('Closest');

  await show(editor('-2'));
  const neverPassed = await memory.again(() => click(soon), { titles: ['a new test'] });
  expect(neverPassed.breaks).toMatchObject([{ verdict: 'successor' }]);
});

test('a trial goes on from break to break: files, frames, By values, lists and tables', async ({
  page,
  site,
  show,
  memory,
}) => {
  const file = test.info().outputPath('editor.yaml');
  writeFileSync(file, '# The editor\ntitle: id=={field}\n');
  const open = (suffix: string) => {
    const grid = ['Name', 'Ann', 'Bob'].map(
      (name, row) =>
        `<div class="${row ? `line${suffix}` : 'top'}"><span class="${row ? 'cell' : 'head'}">${name}</span></div>`,
    );
    site.html('/editor', editor(suffix));
    return show(`<iframe id="inner${suffix}" title="Editor" src="/editor"></iframe><div id="grid">${grid.join('')}</div>
      <ul><li class="tag${suffix}">Prose<li class="tag${suffix}">Verse</ul>`);
  };
  const run = (timeout?: number) => async () => {
    const frame = page.frameLocator('#inner');
    await frame.locator(loadLocators(file).get('title', { field: 'title' })).waitFor({ timeout });
    await frame.locator(loadLocators(file).get('title', { field: 'title' })).fill('Emma');
    await frame.locator('#editor').locator(SAVE).click({ timeout });
    await expect(frame.locator('#out')).toHaveText('Saved Emma');
    await expect(frame.locator('#save-0')).toBeHidden();
    expect(await page.locator('.tag').allTextContents()).toEqual(['Prose', 'Verse']);
    const table = new Table(page.locator('#grid'), { selectors: { header: '.head', row: '.line' }, settleTime: 50 });
    expect(await table.column('Name')).toEqual(['Ann', 'Bob']);
  };
  await open('');
  await memory.remember(run());
  await open('-new');
  const { message, breaks } = await memory.again(run(1000), { isTrial: true });
  expect(message).toBeUndefined();
  expect(breaks.map(choicesOf)).toEqual([
    ["locator('#inner-new')"],
    ["getByRole('textbox', { name: 'Title' })"],
    ["locator('#editor-new')", "locator('#save-new')"],
    ["locator('.tag-new')"],
    ["locator('.line-new')"],
  ]);
  expect(breaks.flatMap(({ fixes }) => fixes).map(({ link }) => [link.form, link.site.line])).toEqual([
    ['call', lineOf("frameLocator('#inner')")],
    ['entry', 2],
    ['call', lineOf("locator('#editor')")],
    ['by', lineOf('const SAVE')],
    ['call', lineOf("locator('.tag')")],
    ['option', lineOf('new Table(')],
  ]);
});

test("driver's locators are explained and tried with a By", async ({ driver, show, memory }) => {
  const run = (timeout: number) => async () => {
    const title = await driver.wait(until.elementLocated(By.css('#title')), timeout);
    await title.sendKeys('Emma');
    await driver.findElement(By.css('form')).findElement(SAVE).click();
    expect(await driver.findElements(By.id('error'))).toEqual([]);
    expect(await driver.findElement(By.id('out')).getText()).toBe('Saved Emma');
  };
  await show(editor());
  await memory.remember(run(10_000));
  await show(editor('-2'));
  expect((await memory.again(run(1))).message).toMatch(/Edit: .*: replace By.css\('#title'\) with By.id\('title-2'\)/);
  const direct = await memory.again(async () => void (await driver.findElement(SAVE)));
  expect(direct.message).toContain(`${FILE}:${lineOf('const SAVE')}: replace By.id('save') with By.id('save-2')`);

  const { message, breaks } = await memory.again(run(1), { isTrial: true });
  expect(message).toBeUndefined();
  expect(breaks.map(({ via, fixes }) => [via, fixes[0].options[0]])).toEqual([
    ['driver', [{ by: 'id', text: 'title-2' }]],
    ['driver', [{ by: 'id', text: 'save-2' }]],
  ]);
});

test('a check of absence, a shorter list and a failing identity get no fix', async ({ page, show, memory }) => {
  class EditorPage extends PageObject {
    readonly identity = { title: 'Editor' };
    readonly save = this.page.locator('#save');
  }
  const list = (name: string, ...items: string[]) =>
    `<ul>${items.map((item) => `<li class="${name}">${item}`).join('')}</ul>`;
  const fixesAfter = async (before: string, after: string, body: (options?: object) => Promise<unknown>) => {
    await show(before);
    await memory.remember(body);
    await show(after);
    const { message, breaks } = await memory.again(() => body(soon), { isTrial: true });
    expect(message).toBeDefined();
    return breaks.flatMap(({ fixes }) => fixes);
  };
  const hidden = '<p class="error" hidden>Wrong</p>';
  expect(
    await fixesAfter(hidden, `${hidden}<p class="error">No</p>`, (o) => expect(page.locator('.error')).toBeHidden(o)),
  ).toEqual([]);
  const isAbsent = async () =>
    expect([await page.locator('.error').isVisible(), await page.title()]).toEqual([false, '']);
  expect(await fixesAfter(hidden, '<title>Changed</title><p class="alert" hidden>Wrong</p>', isAbsent)).toEqual([]);
  const count = (length: number) => (options?: object) => expect(page.locator('.book')).toHaveCount(length, options);
  expect(await fixesAfter(list('book', 'Emma', 'Kim'), list('item', 'Emma'), count(2))).toEqual([]);
  expect(await fixesAfter(list('book', 'Emma'), list('item', 'Emma', 'Kim'), count(1))).toEqual([]);
  const otherTitle = editor('-2').replace('<title>Editor', '<title>Editor of drafts');
  expect(await fixesAfter(editor(), otherTitle, (options) => new EditorPage(page).save.click(options))).toEqual([]);
});

test('a replacement keeps out the text that the test checks, and may keep a parameter', async ({
  page,
  show,
  memory,
}) => {
  const html = (name: string) => `<div id="order-7"><h2 class="${name}">Total: 12</h2></div>`;
  const check = (options?: object) => expect(page.locator('#order-7 .sum')).toHaveText('Total: 12', options);
  await show(html('sum'));
  await memory.remember(check);
  await show(html('amount'));
  const { breaks } = await memory.again(() => check(soon));
  const options = breaks[0].fixes[0].options.map(codeOf);
  expect(options).toContain("locator('#order-7 .amount')");
  expect(options.join()).not.toContain('Total');
});

test('the memory holds no typed value, secret or token, and knows a row by what was typed', async ({
  page,
  site,
  memory,
}) => {
  const html = (remove: string) => `<h1>Key ${secret('hunter-two')}</h1>
    <label>Pin <input type="password" value="prefilled-pin"> <input type="checkbox"></label><textarea>my draft</textarea>
    <input id="new" oninput="this.setAttribute('value', this.value); this.dataset.last = this.value; first.textContent = this.value">
    <a href="/reset/k7Fq2/?token=abcdef&q=kittens#access_token=zzyzx" data-csrf="ponies">Reset with 9f8a7b6c5d4e3f21</a>
    <ul><li><b id="first"></b> <button class="${remove}">Delete</button><li><b>Kim</b> <button class="${remove}">Delete</button></ul>`;
  const run = (remove: string, title: string, options?: object) => async () => {
    await page.goto(`${site.html('/', html(remove))}?session=walrus`);
    await page.locator('#new').fill(title);
    for (const selector of ['#new', 'h1', 'a', 'textarea', '[type=checkbox]', 'label'])
      await page.locator(selector).waitFor();
    await page.locator('li', { hasText: title }).locator('.del').click(options);
  };
  const stored = JSON.stringify(await memory.remember(run('del', 'Middlemarch')));
  expect(stored).toContain('{typed 1}');
  expect(stored).not.toMatch(/hunter|prefilled|my draft|middlemarch|k7Fq2|abcdef|kittens|zzyzx|ponies|9f8a7b|walrus/i);
  const { message } = await memory.again(run('remove', 'Persuasion', soon));
  expect(message).toContain('in the row "Persuasion" is its likely successor');
});
