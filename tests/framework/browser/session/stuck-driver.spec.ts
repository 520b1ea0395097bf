import { expect, test } from '../../support/browser-test';

test('console lines with half an emoji do not stop the session', async ({ page }) => {
  const lines: string[] = [];
  page.on('console', (message) => lines.push(message.text()));
  await page.evaluate(() => {
    for (let line = 0; line < 20; line++) console.log('🍵'.slice(0, 1));
    console.log('last');
  });
  await expect.poll(() => lines.at(-1)).toBe('last');
});
