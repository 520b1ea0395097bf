import { expect, test } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { WAIT_MS } from '../../fixtures';

let ticket: string;

test('opens a ticket', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/tickets`);
  await driver.findElement(By.css('button')).click();
  const output = await driver.findElement(By.css('output'));
  await driver.wait(until.elementTextMatches(output, /\d/), WAIT_MS);
  ticket = await output.getText();
});

//! order, needs another test: opens a ticket
test('shows the state of the ticket', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/ticket?id=${ticket}`);
  expect(await driver.findElement(By.css('h1')).getText()).toBe('Open');
});
