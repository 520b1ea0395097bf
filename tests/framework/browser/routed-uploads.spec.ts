import { writeFileSync } from 'node:fs';
import { expect, test } from '../support/browser-test';

// Chromium reports each zero as six bytes of text, which makes this more than it sends in one message uncompressed.
const SIZE = 38_000_000;

test('a large upload passes a route whole, and the session lives on', async ({ page, site, show }) => {
  test.slow();
  site.route('/up', async (request, response) => response.end(String(Buffer.concat(await request.toArray()).length)));
  await show('<title>Alive</title>');
  let seen: Buffer | null = null;
  await page.route('**/up', (route, request) => {
    seen = request.postDataBuffer();
    return route.continue();
  });
  const sending = `fetch('/up', { method: 'PUT', body: new Uint8Array(${SIZE}) }).then((response) => response.text())`;
  expect(await page.evaluate(sending)).toBe(String(SIZE));
  expect(Buffer.alloc(SIZE).equals(seen!)).toBe(true);
  await expect(page).toHaveTitle('Alive');
});

test("a file that Selenium's `sendKeys` chose is in a routed form", async ({ page, driver, show }, info) => {
  writeFileSync(info.outputPath('note.txt'), 'from the disk');
  await page.route('**/up', (route, request) =>
    route.fulfill({ contentType: 'text/plain', body: request.postData()! }),
  );
  await show(
    '<form method=post action=/up enctype=multipart/form-data><input name=f type=file><button>Post</button></form>',
  );
  await driver.findElement({ name: 'f' }).sendKeys(info.outputPath('note.txt'));
  await page.getByText('Post').click();
  await expect(page.locator('body')).toContainText('from the disk');
});
