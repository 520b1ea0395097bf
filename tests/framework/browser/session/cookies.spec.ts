import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test as base } from '../../support/browser-test';

const test = base.extend({
  site: async ({ site }, use) => {
    site.route('/echo', ({ headers }, response) =>
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .end(headers.cookie?.split('; ').sort().join(' ') ?? 'none'),
    );
    await use(site);
  },
});

const names = (cookies: { name: string }[]) => cookies.map(({ name }) => name).sort();

test('cookies are added before any page is open, listed and cleared', async ({ page, context, site }) => {
  const expires = Math.floor(Date.now() / 1000) + 600;
  const full = {
    name: 'b',
    value: '2',
    domain: '127.0.0.1',
    path: '/',
    expires,
    httpOnly: true,
    sameSite: 'Strict',
  } as const;
  await context.addCookies([
    { name: 'a', value: '1', url: site.origin },
    full,
    { name: 'c', value: '3', url: site.otherOrigin },
  ]);
  expect(context.pages()).toHaveLength(1);
  await page.goto(`${site.origin}/echo`);
  await expect(page.locator('body')).toHaveText('a=1 b=2');
  expect(names(await context.cookies())).toEqual(['a', 'b', 'c']);
  expect(await context.cookies(site.otherOrigin)).toEqual([
    {
      name: 'c',
      value: '3',
      domain: 'localhost',
      path: '/',
      expires: -1,
      httpOnly: false,
      secure: false,
      sameSite: 'Lax',
    },
  ]);
  await context.clearCookies({ name: /^[ac]$/, domain: '127.0.0.1' });
  expect(await context.cookies(site.origin)).toEqual([{ ...full, secure: false }]);
  await context.clearCookies();
  expect(await context.cookies()).toEqual([]);
});

test('a partitioned cookie is listed, and can be cleared', async ({ page, context, site }) => {
  site.html('/inner', '', { 'set-cookie': 'chip=1; SameSite=None; Secure; Partitioned' });
  await page.goto(site.html('/', `<iframe src="${site.otherOrigin}/inner"></iframe>`));
  expect(names(await context.cookies())).toEqual(['chip']);
  await context.clearCookies();
  expect(await context.cookies()).toEqual([]);
});

test('a bad cookie is refused by name, and none of its batch is added', async ({ context, site }) => {
  const good = { name: 'good', value: '1', url: site.origin };
  for (const [change, message] of [
    [{ url: undefined }, 'needs either `url`, or `domain` and `path`'],
    [{ url: 'about:blank' }, 'Only an http or https URL'],
    [{ value: 'a; Secure' }, '"bad" holds a semicolon'],
    [{ expires: Date.now() * 1000 }, 'Unix time in seconds'],
  ] as const) {
    await expect(context.addCookies([good, { ...good, name: 'bad', ...change }])).rejects.toThrow(message);
  }
  expect(await context.cookies()).toEqual([]);
});

test('page.request shares cookies with the browser, both ways', async ({ page, context, site }) => {
  const answer = (cookie: string) => ({ location: '/echo', 'set-cookie': cookie });
  site.route('/in', (_request, response) => response.writeHead(302, answer('token=t; HttpOnly')).end());
  site.route('/out', (_request, response) => response.writeHead(302, answer('token=; Max-Age=0')).end());
  const signedIn = await page.request.post(`${site.origin}/in`);
  await expect(signedIn).toBeOK();
  await page.goto(`${site.origin}/echo`);
  await expect(page.locator('body')).toHaveText('token=t');
  await page.evaluate('document.cookie = "theme=dark"');
  expect(await (await context.request.get(`${site.origin}/echo`)).text()).toBe('theme=dark token=t');
  await page.request.get(`${site.origin}/out`);
  expect(names(await context.cookies())).toEqual(['theme']);
  expect(await signedIn.text()).toBe('token=t');
});

const awkward = `"'\`\${x}</script>\u2028😀`;

test('storageState saves every origin, in a file that Playwright reads', async ({
  page,
  context,
  playwright,
  site,
}, testInfo) => {
  const opened: unknown[] = [];
  context.on('page', (other) => opened.push(other));
  site.html('/', '', { 'set-cookie': 'token=t' });
  for (const origin of [site.otherOrigin, site.origin]) {
    await page.goto(origin);
    await page.evaluate((value) => localStorage.setItem('note', value), awkward + origin);
  }
  const path = testInfo.outputPath('new folder/state.json');
  const state = await context.storageState({ path });
  expect(state.origins).toEqual(
    [site.otherOrigin, site.origin].map((origin) => ({
      origin,
      localStorage: [{ name: 'note', value: awkward + origin }],
    })),
  );
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(state);
  expect(opened).toEqual([]);
  const client = await playwright.request.newContext({ storageState: path });
  expect(await (await client.get(`${site.otherOrigin}/echo`)).text()).toBe('token=t');
});

test.describe('the storageState option', () => {
  test.use({
    storageState: async ({ site, playwright }, use, testInfo) => {
      const client = await playwright.request.newContext({ storageState: undefined });
      await client.get(site.html('/in', '', { 'set-cookie': 'token=t' }));
      const origins = [{ origin: site.origin, localStorage: [{ name: 'note', value: awkward }] }];
      const text = JSON.stringify({ ...(await client.storageState()), origins }, null, 2);
      writeFileSync(testInfo.outputPath('state.json'), `\uFEFF${text}`.replaceAll('\n', '\r\n'));
      await use(testInfo.outputPath('state.json'));
    },
  });

  test('is there before the first page, and only at the start', async ({ page, context, site }) => {
    expect(context.pages().map((each) => each.url())).toEqual(['about:blank']);
    await page.goto(`${site.origin}/echo`);
    await expect(page.locator('body')).toHaveText('token=t');
    expect(await page.evaluate('localStorage.note')).toBe(awkward);
    await page.evaluate('localStorage.clear()');
    await page.reload();
    expect(await page.evaluate('localStorage.length')).toBe(0);
  });
});
