import { expect } from 'drivewright';
import { signedOut } from '../../fixtures';
import { locators, test } from './pages';

test.describe('signed out', () => {
  test.use(signedOut);

  test('a wrong password is refused', async ({ login }) => {
    await login.open();
    await login.signIn('admin', 'not-the-password');
    await expect(login.error).toContainText('Please enter the correct username and password');
  });

  test('the admin signs in', async ({ login, dashboard }) => {
    await login.open();
    await login.signIn('admin', 'bench-password');
    await expect(dashboard.userName).toHaveText('admin');
    await expect(dashboard.siteName).toHaveText('Django administration');
  });
});

test('the dashboard leads to the lists', async ({ page, dashboard }) => {
  await dashboard.open();
  await expect(dashboard.section('Shop')).toContainText('Authors');
  await dashboard.listLink('Books').click();
  await expect(page).toHaveURL('/admin/shop/book/');
  await dashboard.open();
  await dashboard.addLink('book').click();
  await expect(page).toHaveURL('/admin/shop/book/add/');
});

test('the dashboard leads to users and groups', async ({ page, dashboard }) => {
  await dashboard.open();
  await expect(page.locator(locators.get('recent actions'))).toHaveText('Recent actions');
  await page.locator(locators.get('change link', { name: 'Users' })).click();
  await expect(page).toHaveURL('/admin/auth/user/');
  await dashboard.open();
  await page.locator(locators.get('groups')).click();
  await expect(page).toHaveTitle(/group/);
});

test('books are found by title', async ({ books }) => {
  await books.open();
  await books.searchBox.fill('the');
  await books.searchButton.click();
  await expect(books.titles).toHaveText(['The Green Ray', 'The Last Man']);
  await expect(books.total).toContainText('2 books');
});

test('a book on the second page is listed', async ({ books }) => {
  await books.open();
  const row = await books.table.findRow({ Title: 'Typhoon' });
  await expect(row.cell('Year')).toHaveText('1902');
});

test('selected books are offered for deletion', async ({ page, books }) => {
  await books.open();
  await books.checkbox('Emma').check();
  await books.action.selectOption('delete_selected');
  await books.go.click();
  await expect(page.getByText('Are you sure you want to delete the selected book?')).toBeVisible();
});

test('a book is edited', async ({ book }) => {
  await book.open();
  await book.title.fill('Emma, a Novel');
  await book.year.fill('1816');
  await book.notes.fill('In three volumes');
  await book.buttons.save.click();
  await expect(book.success).toContainText('“Emma, a Novel” was changed successfully');
});

test('an empty book is refused', async ({ page, books, book }) => {
  await books.open();
  await books.addBook.click();
  await page.locator('//div[@class="submit-row"]/input[1]').click(); //= refused: [name=_save]
  await expect(page.locator('.errornote')).toHaveText('Please correct the errors below.'); //= refused: .alert-danger
  await expect(book.errorOf('title')).toHaveText('This field is required.');
});

test('a book is deleted', async ({ book }) => {
  await book.open();
  await book.deleteLink.click();
  await book.confirmDeletion();
  await expect(book.success).toContainText('“Emma” was deleted successfully');
});

test('the form explains itself and leads back', async ({ page, book }) => {
  await book.open();
  await expect(page.locator('.field-year .help')).toHaveText('The year of the first edition.'); //= book: .field-year .help-block:has-text("first")
  await expect(page.getByAltText('Add', { exact: true })).toBeVisible(); //= book: #add_id_author img
  await expect(page.getByRole('combobox', { name: 'Author:' })).toHaveValue('1'); //= book: #id_author
  await book.breadcrumbs.link('Books').click();
  await expect(page).toHaveURL('/admin/shop/book/');
});

test('a user is added', async ({ page }) => {
  await page.goto('/admin/auth/user/add/');
  await expect(page.locator(locators.get('user name help'))).toContainText('150 characters or fewer');
  await page.locator(locators.get('user name')).fill('reader');
  await page.locator(locators.get('user password')).fill('turn-the-page');
  await page.locator(locators.get('user password again')).fill('turn-the-page');
  await page.locator(locators.get('save user')).click();
  await expect(page).toHaveURL(/user\/\d+\/change/);
});

test('the password is changed', async ({ page }) => {
  await page.goto('/admin/password_change/');
  await page.getByLabel('Old password').fill('bench-password'); //= password: #id_old_password
  await page.getByLabel('New password:').fill('another-password'); //= password: #id_new_password1
  await page.getByLabel('New password confirmation').fill('another-password'); //= password: #id_new_password2
  await page.getByRole('button', { name: 'Change my password' }).click(); //= password: .submit-row input
  await expect(page).toHaveURL(/done/);
});
