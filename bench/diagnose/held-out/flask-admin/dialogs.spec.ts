import { expect, test, type Page } from 'drivewright';

/** Bootstrap ignores Escape until the dialog has slid in, which is when it takes the focus. */
async function lookAtFirstAuthor(page: Page) {
  await page.goto('/admin/author/');
  await page.getByTitle('Edit Record').first().click();
  await expect(page.locator('.modal input[name=name]')).toHaveValue('Jane Austen');
  await expect(page.locator('#fa_modal_window')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.locator('.modal-backdrop')).toHaveCount(0);
}

//! request, a dialog shows its last form until the next comes: /admin/author/edit/
test('opens one author after another', async ({ page }) => {
  await lookAtFirstAuthor(page);
  await page.getByTitle('Edit Record').nth(1).click();
  await expect(page.locator('#fa_modal_window')).toBeFocused();
  expect(await page.locator('.modal input[name=name]').inputValue()).toBe('Charles Dickens');
});

test('waits for the form of the next author', async ({ page }) => {
  await lookAtFirstAuthor(page);
  await page.getByTitle('Edit Record').nth(2).click();
  await expect(page.locator('.modal input[name=name]')).toHaveValue('George Eliot');
});

test('reads the oldest book once the sorted list has loaded', async ({ page }) => {
  await page.goto('/admin/book/');
  await page.getByTitle('Sort by Year').click();
  await page.waitForURL(/sort=/);
  expect(await page.locator('td.col-title').first().innerText()).toContain('Mansfield Park');
});
