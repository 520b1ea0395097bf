// When the browser is kept as it is, and when it is replaced.
import type { Driver } from 'selenium-webdriver/chrome';
import { expect, sessionId, test } from './shared-site';

test.describe.configure({ mode: 'serial' });

let lastSession = '';

test.afterEach(async ({ driver }) => void (lastSession = await sessionId(driver)));

test.describe("isolation: 'none'", () => {
  test.use({ isolation: 'none' });

  test('a test stores something and opens a tab', async ({ page, context, sharedSite }) => {
    await page.goto(sharedSite.origin);
    await page.evaluate('localStorage.kept = "yes"');
    await (await context.newPage()).goto(`${sharedSite.origin}/?second`);
  });

  test('the next goes on from there, and closes the page', async ({ page, context, sharedSite }) => {
    expect(context.pages().map((each) => each.url())).toEqual([
      `${sharedSite.origin}/`,
      `${sharedSite.origin}/?second`,
    ]);
    await page.close();
  });

  test('the next has a new page, and the same storage', async ({ page, sharedSite }) => {
    await page.goto(sharedSite.origin);
    expect(await page.evaluate('localStorage.kept')).toBe('yes');
  });
});

test('a test that wants a reset gets one after them, and then signs in by URL', async ({
  page,
  driver,
  sharedSite,
}) => {
  expect(await sessionId(driver)).toBe(lastSession);
  await page.goto(sharedSite.origin);
  expect(await page.evaluate('localStorage.length')).toBe(0);
  const whoAmI = sharedSite.route('/who', ({ headers }, response) =>
    response.end(`Signed in: ${!!headers.authorization}`),
  );
  const url = sharedSite.route('/private', ({ headers }, response) =>
    response.writeHead(headers.authorization ? 200 : 401, { 'www-authenticate': 'Basic realm="site"' }).end(),
  );
  const signIn = (address: string) =>
    new Promise((onloadend) => {
      const request = Object.assign(new XMLHttpRequest(), { onloadend: () => onloadend(request.status) });
      request.open('GET', address, true, 'user', 'password');
      request.send();
    });
  expect(await page.evaluate(signIn, url)).toBe(200);
  await page.goto(whoAmI);
  await expect(page.locator('body')).toHaveText('Signed in: true');
});

test('the next is not signed in, and then changes the browser by its own protocol', async ({
  page,
  driver,
  browserName,
  sharedSite,
}) => {
  await page.goto(`${sharedSite.origin}/who`);
  await expect(page.locator('body')).toHaveText('Signed in: false');
  if (browserName === 'chromium') {
    await (driver as Driver).sendDevToolsCommand('Page.enable', {});
    await (driver as Driver).sendDevToolsCommand('Page.addScriptToEvaluateOnNewDocument', { source: 'planted = 1' });
  } else {
    const bidi = await (
      driver as unknown as { getBidi(): Promise<{ send(command: object): Promise<unknown> }> }
    ).getBidi();
    await bidi.send({
      method: 'script.addPreloadScript',
      params: { functionDeclaration: '() => { window.planted = 1 }' },
    });
  }
  await page.reload();
  expect(await page.evaluate('window.planted')).toBe(1);
});

test('the next sees nothing of that', async ({ page, sharedSite }) => {
  await page.goto(sharedSite.origin);
  expect(await page.evaluate('window.planted')).toBeUndefined();
});

test.describe("isolation: 'session'", () => {
  test.use({ isolation: 'session' });

  test('a test gets a browser that no other has used', async ({ driver }) => {
    expect(await sessionId(driver)).not.toBe(lastSession);
  });
});
