import { expect, test } from 'drivewright';
import { By } from 'selenium-webdriver';

const TEAS = ['Assam', 'Bancha', 'Ceylon', 'Darjeeling', 'Earl Grey', 'Fujian'];

//! request, late image: /photos/teapot-blue.svg
test('shows the photo of the chosen colour', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/teapot`);
  await driver.findElement(By.css('button')).click();
  await driver.sleep(250);
  expect(await driver.executeScript('return document.images[0].naturalWidth')).toBe(120);
});

//! request, pages are appended as they come: /api/teas?page=2
test('loads the whole list', async ({ page }) => {
  await page.goto('/teas');
  for (let more = 0; more < 2; more++) await page.getByRole('button').click();
  await expect(page.getByRole('listitem')).toHaveText(TEAS);
});

test('loads the list page by page', async ({ page }) => {
  await page.goto('/teas');
  for (const count of [4, 6]) {
    await page.getByRole('button').click();
    await expect(page.getByRole('listitem')).toHaveCount(count);
  }
  expect(await page.getByRole('listitem').allTextContents()).toEqual(TEAS);
});

//! pause, carousel
test('opens the first offer', async ({ page }) => {
  await page.goto('/offers');
  await expect(page.getByRole('heading')).toBeVisible(); //<
  await page.getByRole('button', { name: 'Shop now' }).click(); //<
  await expect(page.getByRole('status')).toHaveText('Offers on Assam');
});

test('opens the offer at which the slides stopped', async ({ page }) => {
  await page.goto('/offers');
  await page.getByRole('button', { name: 'Stop the slides' }).click();
  const tea = await page.getByRole('heading').textContent();
  await page.getByRole('button', { name: 'Shop now' }).click();
  expect(await page.getByRole('status').textContent()).toBe(`Offers on ${tea}`);
});
