import { expect } from 'drivewright';
import { By } from 'selenium-webdriver';
import { signedOut } from '../../fixtures';
import { locators, test } from './pages';

//! old: replace input[name=_save] => <input type="submit" value="Save draft" class="default" name="_draft">
test('a book can be saved', async ({ page }) => {
  await page.goto('/admin/shop/book/2/change/');
  await page.locator('input[name="_save"]').click();
  await expect(page).toHaveTitle(/Select book/);
});

//! old: remove input[name=_continue]
test('a book can be saved without leaving', async ({ page }) => {
  await page.goto('/admin/shop/book/2/change/');
  await page.getByRole('button', { name: 'Save and continue editing' }).click();
  await expect(page.getByText('was changed successfully')).toBeVisible();
});

//! old: remove //tr[th/a="Bleak House"]
test('a book can be selected', async ({ page }) => {
  await page.goto('/admin/shop/book/');
  await page.locator('//tr[th/a="Bleak House"]//input').check();
  await expect(page.locator('.action-counter')).toContainText('1 of');
});

//! old: replace .form-row.field-year => <div class="form-row field-pages"><div><label class="required" for="id_pages">Pages:</label><input type="number" name="pages" class="vIntegerField" required id="id_pages"></div></div>
test('the year can be typed', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/shop/book/add/`);
  const year = await driver.findElement(By.id('id_year'));
  await year.sendKeys('1900');
  expect(await year.getAttribute('value')).toBe('1900');
});

//! old: replace a.historylink => <a href="/admin/shop/book/" class="viewsitelink">View on site</a>
test('the history opens', async ({ page, book }) => {
  await book.open();
  await book.history.click();
  await expect(page).toHaveTitle(/Django site admin/);
});

//! old: remove //li[a[@href="?in_stock__exact=1"]]
test('books in stock can be listed', async ({ page }) => {
  await page.goto('/admin/shop/book/');
  await page.locator(locators.get('in stock filter')).click();
  await expect(page).toHaveURL(/in_stock/);
});

//! new: remove a[href$="/delete/"]
test('a book can be removed', async ({ page }) => {
  await page.goto('/admin/shop/book/2/change/');
  await page.locator('.deletelink-box a').click();
  await expect(page).toHaveURL(/shop\/book/);
});

//! new: replace input[name=_save] => <input type="submit" value="Save as new" class="btn btn-success form-control" name="_saveasnew">
test('an author can be saved', async ({ page }) => {
  await page.goto('/admin/shop/author/2/change/');
  await page.locator('.submit-row .default').click();
  await expect(page).toHaveURL(/shop\/author/);
});

//! new: remove a.addlink[href$="/author/add/"]
test('the form for a new author opens', async ({ page }) => {
  await page.goto('/admin/');
  await page.locator('.model-author .addlink').click();
  await expect(page).toHaveURL(/add/);
});

//! new: replace .alert-success => <div class="alert alert-danger alert-dismissible"><button type="button" class="close">×</button><i class="icon fa fa-ban"></i>The book “<a href="/admin/shop/book/3/change/">Mansfield Park</a>” could not be changed.</div>
test('saving is confirmed', async ({ page }) => {
  await page.goto('/admin/shop/book/3/change/');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.locator('.messagelist .success')).toContainText('Mansfield Park');
});

//! new: remove #content-main form input[type=submit]
test('a deletion can be confirmed', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/shop/book/4/delete/`);
  await driver.findElement(By.xpath('//div[@id="content"]/form/div/input[@type="submit"]')).click();
  expect(await driver.getTitle()).not.toContain('Error');
});

test.describe('signed out', () => {
  test.use(signedOut);

  //! new: replace input[name=username] => <input type="text" name="company" class="form-control" placeholder="Company" required>
  test('the user name can be typed', async ({ page }) => {
    await page.goto('/admin/login/');
    await page.locator('#id_username').fill('admin');
    await expect(page).toHaveTitle(/Log in/);
  });
});
