import { readdirSync } from 'node:fs';
import { expect, test } from '../support/project';

const spec = `
import { expect, test } from 'drivewright';
test('looks', async ({ page }) => {
  await page.setContent(\`<style>@keyframes spin { to { rotate: 1turn } }</style>
    <h1 style="color:\${process.env.COLOUR}">\${process.env.COLOUR} tea</h1>
    <p style="width:300px">\${Math.random()}</p><input autofocus>
    <div style="width:50px;height:50px;background:teal;animation:spin 1s infinite"></div>
    <i style="display:block;width:5px;height:5px;background:\${process.env.SPECK}"></i>\`);
  await expect.soft(page).toHaveScreenshot('page.png', { mask: [page.locator('p')] });
  await expect.soft(page.locator('h1')).toHaveScreenshot();
  await expect.soft(page.locator('h1')).toMatchAriaSnapshot({ name: 'heading.aria.yml' });
  await expect(page.locator('p')).toBeVisible();
  expect(await page.evaluate(() => [document.documentElement.children.length, document.getAnimations().length])).toEqual([2, 1]);
});`;

test('snapshots are stored, compared within the configured limits, and shown with a diff', async ({ project }) => {
  project.write({
    'looks.spec.ts': spec,
    'playwright.config.ts': `import { defineConfig } from 'drivewright';
      export default defineConfig({
        reporter: [['list'], ['allure-playwright'], ['drivewright/reporter']],
        expect: { toHaveScreenshot: { maxDiffPixels: 30 } },
        projects: [{ name: 'chrome' }, { name: 'firefox', use: { browserName: 'firefox' } }],
        workers: 1,
      });`,
  });
  const stored = await project.runTests(['--update-snapshots'], { COLOUR: 'green', SPECK: 'white' });
  expect(stored.output).toContain('2 passed');
  expect(readdirSync(project.path('looks.spec.ts-snapshots'))).toEqual(
    expect.arrayContaining([
      'heading.aria.yml',
      `looks-1-chrome-${process.platform}.png`,
      `page-firefox-${process.platform}.png`,
    ]),
  );

  expect((await project.runTests([], { COLOUR: 'green', SPECK: 'black' })).output).toContain('2 passed');

  const changed = await project.runTests(['--project=chrome'], { COLOUR: 'red', SPECK: 'white' });
  expect(changed.output).toContain('expect(page).toHaveScreenshot(): the pictures differ');
  expect(changed.output).toContain('Received: - heading "red tea" [level=1]');
  const results = JSON.stringify(project.allureResults());
  expect(results).toContain('application/vnd.allure.image.diff');
  expect(results, 'the reporter waited for the result, and finished it').toContain(
    '"name":"expect.soft(page).toHaveScreenshot',
  );
});
