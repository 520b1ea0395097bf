import { expect, test } from 'drivewright';
import { resetData } from '../../fixtures';

test.beforeAll(resetData);

test('renames a book', async ({ page }) => {
  await page.goto('/admin/book/edit/?id=1');
  await page.locator('#title').fill('Sanditon');
  await page.locator('[value=Save]').click();
  await expect(page.getByText('Record was successfully saved.')).toBeVisible();
});

//! order, needs another test: renames a book
test('finds a book by its title', async ({ page }) => {
  await page.goto('/admin/book/?search=Sanditon');
  await expect(page.locator('td.col-title')).toHaveText(['Sanditon']);
});
