// What fails inside the browser's set-up is reported, and spoils nothing after it.
import { expect, test } from '../support/browser-test';
import { coreOf } from '../support/internals';

test('set-up that fails in the background fails the next call, and no later one', async ({ page }) => {
  coreOf(page).context.setUp(Promise.reject(new Error('the subscription was refused')));
  await expect(page.title()).rejects.toThrow('the subscription was refused');
  expect(await page.title()).toBe('');
});

test('a route whose set-up has failed can be added again', async ({ page, site }) => {
  const { network } = coreOf(page).connection.features;
  network.intercept = () => (delete network.intercept, Promise.reject(new Error('the intercept was refused')));
  await expect(page.route('**/none', (route) => route.abort())).rejects.toThrow('the intercept was refused');
  await page.route('**/mocked', (route) => route.fulfill({ contentType: 'text/html', body: '<title>Mocked</title>' }));
  await page.goto(`${site.origin}/mocked`);
  await expect(page).toHaveTitle('Mocked');
});
