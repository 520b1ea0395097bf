// What fails inside the browser's set-up is reported, and spoils nothing after it.
import { expect, test } from '../support/browser-test';
import { coreOf, internal } from '../support/internals';

test('set-up that fails in the background fails the next call, and no later one', async ({ page }) => {
  coreOf(page).context.setUp(Promise.reject(new Error('the subscription was refused')));
  await expect(page.title()).rejects.toThrow('the subscription was refused');
  expect(await page.title()).toBe('');
});

test('a route whose set-up has failed can be added again', async ({ page, site }) => {
  const { network } = coreOf(page).connection.features;
  network.hold = () => (delete network.hold, Promise.reject(new Error('the intercept was refused')));
  await expect(page.route('**/none', (route) => route.abort())).rejects.toThrow('the intercept was refused');
  await page.route('**/mocked', (route) => route.fulfill({ contentType: 'text/html', body: '<title>Mocked</title>' }));
  await page.goto(`${site.origin}/mocked`);
  await expect(page).toHaveTitle('Mocked');
});

test("an exception in a script for Firefox's own window rejects", async ({ page, browserName }) => {
  test.skip(browserName !== 'firefox', 'Only Firefox has such scripts');
  const run = await internal('browsers/firefox/wipe.js').overBidi(coreOf(page).browser.session.bidi);
  await expect(run('Services.noSuchService.clear()')).rejects.toThrow(/noSuchService/);
});
