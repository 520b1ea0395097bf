import { expect, test } from 'drivewright';
import { By } from 'selenium-webdriver';

//! request, late answer: /api/basket?id=7 or /api/items
test('adds a tea to the basket', async ({ page }) => {
  await page.goto('/basket');
  await page.getByRole('button').click();
  await page.waitForTimeout(400);
  expect(await page.getByRole('status').textContent()).toBe('1');
});

//! request, reaches the server late: /api/note
test('keeps a note', async ({ page }) => {
  await page.goto('/notes');
  await page.getByLabel('Note').fill('No milk');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('Saved');
  await page.reload();
  await expect(page.getByLabel('Note')).toHaveValue('No milk');
});

//! request, swapped answers: /api/search?q=a
test('opens the first match', async ({ page }) => {
  await page.goto('/search');
  await page.getByLabel('Search').fill('a');
  await page.getByLabel('Search').fill('assam');
  await expect(page.getByRole('listitem')).toHaveCount(1);
  await page.getByRole('button').first().click();
  await expect(page.getByRole('heading')).toHaveText('Assam');
});

//! request, answer between two later calls: /api/profile
test('changes the name', async ({ page }) => {
  await page.goto('/profile');
  await page.getByRole('button', { name: 'Accept' }).click();
  await page.getByLabel('Name').fill('Ada');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('status')).toHaveText('Hello, Ada');
});

//! request, late script: /assets/newsletter.js
test('subscribes to the newsletter', async ({ page }) => {
  await page.goto('/newsletter');
  await page.getByLabel('E-mail').fill('ada@example.test');
  await page.getByLabel('Weekly').check();
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('Subscribed');
});

//! request, late frame: /card-form
test('enters a card', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/checkout`);
  await driver.findElement(By.css('button')).click();
  await driver.sleep(500);
  await driver.switchTo().frame(0);
  await driver.findElement(By.name('card')).sendKeys('4242');
  expect(await driver.findElement(By.name('card')).getAttribute('value')).toBe('4242');
});

//! request, late XHR: /api/cities?country=Japan
test('offers the cities of a country', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/address`);
  await driver.findElement(By.css('input')).click();
  await driver.sleep(300);
  expect(await driver.findElements(By.css('#city option'))).toHaveLength(3);
});
