import type { Page } from '@playwright/test';
import { echo } from '../support/echo';
import { expect, needsBidi, test } from './subject';

const matches = (page: Page, ...queries: string[]) =>
  page.evaluate((queries) => queries.map((query) => matchMedia(query).matches), queries);
const [DARK, STILL] = ['(prefers-color-scheme: dark)', '(prefers-reduced-motion: reduce)'];
const WHERE = `new Promise((done) =>
  navigator.geolocation.getCurrentPosition(({ coords }) => done(coords.latitude), (error) => done(error.message)))`;
const MAY_LOCATE = `navigator.permissions.query({ name: 'geolocation' }).then(({ state }) => state === 'granted')`;

test.beforeAll(() => needsBidi('there are no commands for emulation or passwords'));

test.describe(() => {
  test.use({
    locale: 'de-DE',
    timezoneId: 'Asia/Kolkata',
    colorScheme: 'dark',
    contextOptions: { reducedMotion: 'reduce' },
    userAgent: 'Kettle/1',
    deviceScaleFactor: 2,
    screen: { width: 1600, height: 900 },
    geolocation: { latitude: 52.5, longitude: 13.4 },
    permissions: ['geolocation'],
    extraHTTPHeaders: { 'X-Shop': 'tea' },
    serviceWorkers: 'block',
  });

  test('options describe the browser to every tab and to servers', async ({ page, context, site }) => {
    const read = `seen = [navigator.language, (1234.5).toLocaleString(), new Date(0).getHours(), navigator.userAgent]`;
    site.route('/echo', echo);
    await page.goto(site.html('/', `<script>${read}</script>`));
    const other = await context.newPage();
    await other.goto(site.otherOrigin);
    for (const tab of [other, page]) {
      await tab.bringToFront();
      expect(await tab.evaluate('seen')).toEqual(['de-DE', '1.234,5', 5, 'Kettle/1']);
      expect(await tab.evaluate('[devicePixelRatio, screen.width, innerWidth]')).toEqual([2, 1600, 1280]);
      expect([await matches(tab, DARK, STILL), await tab.evaluate(WHERE)]).toEqual([[true, true], 52.5]);
    }
    await page.setExtraHTTPHeaders({ 'X-Tab': '1' });
    expect(await page.evaluate(`fetch('/echo').then((response) => response.json())`)).toMatchObject({
      'accept-language': expect.stringMatching(/^de-DE/),
      'user-agent': 'Kettle/1',
      'x-shop': 'tea',
      'x-tab': '1',
    });
    expect(await page.evaluate(`navigator.serviceWorker.register('/worker.js')`)).toBeUndefined();
    await context.clearPermissions();
    expect(await page.evaluate(MAY_LOCATE)).toBe(false);
  });
});

test('media, place and connection change within a test', async ({ page, context, show, site }) => {
  await show('');
  expect([await page.evaluate('navigator.language'), await matches(page, DARK)]).toEqual(['en-US', [false]]);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await matches(page, DARK)).toEqual([true]);
  await page.emulateMedia({ media: 'print', reducedMotion: 'reduce' });
  expect(await matches(page, 'print', STILL)).toEqual([true, true]);
  await page.emulateMedia({ media: null, reducedMotion: null });
  await page.reload();
  expect(await matches(page, DARK, 'print', STILL)).toEqual([true, false, false]);
  await page.emulateMedia({ forcedColors: 'active' });
  expect(await matches(page, '(forced-colors: active)')).toEqual([true]);
  expect(await page.evaluate(WHERE)).toMatch(/denied/i);

  await context.grantPermissions(['geolocation'], { origin: site.origin });
  await context.setGeolocation({ latitude: 10, longitude: 20 });
  expect(await page.evaluate(WHERE)).toBe(10);
  await expect(context.setGeolocation({ latitude: 91, longitude: 0 })).rejects.toThrow('latitude');
  await expect(context.grantPermissions(['tea'])).rejects.toThrow('tea');

  const online = `fetch('/').then(() => true, () => false).then((reached) => [reached, navigator.onLine])`;
  await context.setOffline(true);
  expect(await page.evaluate(online)).toEqual([false, false]);
  await context.setOffline(false);
  expect(await page.evaluate(online)).toEqual([true, true]);
  await page.goto(site.otherOrigin);
  expect(await page.evaluate(MAY_LOCATE)).toBe(false);
});
