// Phones, touch screens, and pages without scripts or without their policy.
import { devices, type Page } from '@playwright/test';
import { guarded } from '../support/echo';
import { briefly, cover, expect, isNative, needsBidi, refuses, test, timesOut } from './subject';

test.describe.configure({ mode: 'default' });

const FITS = '<meta name="viewport" content="width=device-width, initial-scale=1">';
const traits = (page: Page) =>
  page.evaluate(() => [
    innerWidth,
    devicePixelRatio,
    navigator.maxTouchPoints,
    'ontouchstart' in window,
    matchMedia('(pointer: coarse)').matches,
    matchMedia('(hover: hover)').matches,
  ]);

test.describe('a phone', () => {
  const { defaultBrowserType: _type, ...phone } = devices['Pixel 5'];
  test.use(phone);
  test.beforeAll(() => needsBidi('a phone'));

  test('has its screen in each tab, and lays out a desktop page wide', async ({ page, context, show, site }) => {
    await show(FITS);
    expect(await traits(page)).toEqual([393, expect.closeTo(2.75, 1), 1, true, true, false]);
    expect(await page.evaluate('[screen.width, navigator.userAgent]')).toEqual([393, phone.userAgent]);
    const second = await context.newPage();
    await second.goto(
      site.html('/wide', '<button style="margin: 900px 0 0 800px" onclick="this.append(1)">0</button>'),
    );
    expect(await second.evaluate('innerWidth')).toBeCloseTo(980, -1);
    await second.getByRole('button').tap();
    await expect(second.getByRole('button')).toHaveText('01');
    await second.getByRole('button').click();
    await expect(second.getByRole('button')).toHaveText('011');
    await page.setViewportSize({ width: 700, height: 350 });
    expect(await traits(page)).toEqual([700, expect.closeTo(2.75, 1), 1, true, true, false]);
  });

  test('hits its target on a zoomed-out page that was laid out before it had content', async ({ page, site }) => {
    const url = site.route('/late', (_request, late) => {
      late.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).write(`<!doctype html>${' '.repeat(2000)}`);
      site.route('/measured', (_request, response) => {
        late.end('<button style="margin: 900px 0 0 800px" onclick="this.append(1)">0</button>');
        response.end();
      });
    });
    await page.addInitScript(`if (location.host) setTimeout(() => fetch('/measured?' + innerWidth))`);
    await page.goto(url);
    await page.getByRole('button').tap();
    await expect(page.getByRole('button')).toHaveText('01');
    await page.getByRole('button').click();
    await expect(page.getByRole('button')).toHaveText('011');
  });

  test('takes a point anywhere on a zoomed-out page', async ({ page, show, noted }) => {
    await show(
      `<button style="position: absolute; left: 800px; top: 900px" onclick="note(event.clientX)">Buy</button>`,
    );
    await page.touchscreen.tap(810, 910);
    await noted(expect.closeTo(810, -1));
    await page.mouse.click(810, 910);
    await noted(expect.closeTo(810, -1));
    await page.mouse.move(0, 0);
    await page.mouse.move(810, 910);
    await page.mouse.down();
    await page.mouse.up();
    await noted(expect.closeTo(810, -1));
    const beyond = page.touchscreen.tap(1100, 910);
    await (isNative ? beyond : refuses(beyond, 'outside the viewport'));
  });

  test('is tapped with a real finger, once the target is ready', async ({ page, show, noted, site, browserName }) => {
    site.html('/frame', '<a href="/next">Next</a>');
    site.html('/next', 'Arrived');
    await show(`${FITS}<button disabled style="position: absolute; top: 0; left: 0; width: 90px; height: 90px">Buy</button>
      <iframe style="margin-top: 1500px" src="${site.otherOrigin}/frame"></iframe><script>
        watch('button', 'pointerdown touchstart touchend click', (event) => event.type + (event.shiftKey ? ' shift' : '') + (event.isTrusted ? '' : ' fake'));
        later(() => ($('button').disabled = false));
      </script>`);
    const events = ['pointerdown', 'touchstart', 'touchend', 'click'];
    await page.getByRole('button').tap();
    await noted(...events);
    await page.touchscreen.tap(20, 20);
    await noted(...events);
    await page.tap('button', { trial: true });
    const shifted = page.tap('button', { modifiers: ['Shift'] });
    if (browserName === 'firefox') await refuses(shifted, '`modifiers` in Firefox is not supported');
    else await shifted.then(() => noted(...events.map((type) => `${type} shift`)));

    await page.frameLocator('iframe').getByRole('link').tap();
    await expect(page.frameLocator('iframe').locator('body')).toHaveText('Arrived');
    await show(`${FITS}<button>Buy</button>${cover}`);
    await timesOut(page.getByRole('button').tap(briefly));
    await noted();
  });

  test('gets the click of a tap, however long the page takes over the touch', async ({ page, show, noted }) => {
    await show(`${FITS}<button ontouchstart="busyFor(700)" onclick="note('click')">Buy</button>`);
    await page.getByRole('button').tap();
    await noted('click');
  });
});

