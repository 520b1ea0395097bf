// What a test does to the network, to scripts and to emulation must be gone in the next test.
import type { Page } from 'drivewright';
import { existsSync } from 'node:fs';
import { expect, test } from '../support/browser-test';
import { echo, guarded } from '../support/echo';
import { startSite, type Site } from '../support/site';

test.describe.configure({ mode: 'serial' });

// Permissions and passwords belong to an origin, so these tests share one.
let site: Site;
test.beforeAll(async () => {
  site = await startSite();
  site.html('/', '<a href="data:text/plain,tea" download=a.txt>Save</a>');
  site.route('/echo', echo);
  site.route('/guarded', guarded);
});
test.afterAll(() => site.close());

async function surroundings(page: Page) {
  await page.goto(site.origin);
  return page.evaluate(async () => ({
    intl: [navigator.language, navigator.userAgent, Intl.DateTimeFormat().resolvedOptions()],
    screen: [devicePixelRatio, screen.width, navigator.onLine],
    media: ['print', '(prefers-color-scheme: dark)', '(prefers-reduced-motion)'].map((q) => matchMedia(q).matches),
    scripts: ['early', 'exposed'].map((name) => name in window),
    workers: navigator.serviceWorker.register.toString(),
    permission: (await navigator.permissions.query({ name: 'geolocation' })).state,
    sent: await (await fetch('/echo')).json(),
  }));
}

let usual: unknown;
let browser: string;
let downloaded: string;

test('a plain test notes its surroundings', async ({ page, driver }) => {
  usual = await surroundings(page);
  browser = (await driver.getSession()).getId();
  expect(usual).toMatchObject({
    intl: ['en-US', expect.any(String), { locale: 'en-US' }],
    media: [false, false, false],
  });
});

test.describe(() => {
  test.use({
    locale: 'fr-FR',
    timezoneId: 'Pacific/Auckland',
    userAgent: 'Kettle/1',
    colorScheme: 'dark',
    deviceScaleFactor: 2,
    screen: { width: 1500, height: 1000 },
    permissions: ['geolocation'],
    extraHTTPHeaders: { 'x-shop': '1' },
    serviceWorkers: 'block',
  });

  test('a test changes everything, and ends with a request held', async ({ page, context }) => {
    await context.addInitScript('window.early = 1');
    await page.exposeFunction('exposed', () => 1);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await page.setExtraHTTPHeaders({ 'x-tab': '1' });
    expect(await surroundings(page)).toMatchObject({ media: [false, true, true], permission: 'granted' });
    await page.emulateMedia({ media: 'print' });
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link').click()]);
    downloaded = await download.path();
    await context.route('**/echo', (route) => route.abort());
    const held = new Promise((resolve) => void page.route('**/held', resolve));
    await page.evaluate(`console.log('stale'); void fetch('/held', { method: 'POST' })`);
    await held;
    await context.setOffline(true);
  });
});

test('the next test, in the same browser, finds it as it was', async ({ page, driver }) => {
  const logged: string[] = [];
  page.on('console', (message) => logged.push(message.text()));
  expect(await surroundings(page)).toEqual(usual);
  expect((await driver.getSession()).getId()).toBe(browser);
  expect([logged, existsSync(downloaded), site.requests.includes('/held')]).toEqual([[], false, false]);
});

const guardedStatus = (page: Page) =>
  page.goto(`${site.origin}/guarded`).then((response) => String(response!.status()), String);

test.describe(() => {
  test.use({ httpCredentials: { username: 'ann', password: 'tea' } });
  test('a test signs in', async ({ page }) => expect(await guardedStatus(page)).toBe('200'));
});

test('the next test is turned away', async ({ page }) =>
  expect(await guardedStatus(page)).toMatch(/^401$|ERR_INVALID_AUTH_CREDENTIALS/));
