// Ordinary pages are followed by a wipe in place, and others by a new user context in the same browser.
import type { Page } from 'drivewright';
import { readFile } from 'node:fs/promises';
import { By } from 'selenium-webdriver';
import type { Driver } from 'selenium-webdriver/chrome';
import { coreOf } from '../../support/internals';
import { expect, sessionId, test } from './shared-site';

test.describe.configure({ mode: 'serial' });

const userContextOf = (page: Page): string => coreOf(page).context.userContext;
let last = { userContext: '', session: '' };

test.afterEach(async ({ page, driver }) => {
  const { session } = last;
  last = { userContext: userContextOf(page), session: await sessionId(driver) };
  expect(last.session, 'the session is reused').toBe(session || last.session);
});

test('a page signs in, looks for features, and uses the usual ones', async ({ page, sharedSite }) => {
  const headers = {
    'set-cookie': 'session=1; HttpOnly',
    'content-security-policy': "object-src 'none'",
    'strict-transport-security': 'max-age=60',
    'x-powered-by': 'Express',
    'ratelimit-remaining': '99',
    'request-id': '7',
  };
  const app = `<input aria-label="Name"><button onclick="navigator.clipboard.writeText('x').then(() => (document.title = 'Copied'))">Copy</button>
    <script>
      localStorage.theme = 'dark';
      history.pushState(0, '', '#home');
      const found = [navigator.geolocation, navigator.credentials, window.SharedWorker, Notification.permission];
      navigator.serviceWorker.getRegistrations();
      navigator.permissions.query({ name: 'geolocation' });
      navigator.locks.request('session', () => indexedDB.open('app'));
    </script>`;
  await page.goto(sharedSite.html('/app', app, headers));
  await page.getByLabel('Name').fill('Ann');
  await page.getByRole('button').click();
  await expect(page).toHaveTitle('Copied');
  expect(await page.evaluate(async () => (await fetch('/', { method: 'POST' })).status)).toBe(200);
});

test('the next is in the same user context, and gets a header that nobody knows', async ({
  page,
  browserName,
  sharedSite,
}) => {
  expect(userContextOf(page)).toBe(last.userContext);
  await page.goto(sharedSite.html('/new', '', { 'remember-me-for-ever': '?1' }));
  // Firefox with system access clears whatever a header has stored, so there it takes something that runs on.
  if (browserName === 'firefox') await page.evaluate(() => void new SharedWorker('/none.js'));
});

test("the next is in a new one, where the driver's cookies and windows follow it", async ({
  page,
  context,
  driver,
  sharedSite,
}) => {
  expect(userContextOf(page)).not.toBe(last.userContext);
  expect(await driver.getAllWindowHandles()).toHaveLength(1);
  await driver.get(sharedSite.html('/cookies', '<p><script>document.write(document.cookie)</script>'));
  await driver.manage().addCookie({ name: 'raw', value: '1' });
  for (const type of ['tab', 'window']) {
    await driver.switchTo().newWindow(type);
    await driver.get(`${sharedSite.origin}/cookies`);
    expect(await driver.findElement(By.css('p')).getText()).toBe('raw=1');
  }
  expect(context.pages()).toHaveLength(3);
  const bidi = await (
    driver as unknown as { getBidi(): Promise<{ send(command: object): Promise<unknown> }> }
  ).getBidi();
  expect(await bidi.send({ method: 'storage.getCookies', params: {} })).toMatchObject({
    result: { cookies: [{ name: 'raw' }] },
  });
  await driver.manage().deleteCookie('raw');
  expect(await context.cookies()).toEqual([]);
  await driver.manage().addCookie({ name: 'left', value: '1' });
});

test('that user context is then wiped in place too, and takes downloads', async ({ page, context, sharedSite }) => {
  expect(userContextOf(page)).toBe(last.userContext);
  expect([await context.cookies(), context.pages()]).toEqual([[], [page]]);
  await page.goto(sharedSite.html('/files', '<a href="data:,content" download="a.txt">Get</a>'));
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link').click()]);
  expect([download.suggestedFilename(), await readFile(await download.path(), 'utf8')]).toEqual(['a.txt', 'content']);
});

test.describe("isolation: 'context'", () => {
  test.use({ isolation: 'context' });

  for (const which of ['a test', 'the next']) {
    test(`${which} has a user context of its own`, async ({ page, driver, browserName, sharedSite }) => {
      expect(userContextOf(page)).not.toBe(last.userContext);
      await page.goto(sharedSite.origin);
      const location = () =>
        page.evaluate(async () => (await navigator.permissions.query({ name: 'geolocation' })).state);
      expect([await driver.manage().getCookies(), await page.evaluate('localStorage.length')]).toEqual([[], 0]);
      expect(await location()).not.toBe('granted');
      await page.evaluate(`document.cookie = 'left=1'; localStorage.left = 1`);
      if (browserName !== 'chromium') return;
      await (driver as Driver).sendDevToolsCommand('Browser.grantPermissions', { permissions: ['geolocation'] });
      expect(await location()).toBe('granted');
    });
  }
});
