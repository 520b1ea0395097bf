import { expect } from 'drivewright';
import { By } from 'selenium-webdriver';
import { locators, test } from './pages';

//! old: remove //tr[td/code="year"][td/a="Rename"]
test('the year can be renamed', async ({ page }) => {
  await page.goto('/book/');
  await page.locator(locators.get('rename year')).click();
  await expect(page).toHaveURL(/rename-column/);
});

//! old: replace .nav-tabs a[href$="/drop/"] => <a class="nav-link" href="/book/">Truncate</a>
test('a table can be dropped', async ({ page, structure }) => {
  await structure.open();
  await structure.dropTab.click();
  await expect(page).toHaveTitle(/SQLite Web/);
});

//! old: remove //li[a[@href="/review/"]]
test('the reviews can be opened', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/`);
  await driver.findElement(By.linkText('review')).click();
  expect(await driver.getTitle()).toContain('SQLite Web');
});

//! old: replace //button[.="Import"] => <button class="btn btn-primary" type="submit">Preview</button>
test('an import can be started', async ({ page }) => {
  await page.goto('/author/import/');
  await page.getByRole('button', { name: 'Import' }).click();
  await expect(page).toHaveURL(/import/);
});

//! old: remove //li[a="›"]
test('the next page can be shown', async ({ page }) => {
  await page.goto('/book/content/');
  await page.getByRole('link', { name: '›' }).click();
  await expect(page).toHaveURL(/page=2/);
});

//! new: remove button[name=export_csv]
test('authors can be exported', async ({ page }) => {
  await page.goto('/author/query/');
  await expect(page.getByRole('button', { name: 'Export CSV' })).toBeEnabled();
});

//! new: remove a[href="/author/add-column/"]
test('authors can get a column', async ({ page }) => {
  await page.goto('/author/');
  await page.locator('#columns a').click();
  await expect(page).toHaveURL(/add-/);
});

//! new: remove //tr[td/code="book_title"]
test('the index of titles can be dropped', async ({ page }) => {
  await page.goto('/book/');
  await page.locator('#indexes + table tr', { hasText: 'book_title' }).getByText('Drop').click();
  await expect(page).toHaveURL(/drop-index/);
});

//! new: replace //button[.="Rename column"] => <button class="btn btn-primary" type="submit">Copy column</button>
test('a renaming can be sent', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/author/rename-column/?rename=name`);
  await driver.findElement(By.name('rename_to')).sendKeys('full_name');
  await driver.findElement(By.className('btn-success')).click();
  expect(await driver.getTitle()).toContain('SQLite Web');
});

//! new: replace //thead//a[normalize-space()="name"] => name
test('authors can be sorted by name', async ({ page }) => {
  await page.goto('/author/content/');
  await page.locator('a[href$="ordering=name"]').click();
  await expect(page).toHaveURL(/ordering/);
});

//! new: remove #sqlHelpButton
test('a menu of help opens', async ({ page }) => {
  await page.goto('/author/query/');
  await page.locator('button.btn-info').click();
  await expect(page.locator('.dropdown-menu.show')).toBeVisible();
});
