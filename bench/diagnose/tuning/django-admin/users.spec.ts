import { expect, test } from 'drivewright';

// Django adds a note to each date field if the browser's time zone is not the server's.
//! environment, time zone
test('shows no note beside the last login', async ({ page }) => {
  await page.goto('/admin/auth/user/2/change/');
  await expect(page.locator('.field-last_login .datetimeshortcuts')).toHaveCount(2);
  await expect(page.locator('.field-last_login')).not.toContainText('Note');
});

test('finds a user', async ({ page }) => {
  await page.goto('/admin/auth/user/');
  await page.locator('#searchbar').fill('clerk');
  await page.getByRole('button', { name: 'Search' }).click();
  await expect(page.locator('#result_list tbody th')).toHaveText(['clerk']);
});
