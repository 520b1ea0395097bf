import { AxeBuilder } from '@axe-core/webdriverjs';
import { By, locateWith, Select, until, WebDriver, WebElement } from 'selenium-webdriver';
import { expect, test } from '../support/browser-test';

test('driver is a real WebDriver, with no implicit wait; until, Select and alerts work', async ({ driver, site }) => {
  expect(driver).toBeInstanceOf(WebDriver);
  expect((await driver.manage().getTimeouts()).implicit).toBe(0);
  await driver.get(
    site.html(
      '/',
      `<button onclick="document.title = confirm('Sure?')">Go</button>
      <script>setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<select><option>A<option value=b>B</select>'), 100)</script>`,
    ),
  );
  const select = await driver.wait(until.elementLocated(By.css('select')), 10_000);
  await new Select(select).selectByVisibleText('B');
  expect(await select.getAttribute('value')).toBe('b');

  await driver.findElement(By.css('button')).click();
  const alert = await driver.wait(until.alertIsPresent(), 10_000);
  expect(await alert.getText()).toBe('Sure?');
  await alert.accept();
  expect(await driver.wait(until.titleIs('true'), 10_000)).toBe(true);
});

test('axe-core works on driver, and the page is still usable afterwards', async ({ driver, page, show }) => {
  await show('<html lang=en><title>Shop</title><main><h1>Shop</h1><img src="data:,"></main>');
  const { violations } = await new AxeBuilder(driver).withRules(['image-alt', 'document-title']).analyze();
  expect(violations.map(({ id }) => id)).toEqual(['image-alt']);
  await page.getByRole('heading').click();
  expect(page.context().pages()).toEqual([page]);
});

test('page calls leave driver in its frame and tab, and driver calls leave page in its own', async ({
  driver,
  page,
  site,
  show,
}) => {
  site.html('/inner', '<h1>Inner</h1>');
  await show(`<h1 onclick="this.append('!')">Outer</h1><iframe src="${site.otherOrigin}/inner"></iframe>`);
  const driverSees = () => driver.findElement(By.css('h1')).getText();

  await driver.switchTo().frame(0);
  await page.getByRole('heading').click();
  expect(await driverSees()).toBe('Inner');

  await driver.switchTo().newWindow('tab');
  await driver.get(site.html('/second', '<h1>Second</h1>'));
  await page.getByRole('heading').click();
  await expect(page.getByRole('heading')).toHaveText('Outer!!');
  expect(await driverSees()).toBe('Second');

  const inner = await page.frameLocator('iframe').getByRole('heading').webElement();
  expect(inner).toBeInstanceOf(WebElement);
  expect(await inner.getText()).toBe('Inner');
});

test('every By works as a locator', async ({ page, driver, show }) => {
  await show(`<nav><a id="1st" href=#>Black <b>tea</b></a> <a id=green class=leaf name=g href=#>Green tea</a></nav>
    <p id=top>Top</p><p id=middle>Middle</p><p id=bottom>Bottom</p>`);
  const middle = await driver.findElement(By.id('middle'));
  const rows = [
    [By.id('1st'), '1st'],
    [By.name('g'), 'green'],
    [By.className('leaf'), 'green'],
    [By.css('nav > a'), '1st green'],
    [By.xpath('//p[2]'), 'middle'],
    [By.tagName('p'), 'top middle bottom'],
    [By.linkText('Black tea'), '1st'],
    [By.linkText('tea'), ''],
    [By.partialLinkText('tea'), '1st green'],
    [By.js('return document.getElementById(arguments[0])', 'top'), 'top'],
    [{ id: 'bottom' }, 'bottom'],
    [locateWith(By.css('p')).above(By.id('middle')), 'top'],
    [locateWith(By.css('p')).below(middle), 'bottom'],
    [locateWith(By.css('a')).toRightOf(By.id('1st')), 'green'],
    [locateWith(By.css('p')).below(By.id('absent')), ''],
  ] as const;
  for (const [by, ids] of rows) {
    const locator = page.locator(by);
    expect.soft(await locator.evaluateAll((all) => all.map(({ id }) => id).join(' ')), locator.toString()).toBe(ids);
  }
  await expect(page.locator('nav').locator(By.css('b'))).toHaveText('tea');
  expect(await page.evaluate((element) => (element as unknown as Element).id, middle)).toBe('middle');
  await expect(page.locator('#absent').locator(By.xpath('//p[')).click()).rejects.toThrow('malformed selector');
});
