import { expect } from 'drivewright';
import { By } from 'selenium-webdriver';
import { locators, test } from './pages';

//! old: remove //tr[.//a[normalize-space()="Covers"]]
test('the covers can be opened', async ({ page }) => {
  await page.goto('/admin/collections/');
  await page.locator(locators.get('covers')).click();
  await expect(page).toHaveURL(/collections\/\d/);
});

//! old: remove a[href="/admin/redirects/add/"]
test('a redirect can be added', async ({ page, redirects }) => {
  await redirects.open();
  await redirects.add.click();
  await expect(page).toHaveURL(/redirects\/\w+/);
});

//! old: replace input[value="Yes, delete it"] => <input type="submit" value="Yes, unpublish it" class="button serious">
test('a page can be deleted', async ({ page }) => {
  await page.goto('/admin/pages/4/delete/');
  await page.getByRole('button', { name: 'Yes, delete it' }).click();
  await expect(page).toHaveTitle(/Exploring/);
});

//! old: replace input[value="Copy this page"] => <input type="submit" value="Move this page" class="button">
test('a copy can be sent', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/pages/4/copy/`);
  await driver.findElement(By.css('input[value="Copy this page"]')).click();
  expect(await driver.getTitle()).toContain('Wagtail');
});

//! old: remove //li[div/label[@for="id_password2"]]
test('a password can be repeated', async ({ page }) => {
  await page.goto('/admin/users/3/');
  await page.getByLabel('Password confirmation').fill('once-more');
  await expect(page).toHaveTitle(/editor/);
});

//! new: remove //tr[.//a[@href="/admin/pages/4/edit/"]]
test('the page of Dickens can be edited', async ({ page }) => {
  await page.goto('/admin/pages/2/');
  await page.locator('td#page_4_title .title-wrapper a').click();
  await expect(page).toHaveTitle(/Editing Page/);
});

//! new: replace .action-save => <button type="submit" name="action-publish" value="action-publish" class="button button-longrunning"><em>Publish</em></button>
test('a page can be saved', async ({ page }) => {
  await page.goto('/admin/pages/5/edit/');
  await page.locator('.dropdown-button > button').click();
  await expect(page.locator('.messages .success')).toBeVisible();
});

//! new: remove //li[.//input[@id="id_email"]]
test('an address can be typed', async ({ page }) => {
  await page.goto('/admin/users/');
  await page.getByRole('link', { name: 'Add a user' }).click();
  await page.getByLabel('Email:').fill('reader@example.test');
  await expect(page).toHaveTitle(/user/i);
});

//! new: remove main input#id_q
test('redirects can be searched', async ({ page }) => {
  await page.goto('/admin/redirects/');
  await page.getByPlaceholder('Search redirects').fill('emma');
  await expect(page.getByText('/emma')).toBeVisible();
});

//! new: replace a[href="/admin/users/new/"] => <a href="/admin/groups/new/" class="w-header-button button">Add a group</a>
test('a user can be added', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/users/`);
  await driver.findElement(By.css('.actionbutton .bicolor')).click();
  expect(await driver.getTitle()).toContain('Wagtail');
});

//! new: remove //main//li[a[@href="/admin/documents/"]]
test('the documents are counted', async ({ page }) => {
  await page.goto('/admin/');
  await expect(page.locator('.stats a[href$="/documents/"]')).toContainText('0');
});
