import { expect, test } from '../support/browser-test';
import { internal } from '../support/internals';

test('a password that the keyboard types into a frame becomes a secret', async ({ page, show, site, browserName }) => {
  site.html('/frame', '<input id=name><input id=password type=password>');
  await show(`<iframe src="${site.otherOrigin}/frame"></iframe>`);
  for (const id of ['name', 'password']) {
    await page.frameLocator('iframe').locator(`#${id}`).click();
    await page.keyboard.type(`${browserName}-${id}`);
  }
  const { redact } = internal('base/secrets.js');
  expect(redact(`${browserName}-name ${browserName}-password`)).toBe(`${browserName}-name ***`);
});
