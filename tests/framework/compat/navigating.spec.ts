import type { ServerResponse } from 'node:http';
import { briefly, expect, isNative, needsBidi, test, timesOut } from './subject';
import { startSite } from '../support/site';

test('goto follows redirects, and url, title and content describe the result', async ({ page, site }) => {
  expect(page.url()).toBe('about:blank');
  const end = site.html('/end', '<title>The  end</title><p>Here</p>');
  await page.goto(site.route('/start', (_request, response) => response.writeHead(302, { location: end }).end()));
  expect([page.url(), await page.title()]).toEqual([end, 'The end']);
  expect(await page.content()).toBe(
    '<!DOCTYPE html><html><head><title>The  end</title></head><body><p>Here</p></body></html>',
  );
  await page.goto(`${end}#part`);
  expect(page.url()).toBe(`${end}#part`);
  await page.goto('data:text/html,<p>Data</p>');
  await expect(page.locator('p')).toHaveText('Data');
});

test('goto returns the response, and an error status is not a failure', async ({ page, site }) => {
  needsBidi('no response is known');
  const found = await page.goto(site.html('/', 'Here'));
  expect([found?.status(), found?.ok(), found?.url()]).toEqual([200, true, `${site.origin}/`]);
  const missing = await page.goto(`${site.origin}/missing`);
  expect([missing?.status(), missing?.ok()]).toEqual([404, false]);
  await expect(page.getByText('Not found')).toBeVisible();
});

test('goto fails on a bad URL, a silent server and a broken connection', async ({ page, site }) => {
  await expect(page.goto('not a url')).rejects.toThrow('not a url');
  await timesOut(
    page.goto(
      site.route('/silent', () => {}),
      briefly,
    ),
  );
  await page.goto(site.html('/', '<p>Alive</p>'));
  await expect(page.locator('p')).toHaveText('Alive');
  const closed = await startSite();
  await closed.close();
  await expect(page.goto(closed.origin)).rejects.toThrow(closed.origin);
});

const withBase = test.extend({ baseURL: async ({ site }, use) => use(`${site.origin}/shop/`) });

withBase('relative URLs start from baseURL', async ({ page, site }) => {
  for (const path of ['/shop/tea', '/help']) site.html(path, 'Here');
  await page.goto('tea');
  await expect(page).toHaveURL('/shop/tea');
  await page.goto('/help');
  await page.waitForURL('../help');
  expect(page.url()).toBe(`${site.origin}/help`);
});

for (const waitUntil of ['commit', 'domcontentloaded'] as const) {
  test(`goto can stop at ${waitUntil}, and waitForLoadState takes over`, async ({ page, site }) => {
    needsBidi('the driver waits for load');
    const held = new Promise<ServerResponse>((resolve) => site.route('/held', (_request, reply) => resolve(reply)));
    await page.goto(site.html('/', '<input><img src=/held>'), { waitUntil });
    await page.waitForLoadState('domcontentloaded');
    await page.locator('input').fill('early');
    await timesOut(page.waitForLoadState('load', briefly));
    (await held).end();
    await page.waitForLoadState();
    expect(await page.evaluate(() => document.readyState)).toBe('complete');
  });
}

test('goto waits for load by default, and for quiet with networkidle', async ({ page, site }) => {
  needsBidi('requests are not reported');
  site.route('/slow', (_request, response) => setTimeout(() => response.end(), 200));
  const url = site.html(
    '/',
    `<img src=/slow><body onload="fetch('/slow?data').then(() => (document.title = 'Idle'))">`,
  );
  await page.goto(url);
  expect(await page.evaluate(() => document.readyState)).toBe('complete');
  await page.goto(`${url}?again`, { waitUntil: 'networkidle' });
  expect(await page.title()).toBe('Idle');
});

test('reload and history', async ({ page, site }) => {
  let loads = 0;
  const first = site.html('/first', '<title>First</title>');
  await page.goto(first);
  await page.goto(site.route('/second', (_request, response) => response.end(`<html><title>Load ${++loads}</title>`)));
  await page.reload();
  expect(await page.title()).toBe('Load 2');
  await page.evaluate(() => history.pushState({}, '', '/pushed'));
  await page.goBack();
  expect(page.url()).toBe(`${site.origin}/second`);
  await page.goBack();
  expect([page.url(), await page.title()]).toEqual([first, 'First']);
  await page.goForward();
  await expect(page).toHaveTitle(/^Load/);
  await page.goForward();
  await expect(page).toHaveURL(/pushed$/);
});

