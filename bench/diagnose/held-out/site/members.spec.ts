import { expect, test } from 'drivewright';
import { By } from 'selenium-webdriver';
import { resetData } from '../../fixtures';

test.beforeAll(resetData);

test('turns on gift wrapping', async ({ page }) => {
  await page.goto('/features');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).not.toHaveText('Saving');
  expect(await page.getByRole('status').textContent()).toBe('Gift wrapping is on');
});

// The list is read from the address to which a comment is posted, so a late list is taken for the answer.
//! request, the wait matches an earlier request: /api/comments
test('posts a comment', async ({ page }) => {
  await page.goto('/comments');
  await page.getByLabel('Name').fill('Ada');
  await page.getByLabel('Town').fill('London');
  await page.getByLabel('Comment').fill('Good with milk');
  const posted = page.waitForResponse('**/api/comments');
  await page.getByRole('button').click();
  expect((await posted).status()).toBe(201);
});

// One of these days has 23 hours wherever the clocks go forward in March.
//! environment, time zone
test('suspends the subscription for March', async ({ page }) => {
  await page.goto('/subscription');
  await page.getByLabel('From').fill('2025-03-01');
  await page.getByLabel('Until').fill('2025-04-01');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('Suspended for 31 days');
});

//! pause, a timer redraws an element that the test holds
test('bids for a rare tea', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/auction`);
  const bid = await driver.findElement(By.css('button'));
  await driver.findElement(By.name('amount')).sendKeys('40'); //<
  await bid.click(); //<
  expect(await driver.findElement(By.css('output')).getText()).toBe('You bid 40');
});

//! order, needs a setting from a much earlier test: turns on gift wrapping
test('charges for the wrapping', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/extras`);
  await driver.findElement(By.css('[type=checkbox]')).click();
  expect(await driver.findElement(By.css('output')).getText()).toBe('23');
});
