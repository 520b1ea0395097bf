import { expect } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';
import { locators, test } from './pages';

test('the tabs and the header lead on', async ({ page, structure }) => {
  await structure.open();
  await structure.tab('Query').click();
  await expect(page).toHaveURL('/book/query/');
  await structure.header.database.click();
  await expect(page).toHaveURL('/');
});

test('a column is added', async ({ page, structure }) => {
  await structure.open();
  await structure.addColumn.click();
  await page.getByLabel('Column name').fill('isbn');
  await page.getByLabel('Column type').selectOption('TEXT');
  await page.getByRole('button', { name: 'Add column' }).click();
  await expect(structure.message).toContainText('"isbn" was added');
});

test('an index is added', async ({ page, structure }) => {
  await structure.open();
  await page.locator(locators.get('add index')).click();
  await page.locator(locators.get('indexed columns')).selectOption('author_id');
  await page.getByRole('button', { name: 'Add index' }).click();
  await expect(structure.indexes).toContainRow({ Columns: 'author_id' });
});

test('an index is dropped', async ({ page, structure }) => {
  await structure.open();
  await page.locator(locators.get('drop index', { index: 'book_year' })).click();
  await page.getByRole('button', { name: 'Drop index' }).click();
  await expect(structure.message).toContainText('"book_year" was dropped');
  await page.locator('.alert-dismissable .close').click(); //= dropped: .alert .close
  await expect(page.locator('.alert')).toBeHidden();
});

test('a column is renamed', async ({ page }) => {
  await page.goto('/book/rename-column/?rename=in_stock');
  await expect(page.locator(locators.get('rename note'))).toContainText('cannot conflict');
  await page.getByLabel('Rename to').fill('available');
  await page.locator(locators.get('rename button')).click();
  await expect(page.getByText('was renamed successfully')).toBeVisible();
});

test('the rows are shown', async ({ content }) => {
  await content.open();
  await expect(content.titleOf(3)).toHaveText('Mansfield Park');
});

test('the rows are sorted', async ({ page, content }) => {
  await content.open();
  await content.sortLink('title').click();
  await expect(page).toHaveURL(/ordering/);
  await expect(content.titles).toContainText(['Adam Bede', 'Bleak House', 'Emma']);
});

test('a query is run', async ({ query }) => {
  await query.open();
  await query.sql.fill('SELECT * FROM book WHERE year > 1903');
  await query.execute.click();
  await expect(query.results).toHaveRows([{ title: 'Nostromo' }, { title: 'Victory' }]);
});

test('a query is exported', async ({ page, query }) => {
  await query.open();
  for (const [button, name] of [
    [query.exportJson, /json$/],
    [query.exportCsv, /csv$/],
  ] as const) {
    const download = page.waitForEvent('download');
    await button.click();
    expect((await download).suggestedFilename()).toMatch(name);
  }
});

test('the query page offers help', async ({ page, query }) => {
  await query.open();
  await expect(query.definition).toHaveText('+/- table definition');
  await query.help.click();
  await expect(page.locator('.dropdown-menu.show')).toContainText('create index');
});

test('the import explains itself', async ({ page }) => {
  await page.goto('/book/import/');
  await expect(page.locator('input[type="file"] + .help-block')).toContainText('Supported file types'); //= importing: #id_file + span
  await expect(page.locator('//select/../span[@class="help-block"]')).toContainText('For instance'); //= importing: #id_strict + span
  await expect(page.locator('footer > p > a').first()).toHaveText('Flask'); //= importing: footer a:text-is("Flask")
});

test('the structure is read through Selenium', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/book/`);
  const heading = await driver.findElement(By.xpath('//h3[@id="indexes"]/following-sibling::table//th[last()]')); //= structure: //th[.="Drop?"]
  expect(await heading.getText()).toBe('Drop?');
  const sql = await driver.findElement(By.css('.container .highlight pre')); //= structure: #sql + .highlight pre
  expect(await sql.getText()).toContain('CREATE TABLE book');
  await driver.findElement(By.css('#columns + table tr:nth-child(4) a')).click(); //= structure: a[href$="rename=year"]
  await driver.wait(until.urlContains('rename=year'), WAIT_MS);
});
