import { expect, test } from 'drivewright';
import { By, until } from 'selenium-webdriver';

test('follows a stream of events', async ({ page }) => {
  await page.goto('/delivery');
  await expect(page.getByRole('listitem')).toHaveText(['Packed', 'Sent', 'Delivered']);
});

test('chats on a page that always has a request open', async ({ page }) => {
  await page.goto('/chat');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('Hello');
});

test('waits for the survey and declines it', async ({ page }) => {
  await page.goto('/home');
  await page.getByRole('button', { name: 'No thanks' }).click();
  await page.getByLabel('Postcode').fill('N1');
  await page.getByRole('button', { name: 'Find a shop' }).click();
  await expect(page.getByRole('status')).toHaveText('Shops near N1');
});

test('raises the quantity on a page that queues its writes', async ({ page }) => {
  await page.goto('/quantity/queued');
  await page.getByRole('button').click();
  await page.getByRole('button').click();
  await expect(page.getByText('All saved')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('status')).toHaveText('3');
});

test('sleeps needlessly before it waits for a price', async ({ page }) => {
  await page.goto('/prices/joined');
  await page.waitForTimeout(100);
  await expect(page.getByRole('status')).toHaveText('12 EUR');
});

test('listens for the report before it asks', async ({ page }) => {
  await page.goto('/report');
  const [response] = await Promise.all([page.waitForResponse('**/api/report'), page.getByRole('button').click()]);
  expect(response.status()).toBe(200);
  await expect(page.getByRole('progressbar')).toBeHidden();
});

test('holds the report to see its progress', async ({ page }) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/api/report', (route) => released.then(() => route.fulfill({ json: { rows: 2 } })));
  await page.goto('/report');
  await page.getByRole('button').click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  release();
  await expect(page.getByRole('status')).toHaveText('2 rows');
});

test('retries a read until three requests in a row are done', async ({ page }) => {
  await page.goto('/team');
  await expect.poll(() => page.getByRole('status').textContent()).toContain('user team plan');
});

test('gives a price a second and a half', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/prices/joined`);
  await driver.wait(until.elementTextIs(driver.findElement(By.css('output')), '12 EUR'), 1500);
});

test('relies on an implicit wait', async ({ driver, baseURL }) => {
  await driver.manage().setTimeouts({ implicit: 2000 });
  await driver.get(`${baseURL}/delivery`);
  expect(await driver.findElement(By.css('li:nth-child(3)')).getText()).toBe('Delivered');
});

test('compares the date with its own clock', async ({ page }) => {
  const today = () => new Date().toISOString().slice(0, 10);
  const before = today();
  await page.goto('/spending');
  const shown = await page.locator('time').textContent();
  expect([before, today()]).toContain(shown);
});

test('counts an expense on a fixed date', async ({ page }) => {
  await page.clock.setFixedTime('2024-06-15T12:00:00Z');
  await page.goto('/spending');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('1 this month');
});

test.describe(() => {
  test.use({ locale: 'en-GB' });

  test('dates the receipt in a fixed locale', async ({ page }) => {
    await page.goto('/receipt');
    await expect(page.locator('time')).toHaveText('09/04/2024');
  });
});
