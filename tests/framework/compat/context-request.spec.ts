import { expect, needsBidi, test } from './subject';

test("context.request reads and changes the browser's cookies", async ({ page, context, site }) => {
  const url = site.html('/', '<h1>Shop</h1>');
  await page.goto(url);
  await page.request.addCookies([
    { name: 'tea', value: 'green', url },
    { name: 'cup', value: 'large', url },
  ]);
  await context.request.clearCookies({ name: 'cup' });
  expect(await page.evaluate('document.cookie')).toBe('tea=green');
  expect(await context.request.cookies(url)).toMatchObject([{ name: 'tea', value: 'green' }]);
  expect(await context.request.cookies('http://other.test/')).toEqual([]);
});

test('context.request can be disposed of with `await using`', async ({ browser, site }) => {
  const context = await browser.newContext();
  await context.request[Symbol.asyncDispose]();
  await expect(context.request.get(site.html('/', ''))).rejects.toThrow(/disposed|closed/);
  await context.close();
});

test("fetching a page's request again sends the cookies of its own URL", async ({ browser, site }) => {
  needsBidi('requests');
  const url = site.route('/whose', (request, response) => response.end(request.headers.cookie ?? 'none'));
  const page = await browser.newPage({ baseURL: 'http://other.test/' });
  await page.context().addCookies([{ name: 'tea', value: 'green', url }]);
  const request = (await page.goto(url))!.request();
  expect(await (await page.request.fetch(request)).text()).toBe('tea=green');
  await page.close();
});
