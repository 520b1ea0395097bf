// Browsers from `launch()`, and what becomes of other contexts when tests fail or the browser is replaced.
import { expect, test } from '../support/project';
import { allSteps, reporters, type Step } from '../support/report-output';

test('a global set-up signs in, and evidence covers every page', async ({ project, site }) => {
  project.useLightChrome();
  site.html('/sign-in', '<script>document.cookie = "user=ann"</script>');
  site.html('/', '<button>Pay</button><script>console.log("seen " + location.search)</script>');
  const use = { baseURL: site.origin, storageState: 'ann.json' };
  project.configure({ reporter: reporters(), globalSetup: './set-up.ts', use });
  project.write({
    'set-up.ts': `
      import { chromium, expect } from '@playwright/test';
      export default async () => {
        const browser = await chromium.launch();
        const page = await browser.newPage();
        await page.goto('${site.origin}/sign-in');
        await page.context().storageState({ path: 'ann.json' });
        const gone = new Promise((resolve) => browser.on('disconnected', resolve));
        await browser.close();
        await gone;
        expect([browser.isConnected(), page.isClosed()]).toEqual([false, true]);
        await expect(browser.newPage()).rejects.toThrow('the browser has been closed');
      };`,
    'a.spec.ts': `
      import { chromium, expect, test } from '@playwright/test';
      let kept, session;
      test('keeps a page', async ({ browser, context, page, playwright, driver }) => {
        session = (await driver.getSession()).getId();
        expect(playwright.chromium).toBe(chromium);
        kept = await browser.newPage();
        await kept.goto('/');
        expect(await kept.evaluate('document.cookie')).toBe('user=ann');
        await (await context.newCDPSession(page)).send('Browser.setDownloadBehavior', { behavior: 'deny' });
      });
      test('still has it beside a new browser, and is told when a browser has gone', async ({ browser, driver }) => {
        expect((await driver.getSession()).getId()).not.toBe(session);
        expect(await kept.evaluate('document.cookie')).toBe('user=ann');
        await kept.close();
        const lost = await browser.newPage();
        await driver.quit();
        await expect(lost.title()).rejects.toThrow('the test called driver.quit()');
      });
      test('fails among three users', async ({ browser, page }) => {
        await page.goto('/?own');
        const [idle, leaving] = [await browser.newPage(), await browser.newPage()];
        await idle.goto('/?idle');
        await leaving.goto('/?leaving');
        try {
          await expect(leaving.getByRole('button')).toHaveText('Paid', { timeout: 100 });
        } finally {
          await leaving.context().close();
        }
      });
      test.describe(() => {
        test.beforeAll(async ({ browser }) => {
          kept = await browser.newPage();
          await kept.goto('/?hook');
          throw new Error('no seed data');
        });
        test.afterAll(() => kept.close());
        test('fails in beforeAll', () => {});
      });`,
  });
  const { output } = await project.runCommand(['test']);
  const results = project.allureResults();
  expect(
    results.map(({ status }) => status === 'passed'),
    output,
  ).toEqual([true, true, false, false]);
  const all = (result: Step) => [result, ...allSteps(result)].flatMap(({ attachments }) => attachments);
  const read = (result: Step, wanted: string) =>
    all(result).flatMap(({ name, source }) => (name === wanted ? project.read(`allure-results/${source}`) : []));
  const [, , users, hook] = results;
  expect(read(users, 'url').map((url) => url.split('?')[1])).toEqual(['leaving', 'own', 'idle']);
  expect(read(users, 'screenshot')).toHaveLength(3);
  expect(
    read(users, 'console')
      .join()
      .match(/(?<=seen \?)\w+/g),
  ).toEqual(['own', 'idle', 'leaving']);
  expect(read(hook, 'url')).toEqual([`${site.origin}/?hook`]);
});
