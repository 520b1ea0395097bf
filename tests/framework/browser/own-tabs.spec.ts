// Tabs that a browser opens by itself after a download.
import { readFileSync } from 'node:fs';
import { expect, test } from '../support/browser-test';

const kinds = {
  pdf: 'application/pdf',
  svg: 'image/svg+xml',
  xml: 'text/xml',
  webp: 'image/webp',
  avif: 'image/avif',
  txt: 'text/plain',
};

for (const way of ['header', 'attribute', 'blob', 'untyped header']) {
  test(`a file that the browser could show opens no tab when it is downloaded by ${way}`, async ({
    page,
    context,
    driver,
    site,
  }) => {
    const opened: unknown[] = [];
    context.on('page', (tab) => opened.push(tab));
    await page.goto(site.html('/', '<a>Get</a>'));
    for (const [extension, type] of Object.entries(kinds)) {
      const name = `bill.${extension}`;
      const headers = {
        'content-type': way === 'untyped header' ? 'application/octet-stream' : type,
        ...(way.endsWith('header') && { 'content-disposition': `attachment; filename=${name}` }),
      };
      const url = site.route(`/${name}`, (_request, response) => response.writeHead(200, headers).end('%PDF-1.4'));
      await page.locator('a').evaluate(
        async (link: HTMLAnchorElement, { url, name, way }) => {
          link.href = way === 'blob' ? URL.createObjectURL(await (await fetch(url)).blob()) : url;
          if (!way.endsWith('header')) link.download = name;
        },
        { url, name, way },
      );
      const [download] = await Promise.all([page.waitForEvent('download'), page.locator('a').click()]);
      expect(readFileSync(await download.path(), 'utf8')).toBe('%PDF-1.4');
    }
    const handles = await driver.getAllWindowHandles();
    expect([opened.length, context.pages().map((tab) => tab.url()), handles.length]).toEqual([0, [page.url()], 1]);
  });
}
