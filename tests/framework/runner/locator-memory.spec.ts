// The locator memory from run to run: through the reporter, across shards, and from CI's results.
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { internal } from '../support/internals';
import { expect, test } from '../support/project';

const html = (suffix: string) => `<title>Sign in</title><h1>Sign in</h1>
  <label>Name <input id="name" oninput="hello.textContent = 'Hello ' + this.value"></label>
  <label>Password <input id="password" type="password" oninput="hint.textContent = 'Not ' + this.value"></label>
  <p id="hello"></p><p id="hint"></p><button id="go${suffix}">Sign in</button>
  <ul><li class="rule${suffix}">Be kind<li class="rule${suffix}">Be brief</ul>`;

const pageObject = `import { PageObject } from 'drivewright';
export class LoginPage extends PageObject {
  readonly submit = this.page.locator('#go');
}`;

const spec = `import { expect, test } from 'drivewright';
import { LoginPage } from '../pages/login';
test.beforeEach(({ page }) => page.goto('/?ticket=walrus'));
test('signs in', async ({ page }) => {
  await page.locator('#name').fill('Wilhelmina');
  await page.locator('#password').fill('correct-horse');
  await expect(page.locator('#hello')).toContainText('Hello');
  await expect(page.locator('#hint')).toContainText('Not');
  await new LoginPage(page).submit.click();
});
test('shows the rules', async ({ page }) => {
  expect(await page.locator('.rule').count()).toBe(2);
});`;

test('shards share one memory, which explains a later failure and travels with its results', async ({
  project,
  site,
}) => {
  const { absorbResults, readBreaks, readMemory } = internal('memory/store.js');
  const configure = (options: object, actionTimeout?: number) =>
    project.configure({
      fullyParallel: true,
      reporter: [['list'], ['allure-playwright'], ['drivewright/reporter', options]],
      use: { baseURL: site.origin, actionTimeout },
    });
  const stored = (folder: string, suffix: string) =>
    readdirSync(project.path(folder)).flatMap((name) =>
      name.endsWith(suffix) ? project.read(join(folder, name)) : [],
    );
  project.useLightChrome();
  configure({});
  project.write({ 'pages/login.ts': pageObject, 'tests/login.spec.ts': spec });
  site.html('/', html(''));
  for (const shard of ['1/2', '2/2'])
    expect(await project.runTests([`--shard=${shard}`])).toMatchObject({ exitCode: 0 });

  const submit = readMemory(project.path('.drivewright'))
    .uses()
    .find(({ element }: { element: string }) => /^button/.test(element));
  expect(submit).toMatchObject({
    links: [{ code: "locator('#go')", site: { file: 'pages/login.ts', line: 3 } }],
    tests: [{ file: 'tests/login.spec.ts', titles: ['signs in'] }],
    better: expect.arrayContaining([[{ by: 'role', role: 'button', name: 'Sign in' }]]),
  });
  const texts = [...stored('.drivewright/locators', '.json'), ...stored('allure-results', '.drivewright-locators')];
  expect(texts).toHaveLength(3);
  for (const text of texts)
    for (const word of ['Wilhelmina', 'correct-horse', 'walrus', project.dir]) expect(text).not.toContain(word);

  project.write({
    'pages/login.ts': `// The lines\n// have moved.\n${pageObject}`,
    'tests/login.spec.ts': `\n${spec}`,
  });
  site.html('/', html('-new'));
  configure({}, 3000);
  const { exitCode, output } = await project.runTests();
  expect(exitCode).toBe(1);
  expect(output).toContain("pages/login.ts:5: replace locator('#go') with getByRole('button', { name: 'Sign in' })");
  expect(output).toMatch(/Received: 0\s+locator\('.rule'\) matched nothing\s+Last time: 2 elements/);
  for (const { statusDetails, steps } of project.allureResults()) {
    expect(statusDetails.message).toContain('is its likely successor');
    expect(steps).toContainEqual(expect.objectContaining({ name: 'broken locators' }));
  }

  // Another machine has the results, and no memory.
  cpSync(project.path('allure-results'), project.path('from-ci'), { recursive: true });
  absorbResults([project.path('from-ci')], project.path('elsewhere'));
  expect(readMemory(project.path('elsewhere')).tests).toHaveLength(2);
  expect(readBreaks([project.path('from-ci')])).toMatchObject([
    { locator: "locator('#go')", verdict: 'successor', url: '/', fixes: [{ link: { site: { line: 5 } } }] },
    { locator: "locator('.rule')", verdict: 'successor' },
  ]);

  rmSync(project.path('.drivewright'), { recursive: true });
  configure({ locatorMemory: false });
  site.html('/', html(''));
  expect(await project.runTests(['-g', 'rules'])).toMatchObject({ exitCode: 0 });
  expect(existsSync(project.path('.drivewright/locators'))).toBe(false);
  expect(stored('allure-results', '.drivewright-locators')).toEqual([]);
});
