import type { Locator } from '@playwright/test';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { briefly, expect, refuses, needsBidi, test, timesOut } from './subject';

function save(name: string, content: string) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const chosen = (input: Locator) =>
  input.evaluate((input: HTMLInputElement) =>
    Promise.all([...input.files!].map(async (file) => `${file.name}: ${await file.text()}`)),
  );

test('setInputFiles chooses, replaces and empties, on a hidden input too', async ({ page, show, noted }) => {
  await show(`<label>Papers<input type=file multiple hidden></label><script>watch('input', 'input change')</script>`);
  const input = page.locator('input');
  await input.setInputFiles([save('a.txt', 'one'), save('b é 茶.txt', 'two')]);
  await noted('input', 'change');
  expect(await chosen(input)).toEqual(['a.txt: one', 'b é 茶.txt: two']);
  await page.getByText('Papers').setInputFiles(save('c.txt', 'three'));
  await noted('input', 'change');
  expect(await chosen(input)).toEqual(['c.txt: three']);
  await input.setInputFiles([]);
  await noted('input', 'change');
  expect(await chosen(input)).toEqual([]);
});

test('setInputFiles takes a file from memory, with its type and bytes', async ({ page, show }) => {
  await show('<input type=file>');
  await page.locator('input').setInputFiles({ name: 'x.bin', mimeType: 'x/tea', buffer: Buffer.from([0, 200, 255]) });
  const file = await page.locator('input').evaluate(async ({ files }: HTMLInputElement) => {
    const file = files![0]!;
    return [file.name, file.type, ...new Uint8Array(await file.arrayBuffer())];
  });
  expect(file).toEqual(['x.bin', 'x/tea', 0, 200, 255]);
});

test('setInputFiles refuses a missing file, too many files and the wrong element', async ({ page, show }) => {
  await show('<input type=file><p>Text</p>');
  const [input, file] = [page.locator('input'), save('a.txt', 'one')];
  await refuses(input.setInputFiles(test.info().outputPath('absent.txt')), 'absent.txt');
  await refuses(input.setInputFiles([file, save('b.txt', 'two')]), /multiple/i);
  await refuses(page.locator('p').setInputFiles(file), /input/i);
  await timesOut(page.locator('#missing').setInputFiles(file, briefly));
  expect(await chosen(input)).toEqual([]);
});

test('a download is whole, even when it arrives slowly', async ({ page, show, site }) => {
  needsBidi('downloads raise no events');
  const url = site.route('/export', (_request, response) => {
    response.writeHead(200, { 'content-type': 'text/csv', 'content-disposition': 'attachment; filename="a b.csv"' });
    response.write('x'.repeat(2000));
    setTimeout(() => response.end('end'), 300);
  });
  await show('<a href=/export>Export</a>');
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link').click()]);
  expect([download.suggestedFilename(), download.url()]).toEqual(['a b.csv', url]);
  const copy = test.info().outputPath('new/folder/copy.csv');
  await download.saveAs(copy);
  for (const path of [copy, await download.path()]) expect(readFileSync(path, 'utf8')).toBe(`${'x'.repeat(2000)}end`);
  expect(await download.failure()).toBeNull();
  await expect(page.getByRole('link')).toBeVisible();
});

test('two downloads made in the page under one name stay apart', async ({ page, show }) => {
  needsBidi('downloads raise no events');
  await show(`<script>var count = 0</script>
    <a href=# download=note.txt onclick="this.href = window.URL.createObjectURL(new Blob(['note ' + ++count]))">Save</a>`);
  for (const expected of ['note 1', 'note 2']) {
    const started = page.waitForEvent('download');
    await page.getByRole('link').click();
    const download = await started;
    expect(download.suggestedFilename()).toBe('note.txt');
    expect(await text(await download.createReadStream())).toBe(expected);
    const path = await download.path();
    await download.delete();
    expect(existsSync(path)).toBe(false);
  }
  await timesOut(page.waitForEvent('download', briefly));
});

test('a download that opens in a new tab belongs to its opener, and a broken one fails', async ({
  page,
  show,
  site,
}) => {
  needsBidi('downloads raise no events');
  const headers = { 'content-type': 'text/csv', 'content-disposition': 'attachment; filename=a.csv' };
  site.route('/whole', (_request, response) => response.writeHead(200, headers).end('whole'));
  site.route('/cut', (_request, response) => {
    response.writeHead(200, { ...headers, 'content-length': 9000 });
    response.write('x'.repeat(2000), () => setTimeout(() => response.destroy(), 100));
  });
  await show('<a href=/whole target=_blank>Whole</a><a href=/cut>Cut</a>');
  const [whole] = await Promise.all([page.waitForEvent('download'), page.getByText('Whole').click()]);
  expect(readFileSync(await whole.path(), 'utf8')).toBe('whole');
  await Promise.all([page.waitForEvent('download'), refuses(page.goto(whole.url()), 'Download is starting')]);
  const [cut] = await Promise.all([page.waitForEvent('download'), page.getByText('Cut').click()]);
  expect(await cut.failure()).toBeTruthy();
  await expect(cut.saveAs(test.info().outputPath('cut.csv'))).rejects.toThrow();
});

test('a file chooser takes files, also for an input outside the document', async ({ page, show, noted }) => {
  needsBidi('file dialogs raise no events');
  await show(`<input type=file multiple><button onclick="loose.click()">Pick</button><script>
    var loose = Object.assign(document.createElement('input'), { type: 'file' });
    for (const input of [$('input'), loose]) {
      input.onchange = async () => note(input.files[0].name + ': ' + (await input.files[0].text()));
      input.oncancel = () => note('cancel');
    }</script>`);
  const open = async (selector: string) =>
    (await Promise.all([page.waitForEvent('filechooser'), page.locator(selector).click()]))[0];
  const many = await open('input');
  await many.setFiles({ name: 'm.txt', mimeType: 'text/plain', buffer: Buffer.from('memory') });
  await noted('m.txt: memory');
  const one = await open('button');
  await refuses(one.setFiles([save('a.txt', 'one'), save('b.txt', 'two')]), /multiple/i);
  await one.setFiles(save('a.txt', 'one'));
  await noted('a.txt: one');
  expect([many.isMultiple(), one.isMultiple(), one.page() === page]).toEqual([true, false, true]);
});

test('one input opens its chooser again and again, and the page hears of no cancel', async ({ page, show, noted }) => {
  needsBidi('there are no file chooser events');
  await show(
    `<input type=file><script>watch('input', 'change cancel', (event) => event.type + ' ' + event.target.files[0]?.name)</script>`,
  );
  for (const [index, name] of ['one.txt', 'two.txt', 'three.txt'].entries()) {
    await page
      .locator('input')
      .evaluate((input: HTMLInputElement, multiple) => (input.multiple = multiple), index === 1);
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.locator('input').click()]);
    await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(name) });
    await noted(`change ${name}`);
  }
});

test('an input that is not in the document takes files through its handle', async ({ page }) => {
  const input = await page.evaluateHandle(() => Object.assign(document.createElement('input'), { type: 'file' }));
  await input.setInputFiles({ name: 'tea.txt', mimeType: 'text/plain', buffer: Buffer.from('Assam') });
  expect(await input.evaluate(({ files }) => files![0]!.text())).toBe('Assam');
});
