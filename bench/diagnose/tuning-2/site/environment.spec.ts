import { expect, test } from 'drivewright';
import { By } from 'selenium-webdriver';

// Only a zone east of Greenwich gives the day before.
//! environment, time zone
test('books a tasting', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/booking`);
  await driver.findElement(By.css('button')).click();
  expect(await driver.findElement(By.css('output')).getText()).toBe('2024-06-10');
});

//! environment, locale
test('dates the receipt', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/receipt`);
  expect(await driver.findElement(By.css('time')).getText()).toBe('4/9/2024');
});

test.describe(() => {
  test.use({ timezoneId: 'UTC' });

  // This fails on the first day of a month.
  //! environment, date
  test('counts an expense of yesterday', async ({ page }) => {
    await page.goto('/spending');
    await page.getByRole('button').click();
    await expect(page.getByRole('status')).toHaveText('1 this month');
  });
});
