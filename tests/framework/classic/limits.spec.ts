// What differs without BiDi. Only the classic projects run this folder.
import { devices } from 'drivewright';
import { expect, test } from '../support/browser-test';

const { defaultBrowserType: _, ...desktop } = devices['Desktop Safari'];
test.use(desktop);

test('a desktop device works, and what needs BiDi says so', async ({ page, context, site }) => {
  const response = await page.goto(site.html('/', '<p>Here</p>'));
  await page.addStyleTag({ content: 'p { display: none }' });
  await expect(page.locator('p')).toBeHidden();
  for (const attempt of [
    () => response!.status(),
    () => page.on('console', () => {}),
    () => page.route('**', () => {}),
    () => page.waitForResponse('**'),
    () => page.waitForEvent('download'),
    () => page.waitForLoadState('networkidle'),
    () => page.addInitScript(''),
    () => page.emulateMedia({ colorScheme: 'dark' }),
    () => context.setOffline(true),
  ]) {
    await expect(Promise.resolve().then<unknown>(attempt)).rejects.toThrow('needs WebDriver BiDi');
  }
});

test('a script whose frame goes is told apart from one that takes too long', async ({
  page,
  site,
  show,
  driver,
  browserName,
}) => {
  const stalled = new Promise((resolve) => site.route('/stall', resolve));
  site.route('/go', (_request, response) => stalled.then(() => response.end()));
  site.html('/frame', '<p>Here</p>');
  await show(`<iframe src="${site.otherOrigin}/frame"></iframe>`);
  await page.evaluate(`void fetch('/go').then(() => document.querySelector('iframe').remove())`);
  const stall = () => {
    const request = new XMLHttpRequest();
    request.open('GET', '/stall', false);
    request.send();
  };
  await expect(page.frameLocator('iframe').locator('p').evaluate(stall)).rejects.toThrow('context was destroyed');

  // Firefox does not time a script that never yields.
  if (browserName !== 'chromium') return;
  await driver.manage().setTimeouts({ script: 200 });
  await expect(page.evaluate('for (const end = Date.now() + 1500; Date.now() < end; );')).rejects.toThrow(
    'script timeout',
  );
});
