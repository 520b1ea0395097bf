import { expect, test } from 'drivewright';
import { resetData } from '../../fixtures';

test.beforeAll(resetData);

//! order, spoilt by another test: drops an index
test('lists the index of years', async ({ page }) => {
  await page.goto('/book/');
  await expect(page.locator('#content')).toContainText('book_year');
});

test('drops an index', async ({ page }) => {
  await page.goto('/book/drop-index/?name=book_year');
  await page.locator('#content .form [type=submit]').click();
  await expect(page.getByText('was dropped')).toBeVisible();
});
