import { expect, test } from 'drivewright';
import { By } from 'selenium-webdriver';

//! request, late answer: /swagger.json
test('lists the operations', async ({ driver, baseURL }) => {
  await driver.get(`${baseURL}/docs/`);
  await driver.sleep(1200);
  expect(await driver.findElements(By.css('.opblock'))).toHaveLength(5);
});
