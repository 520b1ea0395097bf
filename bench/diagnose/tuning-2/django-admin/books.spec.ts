import { expect, test } from 'drivewright';
import { resetData } from '../../fixtures';

test.beforeEach(async ({ page }) => {
  await resetData();
  await page.goto('/admin/shop/book/add/');
  const opened = page.waitForEvent('popup');
  await page.locator('#add_id_author').click();
  const popup = await opened;
  await popup.getByLabel('Name:').fill('Anne Bronte');
  await popup.getByRole('button', { name: 'Save' }).click();
});

//! request, late answer in a popup: /admin/shop/author/add/ or /static/admin/js/popup_response.js
test('selects the author from the popup', async ({ page }) => {
  await page.waitForTimeout(800);
  expect(await page.locator('#id_author').inputValue()).toBe('7');
});

test('waits for the author from the popup', async ({ page }) => {
  await expect(page.locator('#id_author')).toHaveValue('7');
});
