import { expect, test } from 'drivewright';
import { By } from 'selenium-webdriver';

//! pause, toast
test('undoes archiving', async ({ page }) => {
  await page.goto('/inbox');
  await page.getByRole('button', { name: 'Archive' }).click();
  await expect(page.getByRole('status')).toHaveText('2 messages'); //<
  await page.getByRole('button', { name: 'Undo' }).click(); //<
  await expect(page.getByRole('status')).toHaveText('3 messages');
});

//! pause, short-lived text
test('copies the link', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/share`);
  const button = await driver.findElement(By.css('button'));
  await button.click();
  expect(await button.getText()).toBe('Copied'); //<
});
