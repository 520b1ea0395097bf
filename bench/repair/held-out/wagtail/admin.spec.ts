import { expect } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';
import { locators, test } from './pages';

test('the dashboard sums up the site', async ({ dashboard }) => {
  await dashboard.open();
  await expect(dashboard.userName).toHaveText('admin');
  await expect(dashboard.summary.pages).toContainText('7');
});

test('the sidebar searches and opens its menus', async ({ page, dashboard }) => {
  await dashboard.open();
  await dashboard.search.fill('Austen');
  await dashboard.account.click();
  await expect(page.getByText('Log out')).toBeVisible();
  await dashboard.explorer.click();
  await expect(page.getByText('Welcome to your new Wagtail site!').first()).toBeVisible();
});

test('pages are listed and selected', async ({ page, pages }) => {
  await pages.open();
  await expect(pages.position).toContainText('Page 1 of 1');
  await expect(pages.sortByType).toHaveAttribute('href', /ordering=content_type/);
  await pages.checkbox('Jane Austen').check();
  await expect(page.getByText('1 page selected')).toBeVisible();
});

test('a draft is saved', async ({ page, pages, editor }) => {
  await pages.open();
  await pages.editLink(3).click();
  await editor.title.fill('Miss Austen');
  await editor.saveDraft.click();
  await expect(page.locator('.messages .success')).toContainText('Miss Austen');
});

test('the editor shows the address of a page', async ({ page, editor }) => {
  await editor.open();
  await expect(editor.live).toHaveAttribute('href', '/site/jane-austen/');
  await editor.promoteTab.click();
  await expect(page.locator('#id_slug')).toBeVisible();
});

test('a copy is prepared', async ({ page }) => {
  await page.goto('/admin/pages/3/copy/');
  await expect(page.locator(locators.get('copy parent'))).toHaveText('Welcome to your new Wagtail site!');
  await page.locator(locators.get('copy title')).fill('Cassandra Austen');
  await page.locator(locators.get('copy slug')).fill('cassandra-austen');
  await expect(page.locator(locators.get('copy title'))).toHaveValue('Cassandra Austen');
});

test('a user is found', async ({ users }) => {
  await users.open();
  await expect(users.statusOf('clerk')).toHaveText('Active');
  await users.search.pressSequentially('gue');
  await expect(users.table).toHaveRows([{ Username: 'guest' }]);
});

test('a user is edited', async ({ page, users, user }) => {
  await users.open();
  await users.link('clerk').click();
  await user.firstName.fill('Bob');
  await user.lastName.fill('Cratchit');
  await user.save.click();
  await expect(page.locator('.messages .success')).toContainText('updated');
});

test('a redirect on the second page is listed', async ({ redirects }) => {
  await redirects.open();
  const row = await redirects.table.findRow({ From: '/victory' });
  await expect(row.cell('To')).toHaveText('http://127.0.0.1/books/22');
});

test('a collection is added', async ({ page }) => {
  await page.goto('/admin/collections/');
  await page.locator(locators.get('add collection')).click();
  await page.locator(locators.get('collection name')).fill('Maps');
  await page.locator(locators.get('collection parent')).selectOption('1');
  await page.locator(locators.get('create collection')).click();
  await expect(page.locator('.messages .success')).toContainText("'Maps' created");
});

test('a deletion names its page', async ({ page }) => {
  await page.goto('/admin/pages/3/delete/');
  await expect(page.locator('.header-title h1 span')).toHaveText('Jane Austen'); //= deleting: .w-header__subtitle
});

test('the forms for users open through Selenium', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/users/`);
  const level = await driver.findElement(By.xpath('//tr[td[@id="user_1_title"]]/td[@class="level"]')); //= users: //tr[td[@class="username"][normalize-space()="admin"]]/td[@class="level"]
  expect(await level.getText()).toBe('Admin');
  await driver.findElement(By.css('a[href="/admin/users/add/"]')).click(); //= users: a[href="/admin/users/new/"]
  await driver.wait(until.elementLocated(By.id('id_username')), WAIT_MS);
  await driver.findElement(By.css('.tab-nav a[href="#roles"]')).click(); //= user: #tab-label-roles
  await driver.wait(until.elementIsVisible(driver.findElement(By.id('id_is_superuser'))), WAIT_MS);
});
