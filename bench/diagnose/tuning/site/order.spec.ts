import { expect, test } from 'drivewright';
import { resetData } from '../../fixtures';

test.beforeAll(resetData);

test('creates a tag', async ({ page }) => {
  await page.goto('/tags');
  await page.getByLabel('Tag').fill('green');
  await page.getByRole('button').click();
  await expect(page.getByRole('listitem')).toHaveText(['green']);
});

//! order, needs another test: creates a tag
test('lists the tags', async ({ page }) => {
  await page.goto('/tags');
  await expect(page.getByRole('listitem')).toHaveText(['green']);
});

//! order, spoilt by another test: buys the whole stock
test('shows that a tea is in stock', async ({ page }) => {
  await page.goto('/stock');
  await expect(page.getByRole('status')).toHaveText('In stock');
});

test('buys the whole stock', async ({ page }) => {
  await page.goto('/stock');
  await page.getByRole('button').click();
  await expect(page.getByRole('status')).toHaveText('Sold out');
});
