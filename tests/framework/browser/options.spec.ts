import { devices, type Page } from 'drivewright';
import { expect, test } from '../support/browser-test';
import { echo } from '../support/echo';
import { pageOf } from '../support/internals';

// The fixture behind `page`, which lets a test see the error that `page` would fail with.
const internal = test.extend<{ _lease: { open(): Promise<object> } }>({});
const opening = internal.extend<{ open: () => Promise<Page> }>({
  open: ({ _lease: lease }, use) => use(async () => pageOf(await lease.open())),
});

for (const [options, message] of [
  [{ contextOptions: { recordHar: { path: 'a.har', content: 'all' } } }, /`content` is "all"/],
  [{ timezoneId: 'Mars/Olympus' }, 'Invalid timezone ID: Mars/Olympus'],
  [{ locale: 'not a locale' }, /`locale`.*not a locale/],
  [{ colorScheme: 'blue' }, /`colorScheme` is "blue"/],
  [{ extraHTTPHeaders: { 'x-a': 'one\r\nx-b: two' } }, /Invalid character.*x-a/],
] as const) {
  opening.describe(() => {
    opening.use(options as object);
    opening(`${JSON.stringify(options)} is refused`, ({ open }) => expect(open()).rejects.toThrow(message));
  });
}

const proxied = test.extend({
  proxy: ({ site }, use) => use({ server: site.origin, username: 'ann', password: 'tea' }),
});

proxied('requests go through the proxy, which gets its password', async ({ page, site }) => {
  site.route('/', (request, response) => {
    if (request.headers['proxy-authorization'] === `Basic ${btoa('ann:tea')}`) return echo(request, response);
    return response.writeHead(407, { 'proxy-authenticate': 'Basic realm="proxy"' }).end();
  });
  // Only a proxy is asked for a whole URL.
  expect(await (await page.goto(site.otherOrigin))!.json()).toMatchObject({ url: `${site.otherOrigin}/` });
});

test.describe('without BiDi', () => {
  const { defaultBrowserType: _, ...desktop } = devices['Desktop Safari'];
  test.use({ ...desktop, capabilities: { webSocketUrl: false } });

  test('a desktop device works, and what needs BiDi says so', async ({ page, context, site }) => {
    const response = await page.goto(site.html('/', '<p>Here</p>'));
    await page.addStyleTag({ content: 'p { display: none }' });
    await expect(page.locator('p')).toBeHidden();
    for (const attempt of [
      () => response!.status(),
      () => page.on('console', () => {}),
      () => page.route('**', () => {}),
      () => page.waitForResponse('**'),
      () => page.waitForEvent('download'),
      () => page.waitForLoadState('networkidle'),
      () => page.addInitScript(''),
      () => page.emulateMedia({ colorScheme: 'dark' }),
      () => context.setOffline(true),
    ]) {
      await expect(Promise.resolve().then<unknown>(attempt)).rejects.toThrow('needs WebDriver BiDi');
    }
  });

  test('a script whose frame goes is told apart from one that takes too long', async ({
    page,
    site,
    show,
    driver,
    browserName,
  }) => {
    const stalled = new Promise((resolve) => site.route('/stall', resolve));
    site.route('/go', (_request, response) => stalled.then(() => response.end()));
    site.html('/frame', '<p>Here</p>');
    await show(`<iframe src="${site.otherOrigin}/frame"></iframe>`);
    await page.evaluate(`void fetch('/go').then(() => document.querySelector('iframe').remove())`);
    const stall = () => {
      const request = new XMLHttpRequest();
      request.open('GET', '/stall', false);
      request.send();
    };
    await expect(page.frameLocator('iframe').locator('p').evaluate(stall)).rejects.toThrow('context was destroyed');

    // Firefox does not time a script that never yields.
    if (browserName !== 'chromium') return;
    await driver.manage().setTimeouts({ script: 200 });
    await expect(page.evaluate('for (const end = Date.now() + 1500; Date.now() < end; );')).rejects.toThrow(
      'script timeout',
    );
  });
});
