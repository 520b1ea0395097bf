import { expect, test } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';

//! request, a write is overtaken by the next: /api/coupon
test('pays less with a coupon', async ({ page }) => {
  await page.goto('/payment');
  await page.getByLabel('Coupon').fill('TENOFF');
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByLabel('Name on card').fill('Ada King');
  await page.getByLabel('I accept the terms').check();
  await page.getByRole('button', { name: 'Pay' }).click();
  await expect(page.getByRole('status')).toHaveText('Paid 18');
});

//! request, a late answer leaves a required field empty: /api/towns/10115
test('completes the town from the postcode', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/shipping`);
  await driver.findElement(By.name('postcode')).sendKeys('10115');
  await driver.findElement(By.name('street')).sendKeys('Gartenstrasse 4');
  await driver.findElement(By.name('phone')).sendKeys('030 1234');
  await driver.findElement(By.css('button')).click();
  await driver.wait(until.elementTextIs(driver.findElement(By.css('output')), 'Ships to Berlin'), WAIT_MS);
});

test('names the carriers on a page that gives up and asks again', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/carriers`);
  const output = await driver.findElement(By.css('output'));
  await driver.wait(until.elementTextMatches(output, /\w/), WAIT_MS);
  expect(await output.getText()).toBe('Post or Courier');
});

//! environment, locale
test('warns of customs duty', async ({ page }) => {
  await page.goto('/customs');
  await page.getByLabel('Country').selectOption({ label: 'Switzerland' });
  await expect(page.getByRole('status')).toHaveText('Duty is due');
});
