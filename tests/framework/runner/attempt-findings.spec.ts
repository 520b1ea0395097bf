// What the report says beyond a result: how attempts differed, missing assertions, sleeps, and a sign-in that was reset.
import { readdirSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { findingsOf } from '../../../src/report/attempts/findings';
import { expect, test, type Project } from '../support/project';
import { reportData, reporters } from '../support/report-output';

const IMPORTS = `import { test, expect, PageObject } from 'drivewright'; import { By, until } from 'selenium-webdriver';`;

async function summaryOf(project: Project) {
  const { exitCode, output } = await project.runCommand(['report']);
  expect(exitCode, output).toBe(0);
  return project.read('allure-report/summary.md');
}

for (const browserName of ['chromium', 'firefox']) {
  test(`a retry says how it differed from the failure, in ${browserName}`, async ({ project, site }) => {
    // The basket answers at once on a retry. Otherwise it waits until the test has read the page.
    let held: ServerResponse | undefined;
    site.route('/api/basket', ({ url }, response) =>
      url?.includes('retry=1') ? response.end('2') : (held = response),
    );
    site.route('/release', (_, response) => (held?.end('2'), (held = undefined), response.end()));
    site.html('/plain', '<p>Tea</p>');
    site.html(
      '/',
      `<p id="n">0</p><script>
      window.loaded = fetch('/api/basket' + location.search + '&token=hush-hush').then((r) => r.text()).then((t) => (n.textContent = t));
    </script>`,
    );
    project.useLightChrome();
    project.configure({ retries: 1, reporter: reporters(), use: { browserName, baseURL: site.origin } });
    project.write({
      'a.spec.ts': `${IMPORTS}
        const release = () => fetch('${site.origin}/release');
        test('page', async ({ page }, { retry }) => {
          await page.goto('/?retry=' + retry);
          await page.evaluate((waits) => waits && loaded, retry);
          const text = await page.locator('#n').textContent();
          await release(); await page.evaluate(() => loaded);
          expect(text).toBe('2');
        });
        test('driver', async ({ driver }, { retry }) => {
          await driver.get('${site.origin}/?retry=' + retry);
          await driver.executeScript('return arguments[0] && loaded', retry);
          expect(await driver.findElement(By.id('n')).getText()).toBe('2');
        });
        test('chance', async ({ page }, { retry }) => {
          await page.goto('/plain');
          expect(retry).toBe(1);
        });`,
    });
    const { exitCode, output } = await project.runTests([], { GITHUB_SHA: 'c0ffee' });
    expect(exitCode, output).toBe(0);
    const said = Object.fromEntries(
      project.allureResults().map((result) => [result.name, findingsOf(result).differences?.join(' ')]),
    );
    expect(said).toEqual({
      page: expect.stringMatching(
        /^GET \/api\/basket answered after line [56] \(.*\) began in the failed attempt. On the retry it answered before that.$/,
      ),
      driver: expect.stringMatching(
        /^GET \/api\/basket got no answer in the failed attempt. On the retry it answered before line 1[23] /,
      ),
      chance:
        'No difference was seen in the calls, requests and order of answers of the two attempts, up to the failure.',
    });
    if (browserName === 'firefox') return;
    expect(await summaryOf(project)).toMatch(
      /^\| a.spec.ts › page \| ⚠️ flaky \| .*GET \/api\/basket answered after line/m,
    );

    const { tests } = reportData(project.read('allure-report/index.html'));
    expect(tests.find(({ name }) => name === 'page').descriptionHtml).toMatch(
      /attempts differed:.*\s*<p>GET \/api\/basket/,
    );
    const [run] = readdirSync(project.path('.drivewright/runs'));
    expect(JSON.parse(project.read(`.drivewright/runs/${run}`)).tests[0].commit).toBe('c0ffee');
  });

  test(`a failure names a sign-in that the reset removed, and no other does, in ${browserName}`, async ({
    project,
    site,
  }) => {
    site.html(
      '/form',
      `<input type="password"><button onclick="document.cookie = 'k=1'; location = '/home'">Go</button>`,
    );
    site.html('/banner', `<button onclick="document.cookie = 'consent=1'">Accept</button>`);
    site.html('/home', '<h1>Home</h1>');
    project.useLightChrome();
    project.configure({ reporter: reporters(), use: { browserName, screenshot: 'off' } });
    project.write({
      'a.spec.ts': `${IMPORTS}
        const signIn = async ({ driver }) => {
          await driver.get('${site.origin}/form');
          await driver.findElement(By.css('input')).sendKeys('open sesame');
          await driver.findElement(By.css('button')).click();
          await driver.wait(until.elementLocated(By.css('h1')));
        };
        const visit = ({ driver }) => driver.get('${site.origin}/home');
        const fails = async ({ driver }) => { await visit({ driver }); throw new Error('no'); };
        test.describe('lost', () => {
          test.beforeAll(signIn);
          test('passes', visit);
          test('second', fails);
          test('on a blank page', ({ page }) => expect(page.locator('h1')).toBeVisible({ timeout: 1 }));
          test('signs in itself', async ({ driver }) => { await signIn({ driver }); await fails({ driver }); });
          test('passes last', visit);
        });
        test('outside', fails);
        test.describe('kept', () => {
          test.use({ isolation: 'none' });
          test.beforeAll(signIn);
          test('shares', fails);
        });
        test.describe('no sign-in', () => {
          test.beforeAll(async ({ driver }) => {
            await driver.get('${site.origin}/banner');
            await driver.findElement(By.css('button')).click();
          });
          test('accepted', fails);
        });`,
    });
    const { output } = await project.runTests();
    expect(output).toContain('6 failed');
    expect(output).toMatch(
      /Sign-in: `beforeAll` signed in to 127.0.0.1 through `driver`.*\n.*`beforeEach`.*isolation: 'none'/,
    );
    const told = project.allureResults().filter(({ statusDetails }) => statusDetails?.message?.includes('Sign-in:'));
    expect(told.map(({ name }) => name)).toEqual(['second', 'on a blank page']);
  });
}

test('tests without an assertion and fixed sleeps are listed, from shards too', async ({ project, site }) => {
  site.html('/', '<title>Shop</title><h1>Tea</h1>');
  project.useLightChrome();
  project.configure({ fullyParallel: true, reporter: reporters(), use: { baseURL: site.origin } });
  project.write({
    'a.spec.ts': `${IMPORTS} import assert from 'node:assert';
      class Shop extends PageObject { readonly path = '/'; readonly identity = { title: 'Shop' }; }
      test.beforeAll('seeds', () => expect(1).toBe(1));
      test('only looks', async ({ page }) => { for (const _ of [1, 2]) await page.waitForTimeout(50); });
      test('node:assert', () => assert.ok(true));
      test('a step named verify', () => test.step('verify Shop', () => {}));
      test('sleeps', async ({ driver }) => { await driver.sleep(250); expect.soft(1, 'a message').toBe(1); });
      test('polls', () => expect.poll(() => 1).toBe(1));
      test('toPass', () => expect(() => {}).toPass());
      test('resolves', () => expect(Promise.resolve(1)).resolves.toBe(1));
      test('a locator', ({ page }) => expect(page.locator('h2')).toBeHidden());
      test('identity', async ({ page }) => { await new Shop(page).open(); });
      test.skip('skipped', () => {});
      test.describe('hook', () => { test.afterEach('checks', () => expect(1).toBe(1)); test('after', () => {}); });`,
  });
  for (const shard of ['--shard=1/2', '--shard=2/2']) {
    const { exitCode, output } = await project.runTests([shard]);
    expect(exitCode, output).toBe(0);
  }
  const [, unasserted, sleeps] = (await summaryOf(project)).split(/^## (?=No assertion|Fixed sleeps)/m);
  expect(unasserted?.match(/(?<=a.spec.ts › ).*?(?= \|)/g)).toEqual([
    'a step named verify',
    'node:assert',
    'only looks',
  ]);
  expect(unasserted).toContain('node:assert or chai');
  expect(sleeps).toMatch(/^Fixed sleeps: 0.35 s\n[^]*\| a.spec.ts:7 \| 0.25 \| 1 \|\n\| a.spec.ts:4 \| 0.1 \| 2 \|\n$/);
});
