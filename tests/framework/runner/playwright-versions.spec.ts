// The oldest Playwright that is supported, and one that is older still. Its traces are in trace.spec.ts.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { releasedFile } from '../released';
import { runOwnCommand, useRunner } from '../support/other-playwright';
import { expect, repoRoot, test } from '../support/project';
import { allSteps, attachment, filesHolding, reportData, stepNames } from '../support/report-output';
import { playwrights } from '../support/trace-viewer';
import { typeCheck } from '../support/type-check';

test('a suite on the oldest Playwright runs as it is, with steps, evidence and a report', async ({ project, site }) => {
  project.useLightChrome();
  const env = { ...useRunner(project, playwrights.oldest), PASSWORD: 'correct-horse-7' };
  const url = site.html('/', '<h1>Teas</h1><label>Password <input type=password></label>');
  project.write({
    'playwright.config.ts': `import { defineConfig, devices } from '@playwright/test';
      export default defineConfig({
        reporter: [['list'], ['allure-playwright'], ['drivewright/reporter']],
        projects: [{ name: 'chrome', use: { ...devices['Desktop Chrome'], reducedMotion: 'reduce' } }],
      });`,
    'shop.spec.ts': `import { expect, test } from '@playwright/test';
      test.beforeEach(({ page }) => page.goto('${url}'));
      test('passes', async ({ page }, { config }) => {
        expect(config.version).toBe('1.51.0');
        await page.getByLabel('Password').fill(process.env.PASSWORD);
        await test.step('note', () => test.info().attach('mine', { body: 'kept' }));
        expect(await (await page.locator('h1').webElement()).getText()).toBe('Teas');
        await expect(page.locator('body')).toMatchAriaSnapshot('- heading "Teas"');
        await expect(page.locator('h1')).not.toContainClass('old');
        await expect.poll(() => page.evaluate('matchMedia("(prefers-reduced-motion)").matches')).toBe(true);
        await expect(expect(page.locator('h1')).toMatchAriaSnapshot({ name: 'a.aria.yml' })).rejects.toThrow(
          'with Playwright 1.51.0 is not supported. It needs Playwright 1.53 or later.');
      });
      test('fails', ({ page }) => expect(page.locator('h1')).toHaveText('Coffees', { timeout: 100 }));`,
  });
  const { exitCode, output } = await runOwnCommand(project, ['test'], env);
  expect(output).toMatch(/Expected: "Coffees".*1 failed.*1 passed/s);
  expect(output, "Allure's own complaints").not.toContain('could not update');
  expect(exitCode).toBe(1);

  const [passing, failing] = project.allureResults();
  expect(stepNames(passing)).toContain("fill getByLabel('Password')");
  expect(attachment(project, passing, 'mine').toString()).toBe('kept');
  expect(passing.parameters).toContainEqual(expect.objectContaining({ name: 'Browser', value: 'Chrome' }));
  expect(allSteps(failing).map(({ name }) => name)).toContain(`goto ${url}`);
  expect(attachment(project, failing, 'html').toString()).toContain('<h1>Teas</h1>');
  expect(await project.runCommand(['report', '--single-file'])).toMatchObject({ exitCode: 0 });
  const { tests } = reportData(project.read('allure-report/index.html'));
  expect(tests.map(({ name, status }) => `${name}: ${status}`).sort()).toEqual(['fails: failed', 'passes: passed']);
  expect(filesHolding(project, env.PASSWORD)).toEqual([]);
});

test("typed code compiles against the oldest Playwright's types", async ({ project }) => {
  useRunner(project, playwrights.oldest);
  project.write({
    'tsconfig.json': readFileSync(join(repoRoot, 'templates/tsconfig.json')),
    'playwright.config.ts': readFileSync(join(repoRoot, 'templates/playwright.config.ts')),
    // Playwright 1.51 itself has no list of credentials, and no way to unset a variable.
    'released.ts': releasedFile('0.1.0', 'typed.ts.txt').replace(/httpCredentials: .*|env: \{ A: undefined \},/g, ''),
  });
  // Our classes implement the newest types, so this fails if the package's declarations come to import them.
  const { output } = await typeCheck(project, ['--skipLibCheck', 'false']);
  // Today's TypeScript refuses that release's own protocol.d.ts, and this project lacks our dependencies.
  const expected = /playwright-core\/types\/protocol\.d\.ts|Cannot find module 'webdriver-bidi-protocol'/;
  expect(output.split('\n').filter((line) => line && !expected.test(line))).toEqual([]);
});

test('an older Playwright is stopped with one message, however many files import Drivewright', async ({ project }) => {
  const manifest = 'older/@playwright/test/package.json';
  cpSync(join(playwrights.newest, '@playwright'), project.path('older/@playwright'), { recursive: true });
  const spec = `require('drivewright').test('passes', () => {});`;
  project.write({
    [manifest]: JSON.stringify({ ...JSON.parse(project.read(manifest)), version: '1.9.2' }),
    'a.spec.js': spec,
    'b.spec.js': spec,
  });
  const env = useRunner(project, project.path('older'));
  const message =
    'Drivewright needs @playwright/test 1.51 or later, and this project has 1.9.2. ' +
    'Update it with `npm install --save-dev @playwright/test@latest`.';
  expect(await project.runTests([], env)).toEqual({ exitCode: 1, output: `${message}\n` });
  expect(await runOwnCommand(project, ['test'], env)).toEqual({ exitCode: 1, output: `${message}\n` });
  const doctor = await runOwnCommand(project, ['doctor'], env);
  expect(doctor).toEqual({ exitCode: 1, output: expect.stringContaining(message) });
  expect(doctor.output).toMatch(/asks for @playwright\/test >=.*"allure-playwright@~3\.3\.3"/);
});

test("init adds the allure-playwright that suits the project's Playwright", async ({ project }) => {
  const own = JSON.parse(readFileSync(join(repoRoot, 'package.json'), 'utf8')).devDependencies['allure-playwright'];
  const cases = [
    { wanted: '1.52.0', allure: '~3.3.3' },
    { wanted: '^1.51.0', installed: '1.58.2', allure: '~3.11.1' },
    { wanted: 'latest', installed: '1.62.0', allure: own },
  ];
  for (const [index, { wanted, installed, allure }] of cases.entries()) {
    project.write({ [`${index}/package.json`]: JSON.stringify({ devDependencies: { '@playwright/test': wanted } }) });
    if (installed)
      project.write({ [`${index}/node_modules/@playwright/test/package.json`]: `{ "version": "${installed}" }` });
    await project.runCommand(['init', String(index)]);
    const { devDependencies } = JSON.parse(project.read(`${index}/package.json`));
    expect(devDependencies).toMatchObject({ '@playwright/test': wanted, 'allure-playwright': allure });
  }
});
