import { expect, test } from 'drivewright';
import { By } from 'selenium-webdriver';
import { resetData } from '../../fixtures';

test.beforeAll(resetData);

//! order, spoilt by a row that a later test leaves: inserts an author
test('lists the newest author first', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/author/content/?ordering=-1`);
  expect(await driver.findElement(By.css('#content tbody tr')).getText()).toContain('Joseph Conrad');
});

test('lists the oldest author first', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/author/content/?ordering=1`);
  expect(await driver.findElement(By.css('#content tbody tr')).getText()).toContain('Jane Austen');
});

test('inserts an author', async ({ page }) => {
  await page.goto('/author/insert/');
  await page.locator('#id_name').fill('Elizabeth Gaskell');
  await page.locator('#content .btn-primary[type=submit]').click();
  await expect(page.locator('.alert-success')).toContainText('Successfully inserted');
});