test('with no page to go forward to there is no response', async ({ page }) => {
  needsBidi('no response is known');
  expect(await page.goForward()).toBeNull();
});

test('setContent replaces the document and runs its scripts', async ({ page }) => {
  await page.setContent(`<button onclick="this.textContent = word">Go</button><script>var word = 'Gone'</script>`);
  await page.getByRole('button').click();
  await expect(page.getByRole('button')).toHaveText('Gone');
  await page.setContent('<input type=checkbox>', { waitUntil: 'domcontentloaded' });
  await page.getByRole('checkbox').check();
  await expect(page.getByRole('button')).toHaveCount(0);
  expect(page.url()).toBe('about:blank');
});

test('the viewport has exactly the size asked for', async ({ page, show }) => {
  needsBidi('the window cannot be narrower than 500 pixels', 'firefox');
  await show('');
  const inner = () => page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
  expect(await inner()).toEqual({ width: 1280, height: 720 });
  await page.setViewportSize({ width: 320, height: 480 });
  await page.reload();
  for (const size of [await inner(), page.viewportSize()]) expect(size).toEqual({ width: 320, height: 480 });
});

test('waitForURL takes a string, a glob, a pattern or a predicate', async ({ page, show, site }) => {
  const url = site.html('/orders/7', `<script>setTimeout(() => history.pushState({}, '', '?tab=2'), 200)</script>`);
  await show(`<button onclick="later(() => (location = '/orders/7'))">Go</button>`);
  await page.getByRole('button').click();
  await page.waitForURL(/orders\/\d/);
  await page.waitForURL((url) => url.searchParams.get('tab') === '2');
  expect(page.url()).toBe(`${url}?tab=2`);
  await page.waitForURL(`${url}?tab=2`, { waitUntil: 'commit' });
  await page.waitForURL('**/{orders,bills}/*');
  await timesOut(page.waitForURL(`${site.origin}/*`, briefly));
});

test('after a click on a link or a submit, the next call sees the new page', async ({ page, show, site }) => {
  site.route('/slow', (_request, response) =>
    setTimeout(() => response.end('<html><h1>Slow</h1><form action=/done><input name=q></form>'), 200),
  );
  site.html('/done', '<h1>Done</h1>');
  await show('<h1>Start</h1><a href=/slow>Go</a>');
  await page.getByRole('link').click();
  expect(page.url()).toBe(`${site.origin}/slow`);
  expect(await page.locator('h1').textContent()).toBe('Slow');
  await page.locator('input').fill('tea');
  await page.locator('input').press('Enter');
  await expect(page.locator('h1')).toHaveText('Done');
  expect(site.requests).toEqual(['/', '/slow', '/done?q=tea']);
});

test('a waiting action survives a chain of navigations across sites', async ({ page, show, site }) => {
  site.html(
    '/hop',
    `<button disabled>Go</button><script>setTimeout(() => (location = '${site.origin}/end'), 100)</script>`,
  );
  site.html('/end', `<button onclick="this.textContent += '!'">Go</button>`);
  await show(`<script>later(() => (location = '${site.otherOrigin}/hop'))</script>`);
  await page.getByRole('button').click();
  await expect(page.getByRole('button')).toHaveText('Go!');
});

test('goBack leaves a page that is waiting for the answer to its form', async ({ page, site }) => {
  needsBidi('a command waits for the pending navigation');
  test.skip(isNative, "Playwright may take the form's end for that of goBack");
  site.route('/never', () => undefined);
  await page.goto(site.html('/first', 'First'));
  await page.goto(site.html('/form', '<form method=post action=/never><button>Send</button></form>'));
  await Promise.all([page.waitForRequest('**/never'), page.getByRole('button').click({ noWaitAfter: true })]);
  await page.goBack();
  expect(page.url()).toBe(`${site.origin}/first`);
});
