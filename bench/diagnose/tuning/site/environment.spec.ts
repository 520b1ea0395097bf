import { expect, test } from 'drivewright';

//! environment, time zone
test('dates the invoice', async ({ page }) => {
  await page.goto('/invoice');
  await expect(page.locator('time')).toHaveText('15 March 2024');
});

//! environment, locale
test('totals the invoice', async ({ page }) => {
  await page.goto('/invoice');
  await expect(page.getByRole('status')).toHaveText('1,234.50');
});

// The page skips a month on the seven days of a year that the next month lacks, such as 31 January.
//! environment, date
test('turns to the next month', async ({ page }) => {
  await page.goto('/calendar');
  const month = Number(await page.getByRole('heading').textContent());
  await page.getByRole('button').click();
  await expect(page.getByRole('heading')).toHaveText(String((month % 12) + 1));
});
