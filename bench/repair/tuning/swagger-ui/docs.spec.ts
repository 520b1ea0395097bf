import { expect } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';
import { locators, test } from './pages';

test('the API is introduced', async ({ page, docs }) => {
  await docs.open();
  await expect(page.locator(locators.get('title'))).toContainText('Bookshop API');
  await expect(page.locator(locators.get('version'))).toHaveText('1.4.0');
  await expect(page.locator(locators.get('description'))).toHaveText('Look up and order books.');
});

test('the legal links are there', async ({ page, docs }) => {
  await docs.open();
  await expect(page.locator(locators.get('terms'))).toHaveText('Terms of service');
  await expect(page.locator(locators.get('licence'))).toHaveText('MIT');
});

test('the logo is shown', async ({ docs }) => {
  await docs.open();
  await expect(docs.logo).toBeVisible();
});

test('operations are filtered by tag', async ({ page, docs }) => {
  await docs.open();
  await expect(docs.tags).toHaveText(['books', 'orders']);
  await expect(page.locator(locators.get('tag heading', { tag: 'books' }))).toContainText('The catalogue');
  await docs.filter.fill('orders');
  await expect(page.locator('.opblock')).toHaveCount(1);
});

test('a tag is collapsed and a model is opened', async ({ page, docs }) => {
  await docs.open();
  await docs.collapseButton('books').click();
  await expect(page.locator('.opblock')).toHaveCount(1);
  await page.locator(locators.get('model', { model: 'Order' })).click();
  await expect(page.locator('section.models')).toContainText('Order');
});

test('a book is read', async ({ docs }) => {
  await docs.open();
  await docs.operation('Read a book').click();
  await docs.tryOut.click();
  await docs.bookId.fill('2');
  await expect(docs.bookId).toHaveAttribute('value', '2');
  await docs.execute.click();
  await expect(docs.status).toHaveText('200');
  await expect(docs.body).toContainText('Bleak House');
  await expect(docs.curl).toContainText('/api/books/2');
});

test('the responses are documented', async ({ page, docs }) => {
  await docs.open();
  await page.getByText('Read a book').click();
  await expect(docs.meaningOf('404')).toHaveText('There is no such book');
  await expect(docs.responses).toContainRow({ Code: '404' });
  await page.locator('a.tablinks[data-name="model"]').click(); //= reading: button[data-name=model]
  await expect(page.locator('.tabitem.active')).toHaveText('Model');
});

test('a query is typed', async ({ page, docs }) => {
  await docs.open();
  await page.getByText('List books').click();
  await docs.tryOut.click();
  await page.getByPlaceholder('Part of a title').fill('Emma'); //= listing: tr[data-param-name=title] input
  const order = page.locator('td.col.parameters-col_description select'); //= listing: tr[data-param-name=order] select
  await order.selectOption('year');
  await expect(order).toHaveValue('year');
});

test('a body can be edited', async ({ page, docs }) => {
  await docs.open();
  await page.locator('#operations-books-addBook .opblock-summary-post').click(); //= docs: #operations-books-addBook .opblock-summary
  await docs.tryOut.click();
  await page.getByText('Example Value').click(); //= adding: button[data-name=example]
  await expect(page.locator('.body-param__text')).toHaveValue(/Emma/);
});

test('a key is entered', async ({ page, docs }) => {
  await docs.open();
  await docs.authorize.click();
  await docs.keyForm.value.fill('demo-key');
  await docs.keyForm.submit.click();
  await expect(page.getByText('Logout')).toBeVisible();
});

test('the portal shows the reference', async ({ page, portal }) => {
  await portal.open();
  await expect(portal.heading).toContainText('Bookshop API');
  await portal.listBooks.click();
  await portal.lock.click();
  await expect(page.frameLocator('#reference').getByText('Available authorizations')).toBeVisible();
});

test('the page is read through Selenium', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/docs/`);
  const about = await driver.wait(until.elementLocated(By.css('h4#operations-tag-orders small')), WAIT_MS); //= docs: #operations-tag-orders small
  expect(await about.getText()).toBe('Buying books');
  const models = await driver.findElement(By.xpath('//section[contains(@class, "models")]/h4/span')); //= docs: .models-control span
  expect(await models.getText()).toBe('Models');
  await driver.findElement(By.css('.opblock-post .authorization__btn.unlocked')).click(); //= docs: #operations-orders-placeOrder .authorization__btn
  await driver.wait(until.elementLocated(By.name('username')), WAIT_MS);
});
