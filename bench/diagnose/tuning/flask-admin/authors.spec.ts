import { expect, test } from 'drivewright';

//! request, late XHR: /admin/author/new/
test('opens the form for a new author', async ({ page }) => {
  await page.goto('/admin/author/');
  await page.getByTitle('Create New Record').click();
  await page.waitForTimeout(800);
  expect(await page.locator('.modal input[name=name]').count()).toBe(1);
});

test('waits for the form of an author', async ({ page }) => {
  await page.goto('/admin/author/');
  await page.getByTitle('Edit Record').first().click();
  await expect(page.locator('.modal input[name=name]')).toHaveValue(/\w+ \w+/);
});
