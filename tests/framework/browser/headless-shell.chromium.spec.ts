// `channel: 'chromium-headless-shell'`, where it differs from the whole browser.
import { readFileSync } from 'node:fs';
import { expect, test } from '../compat/subject';
import { headlessShell } from '../support/installed-chromium';
import { coreOf, internal } from '../support/internals';

test.skip(!headlessShell(), 'the headless shell is not installed');
test.use({ channel: 'chromium-headless-shell' });

test("the shell runs the test, and paints nothing for its driver's own page", async ({ page }) => {
  const { connection, session } = coreOf(page).browser;
  expect(session.capabilities.browserName).toBe('chrome-headless-shell');
  const socket = await internal('browsers/chromium/browser-socket.js').BrowserSocket.of(connection.transport);
  const { targetInfos } = await socket.send('Target.getTargets', { filter: [{ type: 'page' }] });
  const mapper = targetInfos.find(({ title }: { title: string }) => title.includes('Mapper'));
  const sessionId = await socket.attach(mapper.targetId);
  const visibility = () => socket.send('Runtime.evaluate', { expression: 'document.visibilityState' }, sessionId);
  await expect.poll(visibility).toMatchObject({ result: { value: 'hidden' } });
  expect(await page.evaluate(() => document.visibilityState)).toBe('visible');
});

test('two downloads of one name that run side by side both arrive', async ({ page, site, show }) => {
  const endings: (() => void)[] = [];
  for (const path of ['/a', '/b']) {
    site.route(path, (_request, response) => {
      response.writeHead(200, { 'content-disposition': 'attachment; filename=tea.csv' }).write(path.padEnd(2000));
      endings.push(() => response.end());
    });
  }
  await show('<a href=/a>A</a> <a href=/b>B</a>');
  const downloads = [];
  for (const link of await page.getByRole('link').all())
    downloads.push((await Promise.all([page.waitForEvent('download'), link.click()]))[0]);
  for (const end of endings) end();
  const texts = downloads.map(async (download) => readFileSync(await download.path(), 'utf8').trim());
  expect(await Promise.all(texts)).toEqual(['/a', '/b']);
});
