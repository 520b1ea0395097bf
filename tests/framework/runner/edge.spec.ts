// Edge's own ways, through a stand-in that behaves as the reports of them say.
import { join } from 'node:path';
import { installedChromium } from '../support/installed-chromium';
import { expect, repoRoot, test, type Project } from '../support/project';
import type { Site } from '../support/site';

function runOnEdge(project: Project, site: Site, quirks: string, tests: string) {
  site.html('/', '<a href="data:,tea" download>Get</a><textarea></textarea>');
  let version = 0;
  site.route('/cached', (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=600' }).end(String(++version)),
  );
  project.configure({
    timeout: 60_000,
    use: {
      channel: 'msedge',
      baseURL: site.origin,
      driverPath: join(repoRoot, 'tests/framework/support/fake-msedgedriver.mjs'),
      launchOptions: { executablePath: installedChromium(), env: { EDGE_QUIRKS: quirks } },
    },
  });
  project.write({
    'edge.spec.ts': `import { test, expect } from 'drivewright';
      for (const round of ['1', '2', '3']) test('begins clean ' + round, async ({ page, context, driver }) => {
        await page.goto('/');
        expect([await context.cookies(), await page.evaluate('localStorage.length')]).toEqual([[], 0]);
        await page.evaluate('document.cookie = localStorage.left = "left=1"');
        expect(await driver.manage().getCookies()).toMatchObject([{ name: 'left' }]);
        expect(await page.evaluate(() => fetch('/cached').then((reply) => reply.text()))).toBe(round);
      });
      test('downloads', async ({ page, context, driver }) => {
        await page.goto('/');
        const [download] = await Promise.all([page.waitForEvent('download'), page.click('a')]);
        expect(require('fs').readFileSync(await download.path(), 'utf8')).toBe('tea');
        expect([(await driver.getAllWindowHandles()).length, context.pages().length]).toEqual([1, 1]);
      });
      ${tests}`,
  });
  return project.runTests([], { DEBUG: 'drivewright:launch' });
}

test("Edge's own cookies, pages and stalls reach no test, and macOS's shortcuts edit", async ({ project, site }) => {
  const { exitCode, output } = await runOnEdge(
    project,
    site,
    'own-cookie downloads-hub stalled-cache mac',
    `test('edits', async ({ page }) => {
      await page.goto('/');
      const field = page.locator('textarea');
      await field.fill('one two\\nthree four');
      await page.evaluate(() => {
        window.heard = [];
        onkeydown = onkeyup = (event) => heard.push([event.type, event.key, event.metaKey].join(' '));
      });
      await field.press('ControlOrMeta+Backspace');
      await expect(field).toHaveValue('one two\\n');
      expect(await page.evaluate('heard')).toEqual([
        'keydown Meta true', 'keydown Backspace true', 'keyup Backspace true', 'keyup Meta false',
      ]);
      await page.keyboard.press('Meta+ArrowUp');
      await page.keyboard.down('Meta');
      await page.keyboard.press('Shift+ArrowRight');
      await page.keyboard.up('Meta');
      await page.keyboard.type('five');
      await page.keyboard.press('Backspace');
      await expect(field).toHaveValue('fiv\\n');
    });`,
  );
  expect(exitCode, output).toBe(0);
  expect(output.match(/started Edge/g)).toHaveLength(1);
});

test('an Edge whose BiDi passes no DevTools commands says so once, and does without', async ({ project, site }) => {
  const { exitCode, output } = await runOnEdge(
    project,
    site,
    'no-devtools',
    `test('routes', async ({ page }) => {
      await page.route('**/stock', (route) => route.fulfill({ body: '7' }));
      await page.goto('/');
      await page.locator('textarea').fill(await page.evaluate(() => fetch('/stock').then((reply) => reply.text())));
      await expect(page.locator('textarea')).toHaveValue('7');
    });`,
  );
  expect(exitCode, output).toBe(0);
  expect(output.match(/passes no DevTools commands|started Edge/g)).toHaveLength(2);
});
