import { expect } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';
import { locators, test } from './pages';

test('the menu leads to the authors', async ({ page, books }) => {
  await books.open();
  await expect(books.menu.brand).toHaveText('Bookshop');
  await books.menu.link('Author').click();
  await expect(page).toHaveTitle(/^Author/);
});

test('books are found by title', async ({ page, books }) => {
  await books.open();
  await books.search.fill('the');
  await page.keyboard.press('Enter');
  await expect(books.count).toHaveText('List (2)');
  await expect(books.titles).toHaveText(['The Green Ray', 'The Last Man']);
  await books.clearSearch.click();
  await expect(books.count).toHaveText('List (22)');
});

test('a filter is added and removed', async ({ page, books }) => {
  await books.open();
  await page.getByText('Add Filter').click();
  await books.filterBy('Title').click();
  await expect(page.locator('.filter-val')).toBeVisible();
  await books.removeFilter.click();
  await expect(page.locator('.filter-val')).toHaveCount(0);
});

test('a book on the second page is listed', async ({ books }) => {
  await books.open();
  const row = await books.table.findRow({ Title: 'Typhoon' });
  await expect(row.cell('Year')).toHaveText('1902');
});

test('selected books are deleted', async ({ page, books }) => {
  page.on('dialog', (dialog) => dialog.accept());
  await books.open();
  await page.locator('thead.cf input[type="checkbox"]').check(); //= books: .action-rowtoggle
  await books.withSelected.click();
  await books.deleteSelected.click();
  await expect(books.message).toContainText('12 records were successfully deleted');
});

test('one book is deleted', async ({ page, books }) => {
  page.on('dialog', (dialog) => dialog.accept());
  await books.open();
  await books.deleteButton('Emma').click();
  await expect(books.message).toContainText('Record was successfully deleted');
  await books.dismissMessage();
  await expect(books.message).toBeHidden();
});

test('a book is edited', async ({ books, book }) => {
  await books.open();
  await books.editLink(1).click();
  await book.field('Title').fill('Emma, a Novel');
  await book.field('Year').fill('1816');
  await book.save.click();
  await expect(books.table).toContainRow({ Title: 'Emma, a Novel', Year: 1816 });
});

test('an edit is cancelled', async ({ page, book }) => {
  await book.open();
  await expect(book.activeTab).toHaveText('Edit');
  await expect(book.yearHelp).toHaveText('The year of the first edition.');
  await book.cancel.click();
  await expect(page).toHaveURL(/book\/(\?|$)/);
});

test('the details of a book are filtered', async ({ page, books }) => {
  await books.open();
  await page.locator(locators.get('sort by year')).click();
  await expect(page).toHaveURL(/sort=2/);
  await page.locator(locators.get('view book', { title: 'Emma' })).click();
  await page.locator('.input-prepend input').pressSequentially('year'); //= details: #fa_filter
  await expect(page.locator('.searchable tr:visible')).toHaveCount(1);
});

test('an author is added in a dialog', async ({ page }) => {
  await page.goto('/admin/author/');
  await page.getByRole('link', { name: 'Create' }).click();
  await expect(page.locator(locators.get('dialog title'))).toHaveText('Create New Record');
  await page.locator(locators.get('dialog name')).fill('Anne Brontë');
  await page.locator(locators.get('dialog save')).click();
  await expect(page.getByRole('cell', { name: 'Anne Brontë' })).toBeVisible();
});

test('the dialog has a close button', async ({ page }) => {
  await page.goto('/admin/author/');
  await page.getByRole('link', { name: 'Create' }).click();
  await expect(page.locator('#name')).toBeVisible();
  await page.locator(locators.get('dialog close')).hover();
  await expect(page.getByRole('dialog')).toContainText('Name');
});

test('a book is added through Selenium', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/book/`);
  await driver.findElement(By.css('ul.actions-nav > li:nth-child(2) > a')).click(); //= books: [title="Create New Record"]
  await driver.wait(until.elementLocated(By.id('title')), WAIT_MS).sendKeys('Kidnapped');
  await driver.findElement(By.xpath('//div[@class="controls"]//textarea')).sendKeys('Signed'); //= book: #notes
  await driver.findElement(By.css('form.form-horizontal input[name="_add_another"]')).click(); //= book: [name=_add_another]
  const message = await driver.wait(until.elementLocated(By.className('alert-success')), WAIT_MS);
  expect(await message.getText()).toContain('Record was successfully created');
});

test('the list is searched through Selenium', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/book/`);
  await driver.findElement(By.xpath('//div[@class="pagination"]//a[text()="2"]')).click(); //= books: //a[@class="page-link"][.="2"]
  await driver.wait(until.urlContains('page=1'), WAIT_MS);
  await driver.findElement(By.css('input[type="search"]')).sendKeys('Emma\n'); //= books: [name=search]
  await driver.wait(until.urlContains('search=Emma'), WAIT_MS);
  expect(await driver.findElements(By.css('td.col-title'))).toHaveLength(1);
});
