import { expect, test } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';

test('waits for the basket', async ({ page }) => {
  await page.goto('/basket');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('1');
});

test('reloads once the note is stored', async ({ page }) => {
  await page.goto('/notes');
  await page.getByLabel('Note').fill('No milk');
  const stored = page.waitForResponse('**/api/note');
  await page.getByRole('button').click();
  await stored;
  await page.reload();
  await expect(page.getByLabel('Note')).toHaveValue('No milk');
});

test('searches a page that drops stale answers', async ({ page }) => {
  await page.goto('/search/latest');
  await page.getByLabel('Search').fill('a');
  await page.getByLabel('Search').fill('assam');
  await expect(page.getByRole('listitem')).toHaveCount(1);
  await page.getByRole('button').first().click();
  await expect(page.getByRole('heading')).toHaveText('Assam');
});

test('types into a debounced search', async ({ page }) => {
  await page.goto('/search/debounced');
  await page.getByLabel('Search').pressSequentially('jas');
  await expect(page.getByRole('listitem')).toHaveText(['Jasmine']);
});

test('fills a form that is disabled until it has loaded', async ({ page }) => {
  await page.goto('/profile/guarded');
  await page.getByLabel('Name').fill('Ada');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('status')).toHaveText('Hello, Ada');
});

test('waits for a job on a page that polls', async ({ page }) => {
  await page.goto('/export');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('Ready');
});

test('uses a page of many files', async ({ page }) => {
  await page.goto('/gallery');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('12');
});

test('gives the cities one second', async ({ page }) => {
  await page.goto('/address');
  await page.getByLabel('Japan').check();
  await expect(page.locator('option')).toHaveCount(3, { timeout: 1000 });
});

test('checks what outlasts the toast', async ({ page }) => {
  await page.goto('/inbox');
  await page.getByRole('button', { name: 'Archive' }).click();
  await expect(page.getByRole('status')).toHaveText('2 messages');
});

test('waits for the card form', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/checkout`);
  await driver.findElement(By.css('button')).click();
  await driver.wait(until.ableToSwitchToFrame(By.css('iframe')), WAIT_MS);
  const card = await driver.wait(until.elementLocated(By.name('card')), WAIT_MS);
  await card.sendKeys('4242');
  expect(await card.getAttribute('value')).toBe('4242');
});

test('waits for the cities', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/address`);
  await driver.findElement(By.css('input')).click();
  expect(await driver.wait(until.elementsLocated(By.css('#city option')), WAIT_MS)).toHaveLength(3);
});

test.describe(() => {
  test.use({ timezoneId: 'Europe/London' });

  test('dates the invoice in a fixed time zone', async ({ page }) => {
    await page.goto('/invoice');
    await expect(page.locator('time')).toHaveText('15 March 2024');
  });
});
