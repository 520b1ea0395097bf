import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import type { Site } from '../support/site';
import { expect, needsBidi, test } from './subject';

test.beforeAll(() => needsBidi('requests cannot be seen'));

function serveShop(site: Site) {
  site.route('/start', (_request, response) => response.writeHead(302, { location: '/shop' }).end());
  site.html('/shop', '<title>Shop</title>', { 'set-cookie': 'who=ann' });
  site.route('/bytes', (_request, response) =>
    response.setHeader('content-type', 'image/x-raw').end(Buffer.from([0, 200])),
  );
  site.route('/order', async (request, response) =>
    response
      .writeHead(201, { 'content-type': 'text/plain; charset=utf-8', 'content-encoding': 'gzip' })
      .end(gzipSync(await buffer(request))),
  );
}

async function visitShop(page: Page, origin: string) {
  await page.goto(`${origin}/start`);
  const seen = await page.evaluate(async () => {
    const order = async (body: string) => (await fetch('/order', { method: 'POST', body })).text();
    const bytes = new Uint8Array(await (await fetch('/bytes')).arrayBuffer());
    return [location.pathname, document.title, document.cookie, await order('茶'), await order('milk'), bytes.join()];
  });
  expect(seen).toEqual(['/shop', 'Shop', 'who=ann', '茶', 'milk', '0,200']);
}

type Entry = { request: { url: string }; response: { status: number } };
const entriesOf = (json: Uint8Array): Entry[] => JSON.parse(Buffer.from(json).toString()).log.entries;
const recorded = (name: string) => join(__dirname, 'recordings', name);

for (const name of ['playwright.har', 'playwright.zip']) {
  test(`${name}, which Playwright recorded, is replayed`, async ({ page }) => {
    const { origin } = new URL(entriesOf(readFileSync(recorded('playwright.har')))[0]!.request.url);
    await page.routeFromHAR(recorded(name));
    await visitShop(page, origin);
    await expect(page.evaluate(`fetch('/order', { method: 'POST', body: 'other' })`)).rejects.toThrow();
  });
}

test('what a HAR lacks can fall back, and a bad file is refused', async ({ page, context, site }, info) => {
  await context.routeFromHAR(recorded('playwright.har'), { notFound: 'fallback' });
  expect((await page.goto(site.html('/real', '')))?.status()).toBe(200);
  await expect(page.routeFromHAR(info.outputPath('missing.har'))).rejects.toThrow('ENOENT');
  writeFileSync(info.outputPath('broken.har'), '{');
  await expect(page.routeFromHAR(info.outputPath('broken.har'))).rejects.toThrow('JSON');
});

test.describe('recording', () => {
  test.describe.configure({ mode: 'serial' });
  const files = { origin: '', embedded: '', attached: '', zipped: '' };

  test.describe(() => {
    test.use({
      contextOptions: ({}, use, info) =>
        use({ recordHar: { path: (files.embedded = info.outputPath('new/all.har')) } }),
    });
    test('the files are written when the context closes', async ({ page, context, site }, info) => {
      serveShop(site);
      await page.routeFromHAR((files.attached = info.outputPath('page.har')), { update: true });
      await context.routeFromHAR((files.zipped = info.outputPath('orders.zip')), { update: true, url: /order/ });
      await visitShop(page, (files.origin = site.origin));
      await context.close();
      const statuses = (json: Uint8Array) => entriesOf(json).map(({ response }) => response.status);
      expect(statuses(readFileSync(files.embedded))).toEqual([302, 200, 200, 201, 201]);
      expect(statuses(unzipSync(readFileSync(files.zipped))['har.har']!)).toEqual([201, 201]);
    });
  });

  test('and are replayed without the server', async ({ page, context }) => {
    await context.routeFromHAR(files.embedded);
    await visitShop(page, files.origin);
    await context.clearCookies();
    await context.routeFromHAR(files.attached);
    await page.routeFromHAR(files.zipped, { url: '**/order' });
    await visitShop(page, files.origin);
  });
});

test('a second context records only its own requests', async ({ page, browser, site }, info) => {
  serveShop(site);
  const path = info.outputPath('other.har');
  const other = await browser.newContext({ recordHar: { path, content: 'omit' } });
  await page.goto(`${site.origin}/start`);
  await (await other.newPage()).goto(`${site.origin}/shop`);
  await other.close();
  expect(entriesOf(readFileSync(path)).map(({ request }) => request.url)).toEqual([`${site.origin}/shop`]);
  expect(readFileSync(path, 'utf8')).not.toContain('<title>');
});
