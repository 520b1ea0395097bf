import { expect } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { test, WAIT_MS } from '../../fixtures';

const list = {
  yearHeader: By.css('th.column-year a'), //= books: //thead//a[normalize-space()="Year"]
  showAll: By.className('showall'), //= books: a[href="?all="]
  secondPage: By.xpath('//p[@class="paginator"]/a[text()="2"]'), //= books: a.page-link.end
};

test('the list is sorted, paged and shown whole', async ({ driver, baseURL }) => {
  for (const [control, query] of [
    [list.yearHeader, 'o=3'],
    [list.secondPage, 'p=2'],
    [list.showAll, 'all='],
  ] as const) {
    await driver.get(`${baseURL}/admin/shop/book/`);
    await driver.findElement(control).click();
    await driver.wait(until.urlContains(query), WAIT_MS);
  }
  expect(await driver.findElements(By.css('#result_list tbody tr'))).toHaveLength(22);
});

test('a book has a history', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/admin/shop/book/1/change/`);
  const inStock = await driver.findElement(By.css('.checkbox-row input')); //= book: #id_in_stock
  expect(await inStock.isSelected()).toBe(true);
  await driver.findElement(By.linkText('HISTORY')).click(); //= book: a[href$="/history/"]
  await driver.wait(until.titleContains('Change history'), WAIT_MS);
});
