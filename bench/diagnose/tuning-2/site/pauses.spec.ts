import { expect, test } from 'drivewright';
import { By } from 'selenium-webdriver';

//! pause, waits for an answer too late
test('gets the report from the server', async ({ page }) => {
  await page.goto('/report');
  await page.getByRole('button').click();
  const response = await page.waitForResponse('**/api/report'); //<
  expect(response.status()).toBe(200);
});

//! pause, spinner
test('shows progress while it builds the report', async ({ page }) => {
  await page.goto('/report');
  await page.getByRole('button').click();
  await expect(page.getByRole('progressbar')).toBeVisible(); //<
  await expect(page.getByRole('status')).toHaveText('40 rows');
});

//! pause, something expires unseen
test('confirms a code', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/code`);
  await driver.findElement(By.id('ask')).click();
  await driver.findElement(By.name('code')).sendKeys('1234'); //<
  await driver.findElement(By.id('confirm')).click(); //<
  expect(await driver.findElement(By.css('output')).getText()).toBe('Confirmed');
});
