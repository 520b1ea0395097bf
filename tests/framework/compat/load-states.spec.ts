// A call that promises a load state keeps the promise, whatever the page does meanwhile.
import type { Page } from '@playwright/test';
import { expect, needsBidi, refuses, test as base } from './subject';

const test = base.extend({
  site: async ({ site }, use) => {
    const answer = { 'cache-control': 'no-store', 'content-type': 'text/javascript' };
    site.route('/slow', (_request, response) => setTimeout(() => response.writeHead(200, answer).end(), 200));
    site.route('/never', () => undefined);
    await use(site);
  },
});

const loads = (script = '') => `<script>onload = () => (window.loaded = true); ${script}</script><img src=/slow>`;
const state = (page: Page) => page.evaluate('[location.pathname, window.loaded]');
const fresh = { 'cache-control': 'no-store' };

test('history calls do not end the wait for load', async ({ page, site }) => {
  for (const script of ['history.pushState({}, "", "?pushed")', 'location.hash = "part"']) {
    await page.goto(site.html('/first', loads(script)));
    expect(await state(page), script).toEqual(['/first', true]);
  }
  const url = site.html('/app', loads('history.replaceState({}, "", location.href)'), fresh);
  await page.goto(url);
  expect(await state(page)).toEqual(['/app', true]);
  await page.reload();
  expect(await state(page)).toEqual(['/app', true]);
  await page.goto(site.html('/other', 'Other'));
  await page.goBack();
  expect(await state(page)).toEqual(['/app', true]);
});

test("the old page's history calls do not pass for the new page", async ({ page, site, show }) => {
  await show('<script>setInterval(() => history.replaceState({}, "", `?${Date.now()}`), 60)</script>');
  await page.goto(site.route('/late', (_request, reply) => setTimeout(() => reply.end(`<html>${loads()}`), 200)));
  expect(await state(page)).toEqual(['/late', true]);
});

test('domcontentloaded waits for deferred scripts, and not for pictures', async ({ page, site }) => {
  needsBidi('the driver waits for load');
  const html = `<script>history.replaceState({}, '');
    document.addEventListener('DOMContentLoaded', () => (document.title = 'Parsed'))</script>
    <script defer src=/slow></script><img src=/never>`;
  await page.goto(site.html('/', html), { waitUntil: 'domcontentloaded' });
  expect(await page.title()).toBe('Parsed');
  await page.setContent(html, { waitUntil: 'domcontentloaded' });
  expect(await page.title()).toBe('Parsed');
});

test('a page that sends the browser on while it loads is waited for at its goal', async ({ page, site }) => {
  site.route('/goal', (_request, reply) => setTimeout(() => reply.end(`<html>${loads()}`), 200));
  for (const origin of [site.origin, site.otherOrigin]) {
    await page.goto(site.html('/', `<script>location.replace('${origin}/goal')</script><img src=/never>`));
    expect(await state(page)).toEqual(['/goal', true]);
  }
});

test('a loaded page stays loaded while it waits for the next', async ({ page, site }) => {
  needsBidi('the driver waits for the next page');
  const asked = new Promise((resolve) => site.route('/next', resolve));
  const url = site.html('/', '<body onload="setTimeout(() => (location = `/next`), 50)">');
  await page.goto(url);
  await asked;
  await page.waitForLoadState();
  await page.waitForURL(url);
  expect(page.url()).toBe(url);
});

test('waitForURL notices an address that the page rewrites at once', async ({ page, site, show }) => {
  needsBidi('no event tells of an address');
  site.html('/callback', loads('history.replaceState({}, "", "/home")'));
  await show('<a href=/callback>Sign in</a>');
  await Promise.all([page.waitForURL('**/callback'), page.getByRole('link').click()]);
  expect(await state(page)).toEqual(['/home', true]);
});

test('a navigation that another interrupts, or that brings no page, fails', async ({ page, site }) => {
  needsBidi('commands take turns, and no status is known');
  const asked = new Promise((resolve) => site.route('/first', resolve));
  const first = refuses(page.goto(`${site.origin}/first`), /interrupted|ABORTED/);
  await asked;
  await page.goto(site.html('/second', loads()));
  await first;
  expect(await state(page)).toEqual(['/second', true]);
  const empty = site.route('/empty', (_request, response) => response.writeHead(204).end());
  await refuses(page.goto(empty), empty);
});

test('going back to a page that cannot be had fails', async ({ page, site }) => {
  await page.goto(site.html('/gone', 'Here', fresh));
  await page.goto(site.html('/other', 'Other'));
  site.route('/gone', ({ socket }) => socket.destroy());
  await refuses(page.goBack(), 'goBack');
});

test('goto sends a referer with the document alone', async ({ page, site }) => {
  needsBidi('a navigation has no referrer');
  const seen: unknown[] = [];
  site.route('/picture', ({ headers }, response) => (seen.push(headers.referer), response.end()));
  const url = site.route('/', ({ headers }, response) => {
    seen.push(headers.referer);
    response.end(`<html>${loads()}<img src=/picture>`);
  });
  const referer = `${site.otherOrigin}/search?q=tea`;
  expect((await page.goto(url, { referer }))?.status()).toBe(200);
  expect(await page.evaluate('[document.referrer, window.loaded]')).toEqual([referer, true]);
  expect(seen).toEqual([referer, url]);
  const cut = site.route('/cut', ({ socket }) => socket.destroy());
  await refuses(page.goto(cut, { referer }), cut);
});

test('goto gets there, although the page that it leaves navigates meanwhile', async ({ page, site, show }) => {
  needsBidi("the page's navigation cannot be told from a redirect", 'firefox');
  site.route('/goal', (_request, response) => {
    setTimeout(() => response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Goal</h1>'), 600);
  });
  site.html('/detour', '<h1>Detour</h1>');
  await show(
    `<script>addEventListener('beforeunload', () => later(() => (location = '/detour')), { once: true })</script>`,
  );
  await page.goto(`${site.origin}/goal`);
  expect(await page.locator('h1').allTextContents()).toEqual(['Goal']);
});
