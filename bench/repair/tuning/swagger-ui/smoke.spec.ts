import { expect } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';
import { locators, test } from './pages';

//! old: remove #operations-books-getBook
test('reading a book is documented', async ({ page }) => {
  await page.goto('/docs/');
  await page.locator('#operations-books-getBook .opblock-summary').click();
  await expect(page.getByText('Try it out')).toBeVisible();
});

//! old: replace .btn-clear => <button class="btn btn-retry opblock-control__btn">Retry</button>
test('an answer can be cleared', async ({ page, docs }) => {
  await docs.open();
  await page.getByText('List books').click();
  await page.getByText('Try it out').click();
  await page.getByText('Execute').click();
  await docs.clear.click();
  await expect(page.getByText('Execute')).toBeVisible();
});

//! old: replace #operations-orders-placeOrder => <div id="operations-orders-cancelOrder" class="opblock opblock-post"><div class="opblock-summary opblock-summary-post"><span class="opblock-summary-method">POST</span><span class="opblock-summary-path"><a class="nostyle"><span>/orders/cancel</span></a></span><div class="opblock-summary-description">Cancel an order</div></div></div>
test('ordering is documented', async ({ page }) => {
  await page.goto('/docs/');
  await expect(page.locator(locators.get('order summary'))).toContainText('order');
});

//! old: remove //div[@class="wrapper"][section/input[@name="username"]]
test('staff can type their name', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/docs/`);
  await driver.wait(until.elementLocated(By.css('.btn.authorize')), WAIT_MS).click();
  await driver.wait(until.elementLocated(By.name('username')), WAIT_MS).sendKeys('clerk');
  expect(await driver.getTitle()).toBe('Bookshop API');
});

//! old: replace .download-url-button => <button type="button" class="upload-url-button button">Export</button>
test('another description can be explored', async ({ page }) => {
  await page.goto('/docs/');
  await page.getByRole('button', { name: 'Explore' }).click();
  await expect(page.getByText('Look up and order books.')).toBeVisible();
});

//! new: remove #operations-books-removeBook .authorization__btn
test('removing a book asks for a key', async ({ page }) => {
  await page.goto('/docs/');
  await page.locator('#operations-books-removeBook .unlocked').click();
  await expect(page.getByText('Available authorizations')).toBeVisible();
});

//! new: remove #model-Book
test('the book model is listed', async ({ page }) => {
  await page.goto('/docs/');
  await page.locator('.model-title__text', { hasText: 'Book' }).click();
  await expect(page.locator('section.models')).toBeVisible();
});

//! new: replace .info__tos => <div class="info__privacy"><a target="_blank" class="link" href="/privacy">Privacy policy</a></div>
test('the terms are linked', async ({ page }) => {
  await page.goto('/docs/');
  await expect(page.locator('a[href="/terms"]')).toHaveAttribute('target', '_blank');
});

//! new: remove .operation-filter-input
test('the filter takes text', async ({ page }) => {
  await page.goto('/portal');
  const filter = page.frameLocator('#reference').locator('input[placeholder="Filter by tag"]');
  await filter.fill('books');
  await expect(filter).toHaveValue('books');
});

//! new: remove form:has(#api_key_value) [type=submit]
test('a key can be applied', async ({ page }) => {
  await page.goto('/docs/');
  await page.locator('.btn.authorize').click();
  await page.locator('//form[.//h4="Api key authorization"]//button').click();
  await expect(page).toHaveTitle('Bookshop API');
});

//! new: replace tr[data-param-name=title] => <tr data-param-name="author"><td class="parameters-col_name"><div class="parameter__name">author</div><div class="parameter__type">string</div></td><td class="parameters-col_description"><div class="markdown"><p>Part of a name</p></div><input type="text" placeholder="author"></td></tr>
test('a title can be searched for', async ({ page }) => {
  await page.goto('/docs/');
  await page.getByText('List books').click();
  await page.getByText('Try it out').click();
  await page.getByPlaceholder('title - Part of a title').fill('Emma');
  await expect(page.getByText('Execute')).toBeEnabled();
});
