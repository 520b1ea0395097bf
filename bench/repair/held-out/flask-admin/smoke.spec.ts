import { expect } from 'drivewright';
import { By } from 'selenium-webdriver';
import { locators, test } from './pages';

//! old: replace input[value=Save] => <input type="submit" class="btn btn-primary" name="_draft" value="Save Draft">
test('a book can be saved', async ({ page }) => {
  await page.goto('/admin/book/edit/?id=2');
  await page.locator('input[value="Save"]').click();
  await expect(page).toHaveTitle(/^Book/);
});

//! old: remove a[href*="edit/?id=5&"]
test('a book can be opened', async ({ page }) => {
  await page.goto('/admin/book/');
  await page.getByRole('row', { name: 'Bleak House' }).getByTitle('Edit Record').click();
  await expect(page).toHaveURL(/id=\d/);
});

//! old: replace a[title=Export] => <a href="/admin/book/" title="Import">Import</a>
test('the list can be exported', async ({ page }) => {
  await page.goto('/admin/book/');
  await expect(page.locator(locators.get('export'))).toHaveAttribute('href', /book/);
});

//! old: remove //tr[td/input[@value="16"]]
test('a book can be selected', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/book/`);
  await driver.findElement(By.css('input[name="rowid"][value="16"]')).click();
  expect(await driver.findElements(By.css('input:checked'))).toHaveLength(1);
});

//! old: remove a[title="Create New Record"]
test('the form for a new book opens', async ({ page, books }) => {
  await books.open();
  await books.create.click();
  await expect(page).toHaveTitle(/Bookshop/);
});

//! new: remove input[name=_continue_editing]
test('a book can be saved without leaving', async ({ page }) => {
  await page.goto('/admin/book/edit/?id=2');
  await page.locator('.controls input[name="_continue_editing"]').click();
  await expect(page.getByText('Record was successfully saved')).toBeVisible();
});

//! new: replace //a[normalize-space()="Cancel"] => <a href="/admin/book/" class="btn btn-danger" role="button">Delete</a>
test('the form can be left', async ({ page }) => {
  await page.goto('/admin/book/edit/?id=2');
  await page.locator('//div[@class="controls"]/a').click();
  await expect(page).toHaveURL('/admin/book/');
});

//! new: remove //tr[normalize-space(td[3])="Hard Times"]
test('a book can be removed', async ({ page }) => {
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto('/admin/book/');
  await page.locator('tr:has-text("Hard Times") .icon-trash').click();
  await expect(page.getByText('Record was successfully deleted')).toBeVisible();
});

//! new: replace //div[input[@id="in_stock"]] => <div class="form-group"><label for="archived" class="col-form-label">Archived</label><input id="archived" name="archived" type="checkbox" value="y"></div>
test('a book can be marked as in stock', async ({ page }) => {
  await page.goto('/admin/book/new/');
  await page.locator('.controls #in_stock').check();
  await expect(page.getByRole('checkbox')).toBeChecked();
});

//! new: remove //li[a[@href="/admin/author/"]]
test('the authors can be reached', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/`);
  await driver.findElement(By.xpath('//div[@class="navbar-inner"]//a[text()="Author"]')).click();
  expect(await driver.getTitle()).toContain('Bookshop');
});

//! new: replace a[title="Sort by In Stock"] => In Stock
test('the list can be sorted by stock', async ({ page }) => {
  await page.goto('/admin/book/');
  await page.locator('.cf th.col-in_stock a').click();
  await expect(page).toHaveURL(/sort=/);
});
