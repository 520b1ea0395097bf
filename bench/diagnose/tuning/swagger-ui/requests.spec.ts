import { expect, test } from 'drivewright';

test.beforeEach(async ({ page }) => {
  await page.goto('/docs/');
  await page.locator('#operations-books-listBooks .opblock-summary-method').click();
  await page.locator('.try-out__btn').click();
  await page.locator('.execute').click();
});

//! request, late answer: /api/books
test('lists the books', async ({ page }) => {
  await page.waitForTimeout(800);
  expect(await page.locator('#operations-books-listBooks').innerText()).toContain('Middlemarch');
});

test('waits for the books', async ({ page }) => {
  await expect(page.locator('#operations-books-listBooks')).toContainText('Middlemarch');
});
