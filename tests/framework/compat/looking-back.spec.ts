import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { echo } from '../support/echo';
import { expect, needsBidi, test } from './subject';

test.beforeAll(() => needsBidi('the browser reports nothing'));

test('a page remembers its messages, errors and requests', async ({ page, site }) => {
  const texts = async (filter?: 'all') => (await page.consoleMessages({ filter })).map((message) => message.text());
  const errors = async (filter?: 'all') => (await page.pageErrors({ filter })).map(({ message }) => message);
  site.route('/api', echo);
  for (const name of ['one', 'two'])
    await page.goto(site.html(`/${name}`, `<script>console.log('${name}'); throw new Error('${name}')</script>`));
  await page.evaluate(`fetch('/api', { method: 'POST' }).then(() => console.warn('three'))`);
  expect([await texts(), await texts('all')]).toEqual([
    ['two', 'three'],
    ['one', 'two', 'three'],
  ]);
  expect([await errors(), await errors('all')]).toEqual([['two'], ['one', 'two']]);
  const requests = (await page.requests()).map((request) => `${request.method()} ${new URL(request.url()).pathname}`);
  expect(requests).toEqual(['GET /one', 'GET /two', 'POST /api']);
  await Promise.all([page.clearConsoleMessages(), page.clearPageErrors()]);
  expect([await texts('all'), await errors('all')]).toEqual([[], []]);
});

/** The size of each sheet, in inches. Firefox keeps them in compressed streams of objects. */
function sheets(pdf: Buffer) {
  const text = pdf.toString('latin1');
  const streams = [...text.matchAll(/\/ObjStm.*?stream\r?\n(.*?)endstream/gs)];
  const objects = text + streams.map(([, bytes = '']) => inflateSync(Buffer.from(bytes, 'latin1'))).join();
  return [...objects.matchAll(/\/MediaBox ?\[ ?0 0 ([\d.]+) ([\d.]+)/g)].map(([, ...sides]) =>
    sides.map((points) => Math.round(Number(points) / 72)).join('x'),
  );
}

test('pdf prints on the paper that is asked for', async ({ page, show }, info) => {
  await show('<p>One<p style="break-before: page">Two');
  const path = info.outputPath('new/page.pdf');
  const pdf = await page.pdf({ path, format: 'A3', landscape: true });
  expect([sheets(pdf), readFileSync(path).equals(pdf)]).toEqual([['17x12', '17x12'], true]);
  expect(sheets(await page.pdf({ width: '4in', height: 576, pageRanges: '2', margin: { top: '1cm' } }))).toEqual([
    '4x6',
  ]);
  await expect(page.pdf({ format: 'B9' })).rejects.toThrow('Unknown paper format');
});
