import type { Page } from 'drivewright';
import { expect, test } from '../support/browser-test';
import { echo } from '../support/echo';
import { pageOf } from '../support/internals';

// The fixture behind `page`, which lets a test see the error that `page` would fail with.
const internal = test.extend<{ _test: { lease(): Promise<{ open(): Promise<object> }> } }>({});
const opening = internal.extend<{ open: () => Promise<Page> }>({
  open: ({ _test }, use) => use(async () => pageOf(await (await _test.lease()).open())),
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