test('the next test has a desktop again, which cannot be tapped', async ({ page, show }) => {
  await show('<button>Buy</button>');
  expect(await traits(page)).toEqual([1280, 1, 0, false, false, true]);
  await refuses(page.getByRole('button').tap(), 'hasTouch');
  await refuses(page.touchscreen.tap(1, 1), 'hasTouch');
});

test.describe('without scripts', () => {
  test.use({ javaScriptEnabled: false });
  test.beforeAll(() => needsBidi('turning scripts off'));

  test('a page shows its fallback, and can still be used', async ({ page, site, browser }) => {
    const url = site.html(
      '/',
      `<title>Plain</title><script>document.title = 'Scripted'</script><noscript><p>No scripts</p></noscript>
      <form action="/"><input name="q"><input name="all" type="checkbox"><select name="by"><option>a<option>b</select>
      <button onclick="return false">Search</button></form>`,
    );
    await page.goto(url);
    await expect(page.locator('p')).toBeVisible();
    expect(await page.evaluate(async (prefix) => prefix + (await Promise.resolve(document.title)), '> ')).toBe(
      '> Plain',
    );
    await page.getByRole('textbox').fill('tea');
    await page.getByRole('checkbox').check();
    await page.getByRole('combobox').selectOption('b');
    await timesOut(page.getByText('never').click(briefly));
    await page.getByRole('button').click();
    await page.waitForURL(`${url}?q=tea&all=on&by=b`);
    await expect(page).toHaveTitle('Plain');
    expect((await page.screenshot()).length).toBeGreaterThan(1000);

    await using other = await browser.newContext({ javaScriptEnabled: true });
    const scripted = await other.newPage();
    await scripted.goto(url);
    await expect(scripted).toHaveTitle('Scripted');
  });
});

test('a context can bypass a policy, refuse downloads and be strict', async ({ page, browser, site }) => {
  needsBidi('bypassing a policy');
  const url = site.html(
    '/',
    `<title>Blocked</title><script>document.title = 'Ran'</script><p>1</p><p>2</p><a download href="/file">Get</a>`,
    { 'content-security-policy': "script-src 'none'" },
  );
  site.html('/file', 'Content');
  await using context = await browser.newContext({ bypassCSP: true, acceptDownloads: false, strictSelectors: true });
  const other = await context.newPage();
  await Promise.all([page.goto(url), other.goto(url)]);
  expect([await page.title(), await other.title()]).toEqual(['Blocked', 'Ran']);

  await refuses(other.textContent('p'), /2 elements/);
  expect([await other.textContent('p', { strict: false }), await page.textContent('p')]).toEqual(['1', '1']);

  const [download] = await Promise.all([other.waitForEvent('download'), other.getByRole('link').click()]);
  expect(await download.failure()).toContain('acceptDownloads');
  await refuses(download.path(), 'acceptDownloads');

  await context.setHTTPCredentials({ username: 'ann', password: 'tea' });
  expect((await other.goto(site.route('/guarded', guarded)))?.status()).toBe(200);
});
