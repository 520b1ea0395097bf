// `drivewright test` runs suites that know nothing of Drivewright.
import { existsSync } from 'node:fs';
import { expect, test } from '../support/project';

/** Only Drivewright's locators give a WebElement, and only through Selenium. */
const PROOF = `expect(await (await page.locator('h1').webElement()).getText()).toBe('Teas');`;

test('a suite runs with its own config, paths, helpers, packages, server, set-up and reporter', async ({ project }) => {
  project.useLightChrome();
  project.install('playwright', '@axe-core');
  project.write({
    'playwright.config.ts': `import { defineConfig, devices } from '@playwright/test';
      export default defineConfig({
        workers: 1,
        globalSetup: './set-up.ts',
        reporter: [['list'], ['./reporter.ts']],
        webServer: { command: 'node server.js', wait: { stdout: /port (?<SHOP_PORT>\\d+)/ } },
        use: { baseURL: 'http://127.0.0.1:' + process.env.SHOP_PORT },
        projects: [
          { name: 'chromium', use: { ...devices['Desktop Chrome'] } },
          { name: 'firefox', use: { ...devices['Desktop Firefox'] } },
          { name: 'webkit', use: { ...devices['Desktop Safari'] } },
          { name: 'absent', testMatch: 'none', use: { browserName: 'firefox', launchOptions: { executablePath: '/absent' } } },
        ],
      });`,
    'server.js': `const server = require('node:http').createServer((_, response) =>
        response.setHeader('content-type', 'text/html').end('<h1>Teas</h1><p>preloads: ' + process.execArgv.length));
      server.listen(0, '127.0.0.1', () => console.log('port ' + server.address().port));`,
    'set-up.ts': `import { request, type FullConfig } from '@playwright/test';
      import { chromium } from 'playwright';
      export default async (config: FullConfig) => {
        const answer = await (await request.newContext()).get('http://127.0.0.1:' + process.env.SHOP_PORT);
        const browser = await chromium.launch();
        const page = await browser.newPage();
        process.env.SET_UP = answer.status() + ' ' + typeof page.locator('h1').webElement;
        await browser.close();
      };`,
    'reporter.ts': `import type { Reporter } from '@playwright/test/reporter';
      export default class implements Reporter { onEnd({ status }) { console.log('own reporter: ' + status); } }`,
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@support/*': ['./support/*'] } } }),
    'node_modules/wrapper/index.js': `const { test, expect } = require('@playwright/test');
      exports.test = test.extend({ heading: ({ page }, use) => use(page.locator('h1')) });
      exports.expect = expect.extend({ toBeTwo: (value) => ({ pass: value === 2, message: () => 'not two' }) });`,
    'support/fixtures.ts': `import { expect as base, mergeExpects, mergeTests, test as plain, type Page } from '@playwright/test';
      import * as wrapper from 'wrapper';
      const own = plain.extend<{ shop: Page }>({ shop: async ({ page }, use) => { await page.goto('/'); await use(page); } });
      export const test = mergeTests(own, wrapper.test);
      export const expect = mergeExpects(base, wrapper.expect);`,
    'typed.spec.ts': `import AxeBuilder from '@axe-core/playwright';
      import { expect, test } from '@support/fixtures';
      test('merged fixtures', async ({ shop: page, heading }) => {
        await expect(heading).toHaveText('Teas');
        await expect(page.locator('p')).toHaveText('preloads: 0');
        expect(2).toBeTwo();
        expect(process.env.SET_UP).toBe('200 function');
        const { violations } = await new AxeBuilder({ page }).withRules('document-title').analyze();
        expect(violations.map(({ id }) => id)).toEqual(['document-title']);
        ${PROOF}
      });`,
    'overrides.spec.ts': `import { expect, test as base } from '@playwright/test';
      base('a context begins with no page', async ({ context }) => {
        expect(context.pages()).toEqual([]);
        const [heard, page] = await Promise.all([context.waitForEvent('page'), context.newPage()]);
        expect([heard, ...context.pages()].map((each) => each === page)).toEqual([true, true]);
      });
      const test = base.extend({
        browser: [({ browser }, use) => {
          const newContext = browser.newContext.bind(browser);
          browser.newContext = (options) => newContext({ ...options, locale: 'de-DE' });
          return use(browser);
        }, { scope: 'worker' }],
      });
      test('page comes from the browser of an override', async ({ page }) => {
        await page.goto('/');
        expect(await page.evaluate('navigator.language')).toBe('de-DE');
      });`,
    'plain.spec.js': `const test = require('playwright/test');
      const { expect, errors } = test;
      expect.extend({ toBeThree: (value) => ({ pass: value === 3, message: () => 'not three' }) });
      test('plain JavaScript', async ({ page, playwright }) => {
        await page.goto('/');
        ${PROOF}
        expect(3).toBeThree();
        await test.expect(page.locator('h1')).toBeVisible();
        await expect(page.locator('nav').click({ timeout: 20 })).rejects.toBeInstanceOf(errors.TimeoutError);
        for (const { chromium } of [test, playwright, require('playwright')])
          expect(() => chromium.launchServer()).toThrow('Start a Selenium Grid');
      });`,
  });
  const { exitCode, output } = await project.runCommand(['test', '--project', 'chromium', 'firefox', 'absent']);
  expect(output).toContain('8 passed');
  expect(output).toContain('own reporter: passed');
  expect(output).toContain('/absent');
  expect(exitCode).toBe(0);
});

test('a suite of ES modules runs, and so do the specs that playwright-bdd generates', async ({ project, site }) => {
  project.useLightChrome();
  project.install('playwright-bdd');
  const url = site.html('/', '<h1>Teas</h1><ul><li>Assam<li>Sencha</ul>');
  project.write({
    'package.json': '{ "type": "module" }',
    'playwright.config.mjs': `import { defineBddConfig } from 'playwright-bdd';
      const testDir = defineBddConfig({ features: '*.feature', steps: 'steps.ts' });
      export default { workers: 1, projects: [{ name: 'features', testDir, expect: { toMatchAriaSnapshot: { children: 'deep-equal' } } }, { name: 'specs', testDir: 'specs' }] };`,
    'shop.feature': `Feature: Shop
      Scenario: The heading
        Given I open the shop
        Then the heading is "Teas"`,
    'steps.ts': `import { expect } from '@playwright/test';
      import { createBdd } from 'playwright-bdd';
      const { Given, Then } = createBdd();
      Given('I open the shop', ({ page }) => page.goto('${url}'));
      Then('the heading is {string}', async ({ page }, text: string) => {
        await expect(page.locator('h1')).toHaveText(text);
        await expect(page.locator('ul')).not.toMatchAriaSnapshot('- list:\\n  - listitem: Assam');
        ${PROOF}
      });`,
    'specs/default.spec.ts': `import test, { expect } from '@playwright/test';
      import * as own from 'drivewright';
      test('the default export', () => expect([test, own.default, expect]).toEqual([own.test, own.test, own.expect]));`,
  });
  const generated = await project.start([project.path('node_modules/playwright-bdd/dist/cli/index.js')]).done;
  expect(generated.exitCode, generated.output).toBe(0);
  const { exitCode, output } = await project.runCommand(['test']);
  expect(output).toContain('2 passed');
  expect(exitCode).toBe(0);
});

test("the arguments, the exit code and an interrupt are the runner's", async ({ project }) => {
  project.write({
    'other.config.cjs': `module.exports = { globalTeardown: './tear-down.cjs', reporter: 'list' };`,
    'tear-down.cjs': `module.exports = () => require('node:fs').writeFileSync('torn-down', '');`,
    'a.spec.cjs': `const { test } = require('@playwright/test');
      test('fails with "spaces and $quotes"', () => { throw new Error('as planned'); });
      test('waits', () => { console.log('is waiting'); return new Promise(() => {}); });`,
  });
  const args = ['test', '-c', 'other.config.cjs', '-g'];
  const waiting = project.startCommand([...args, 'waits']);
  await expect.poll(waiting.output, { timeout: 60_000 }).toContain('is waiting');
  waiting.child.kill('SIGINT');
  expect(await waiting.done).toEqual({ exitCode: 130, output: expect.stringContaining('1 interrupted') });
  expect(existsSync(project.path('torn-down'))).toBe(true);

  const failing = await project.runCommand([...args, 'with "spaces and \\$quotes"']);
  expect(failing).toEqual({ exitCode: 1, output: expect.stringMatching(/Running 1 test.*as planned/s) });

  project.write({
    'b.spec.ts': `import { test } from '@playwright/test';
      type Shop = { shop: string };
      test.extend<Shop>({ shop: ({ absent }, use) => use('') })('is placed', ({ shop }) => {});`,
  });
  const misspelt = await project.runCommand(['test', '-c', 'other.config.cjs', 'b.spec']);
  expect(misspelt.output).toMatch(/unknown parameter "absent".*\s+at b\.spec\.ts:3\b/);
  expect((await project.runCommand(['test', '--help'])).output).toContain('--repeat-each');
});
