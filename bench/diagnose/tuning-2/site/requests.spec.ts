import { expect, test } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';

//! request, answer between two later calls: /api/campaigns
test('finds a shop', async ({ page }) => {
  await page.goto('/home');
  await page.waitForTimeout(300);
  const decline = page.getByRole('button', { name: 'No thanks' });
  if (await decline.isVisible()) await decline.click();
  await page.getByLabel('Postcode').fill('N1');
  await page.getByRole('button', { name: 'Find a shop' }).click();
  await expect(page.getByRole('status')).toHaveText('Shops near N1');
});

//! request, reaches the server late: /api/wishes/4
test('removes a wish', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/wishlist`);
  await driver.findElement(By.css('button')).click();
  expect(await driver.findElements(By.css('li'))).toHaveLength(0);
  await driver.navigate().refresh();
  expect(await driver.findElements(By.css('li'))).toHaveLength(0);
});

//! request, two requests reach the server swapped: /api/quantity?to=2
test('raises the quantity twice', async ({ page }) => {
  await page.goto('/quantity');
  await page.getByRole('button').click();
  await page.getByRole('button').click();
  await expect(page.getByText('All saved')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('status')).toHaveText('3');
});

//! request, swapped answers: /api/settings
test('shows a price with its currency', async ({ page }) => {
  await page.goto('/prices');
  await expect(page.getByRole('status')).toHaveText('12 EUR');
});

//! request, late script: /vendor/metrics.js
test('sends a message', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/contact`);
  await driver.findElement(By.name('name')).sendKeys('Ada');
  await driver.findElement(By.name('message')).sendKeys('More oolong');
  await driver.findElement(By.css('button')).click();
  await driver.wait(until.elementTextIs(driver.findElement(By.css('output')), 'Thank you'), WAIT_MS);
});

//! request, late frame: /preview
test('previews a heading', async ({ page }) => {
  await page.goto('/editor');
  await page.getByRole('button', { name: 'Show preview' }).click();
  await page.getByLabel('Heading').fill('Spring teas');
  await page.getByLabel('Text').fill('The first flush is here.');
  await page.getByRole('button', { name: 'Update' }).click();
  await expect(page.frameLocator('iframe').getByRole('heading')).toHaveText('Spring teas');
});

//! request, answer between two later calls: /api/orders?page=1
test('cancels an order', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/orders`);
  await driver.findElement(By.id('refresh')).click();
  await driver.findElement(By.name('reason')).sendKeys('Ordered twice');
  await driver.findElement(By.css('[type=checkbox]')).click();
  await driver.findElement(By.id('cancel')).click();
  expect(await driver.findElement(By.css('output')).getText()).toBe('1 cancelled');
});
