import type { Page } from '@playwright/test';
import type { Site } from '../support/site';
import { expect, isNative, needsBidi, test } from './subject';

const PARTITIONED = 'SameSite=None; Secure; Partitioned';

test.beforeAll(() => needsBidi('a partition cannot be named', 'firefox'));

/** The cookies that the other site gets in a frame, and in a tab of its own. */
async function sent(page: Page, site: Site) {
  site.route('/who', ({ headers: { cookie = '' } }, response) =>
    response
      .setHeader('content-type', 'text/html; charset=utf-8')
      .end(Buffer.from(`<p>[${cookie.split('; ').sort().join()}]`, 'latin1')),
  );
  await page.goto(site.html('/embedding', `<iframe src="${site.otherOrigin}/who"></iframe>`));
  const framed = await page.frameLocator('iframe').locator('p').textContent();
  await page.goto(`${site.otherOrigin}/who`);
  return { framed, own: await page.locator('p').textContent() };
}

test('namesakes in three partitions are saved and restored apart', async ({ page, context, site }, info) => {
  for (const value of ['framed', 'own']) site.html(`/${value}`, '', { 'set-cookie': `w=${value}; ${PARTITIONED}` });
  await page.goto(site.html('/', `<iframe src="${site.otherOrigin}/framed"></iframe>`));
  await page.goto(`${site.otherOrigin}/own`);
  await page.evaluate(`document.cookie = 'w=plain'`);
  const partitions = async () =>
    Object.fromEntries((await context.cookies()).map((each) => [each.value, each.partitionKey]));
  const expected = { framed: 'http://127.0.0.1', own: 'http://localhost', plain: undefined };
  expect(await partitions()).toStrictEqual(expected);

  const path = info.outputPath('state.json');
  await context.storageState({ path });
  await context.clearCookies();
  expect(await context.cookies()).toEqual([]);
  await context.setStorageState(path);
  expect(await partitions()).toStrictEqual(expected);
  expect(await sent(page, site)).toEqual({ framed: '[w=framed]', own: '[w=own,w=plain]' });
});

test('a cookie that names only its partition is for a frame there, and expires alone', async ({
  page,
  context,
  site,
}) => {
  const cookie = { name: 'w', domain: 'localhost', path: '/', secure: true, sameSite: 'None' } as const;
  const framed = { ...cookie, value: 'framed', partitionKey: 'http://127.0.0.1' };
  await context.addCookies([framed, { ...cookie, value: 'plain', sameSite: 'Lax' }]);
  expect(await sent(page, site)).toEqual({ framed: '[w=framed]', own: '[w=plain]' });
  await context.addCookies([{ ...framed, expires: 1 }]);
  expect(await sent(page, site)).toEqual({ framed: '[]', own: '[w=plain]' });
});

test('a saved cookie keeps letters beyond ASCII, and gains no `SameSite=None`', async ({ page, context, site }) => {
  await page.goto(site.html('/', '').replace(site.origin, site.otherOrigin));
  await page.evaluate(`document.cookie = 'a=Zoë; Secure', document.cookie = 'b=茶'`);
  const state = await context.storageState();
  expect(state.cookies.map(({ sameSite }) => sameSite)).toEqual(['Lax', 'Lax']);
  await context.setStorageState(state);
  expect((await sent(page, site)).own).toBe('[a=Zoë,b=茶]');
});

test('a state in which Firefox has partitioned an ordinary cookie opens everywhere', async ({
  page,
  context,
  site,
  browserName,
}) => {
  test.skip(isNative, 'Playwright refuses the whole state in Chromium');
  const plain = { name: 'w', value: 'plain', domain: 'localhost', path: '/' };
  const framed = { ...plain, value: 'framed', secure: false, sameSite: 'Lax', partitionKey: 'http://127.0.0.1' };
  await context.setStorageState({ cookies: [framed, plain] as never, origins: [] });
  expect(await sent(page, site)).toEqual({ framed: browserName === 'firefox' ? '[w=framed]' : '[]', own: '[w=plain]' });
});

test('`request` sends a cookie that a site has partitioned for itself', async ({ page, site }) => {
  site.route('/who', ({ headers }, response) => response.end(headers.cookie));
  await page.goto(site.html('/', '', { 'set-cookie': `w=own; ${PARTITIONED}` }).replace(site.origin, site.otherOrigin));
  expect(await (await page.request.get(`${site.otherOrigin}/who`)).text()).toBe('w=own');
});
