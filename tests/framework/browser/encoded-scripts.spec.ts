// Scripts and styles that are given by their path are decoded as every other file is.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'drivewright';

test('a script or a style in UTF-16 is read by its mark, and one in a code page is refused', async ({ page }, info) => {
  const save = (text: string, encoding: BufferEncoding) => {
    writeFileSync(info.outputPath('file'), text, encoding);
    return { path: info.outputPath('file') };
  };
  await page.addInitScript(save('\uFEFFwindow.early = "Zoë\0"', 'utf16le'));
  await page.goto('data:text/html,<p>Tea');
  await page.addScriptTag(save('\uFEFFwindow.late = "王"', 'utf16le'));
  await page.addStyleTag(save('\uFEFFp { font-family: Zoë }', 'utf16le'));
  expect(await page.evaluate('early + late')).toBe('Zoë\0王');
  await expect(page.locator('p')).toHaveCSS('font-family', 'Zoë');

  await expect(page.addInitScript(save('"Zoë"', 'latin1'))).rejects.toThrow('file:1: this is not UTF-8');
  await expect(page.addScriptTag(save('"Al"', 'utf16le'))).rejects.toThrow('UTF-16 without a byte-order mark');
});
