// The summary finds a cause by reading an error's text, so it has to keep up with the errors that calls really throw.
import { By } from 'selenium-webdriver';
import { causeOf } from '../../../src/report/summary/cause';
import { expect, test } from '../support/browser-test';

const causeOfCall = (call: Promise<unknown>) =>
  call.then(
    () => 'it passed',
    (error: Error) => causeOf({ message: String(error) }),
  );

test('calls of different kinds that one fault stops get one cause', async ({ page, driver }) => {
  await page.setContent('<a>1</a> <a>2</a>');
  const [absent, twice, soon] = [page.getByText('Pay'), page.locator('a'), { timeout: 1500 }];
  const calls = [
    absent.click(soon),
    expect(absent).toHaveText('Pay', soon),
    twice.click(),
    expect(twice).toBeVisible(),
  ];
  expect(await Promise.all(calls.map(causeOfCall))).toEqual([
    ...Array(2).fill("No element matches getByText('Pay')"),
    ...Array(2).fill("Several elements match locator('a')"),
  ]);
  expect(await causeOfCall(driver.findElement(By.css('#pay')))).toBe('No element matches #pay');
});
