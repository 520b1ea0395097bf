import { expect, test } from '../support/project';

test('DEBUG shows calls, messages, launches and resets without secrets, and a run of new browsers is told once', async ({
  project,
  site,
}) => {
  project.useLightChrome();
  site.html(
    '/',
    '<input type="password" aria-label="Password"><script>document.cookie = "id=" + ["cookie", "value"].join("-")</script>',
  );
  project.configure({ reporter: 'list', use: { baseURL: site.origin } });
  project.write({
    'log.spec.ts': `
      import { test, secret } from 'drivewright';
      import { By } from 'selenium-webdriver';
      test('signs in', async ({ page, context, driver }) => {
        await context.setExtraHTTPHeaders({ authorization: 'Bearer header-value' });
        await page.goto('/?token=' + secret('token-value'));
        await page.getByLabel('Password').fill('filled-value');
        await page.getByLabel('Password').pressSequentially('ж~');
        await driver.findElement(By.css('input')).sendKeys('sent-value');
        await context.storageState();
        await driver.manage().getCookies();
        await driver.executeScript('return 1');
        await page.goForward();
      });
      for (const number of [1, 2, 3, 4])
        test('spends browser ' + number, async ({ driver }) => {
          await driver.sendDevToolsCommand('Browser.setDockTile', {});
        });`,
  });
  const { exitCode, output } = await project.runTests([], { DEBUG: 'drivewright:*' });

  expect(exitCode, output).toBe(0);
  expect(output).toMatch(/drivewright:api → fill getByLabel\('Password'\)/);
  expect(output).toMatch(/drivewright:api ← fill getByLabel\('Password'\) succeeded after \d+ ms/);
  expect(output).toMatch(/drivewright:protocol → browsingContext\.navigate #\d+ .*token=\*\*\*/);
  expect(output).toMatch(/drivewright:protocol ← POST \/execute\/sync in [\d.]+ ms/);
  expect(output).toMatch(/drivewright:protocol dropped an error, since it is expected here: no such history entry/);
  expect(output).toMatch(/drivewright:launch started .*chromedriver/);
  expect(output).toMatch(/drivewright:reset Chrome is clean after \d+ ms/);
  expect(output).toContain('drivewright:reset Chrome is replaced: a reset cannot undo Browser.setDockTile');
  expect(output.match(/(cookie|header|token|filled|sent)-value|ж|"~"/g)).toBeNull();
  expect(output.match(/^drivewright: .*new browser.*Browser\.setDockTile/gm)).toEqual([
    expect.stringContaining('3 of the last 4 tests'),
  ]);
});
