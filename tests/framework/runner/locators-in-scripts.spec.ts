import { expect, test } from '../support/project';

const scripts = {
  'pages/selectors.js': `exports.selectors = {\n  menu: '.css-1x2y3z4',\n};`,
  'pages/home.ts': `import { selectors } from './selectors';
    export class Home {
      menu = this.page.locator(selectors.menu);
      go = this.page
        .locator('xpath=/html/body/div/button');
      field = By.id('ember123');
      cell = (n: number) => this.page.locator(\`#\${n} tr:nth-child(\${n}) :first-child > :last-child\`);
      deep = this.page.getByRole('row').nth(1).locator('td').last().locator('a').first();
      fine = [this.page.locator('li:has-text("a >> b")'), this.page.locator('text=Go'), page.locator('..'), { id: 'ember123' }];
      // page.locator('/html/body')
      other = [list.fill('[', 0), editor.click('[')];
    }`,
};

test('locators check reads scripts, which fail a check of locator files only when asked', async ({ project }) => {
  const check = (...args: string[]) => project.runCommand(['locators', 'check', ...args]);
  project.write(scripts);
  const alone = await check('--strict');
  expect(alone.output.replaceAll('\\', '/').match(/^pages.*/gm), alone.output).toEqual([
    expect.stringContaining('pages/home.ts:5: warning: An absolute XPath'),
    expect.stringContaining('pages/home.ts:6: warning: The id "ember123" looks generated'),
    expect.stringContaining('pages/home.ts:7: warning: A chain of 3 positional steps'),
    expect.stringContaining('pages/home.ts:8: warning: A chain of 3 positional steps'),
    expect.stringContaining('pages/selectors.js:2: warning: The class "css-1x2y3z4" looks generated'),
  ]);
  expect(alone.exitCode).toBe(1);

  project.write({ 'pages/a.yaml': 'a: id==a', 'pages/bad.js': `page.click('a[');`, 'pages/flow.js': 'page.locator(' });
  expect(await check('--strict')).toEqual({
    exitCode: 0,
    output: expect.stringContaining('bad.js:1: error: Invalid CSS'),
  });
  expect((await check('--scripts')).exitCode).toBe(1);
  expect(await check('pages/flow.js')).toEqual({ exitCode: 1, output: expect.stringContaining('Cannot parse') });
});

test('locators check offers a better locator from the memory', async ({ project, site }) => {
  project.useLightChrome();
  const url = site.html('/', '<label>Town <input id=ember123></label><div><button>Go</button></div>');
  project.configure({ reporter: [['allure-playwright'], ['drivewright/reporter']] });
  project.write({
    'locators.yaml': 'town: id==ember123\n',
    'a.spec.ts': `import { loadLocators, test } from 'drivewright';
      test('goes', async ({ page }) => {
        await page.goto('${url}');
        await page.locator(loadLocators('locators.yaml').get('town')).fill('York');
        await page.locator('xpath=/html/body/div/button').click();
      });`,
  });
  expect(await project.runTests()).toMatchObject({ exitCode: 0 });
  const { output } = await project.runCommand(['locators', 'check']);
  expect(output).toMatch(/locators\.yaml:1: .*\n {2}Fix: Write .*Town/);
  expect(output).toMatch(/a\.spec\.ts:5: .*\n {2}Fix: Write getByRole\('button', \{ name: 'Go' \}\)/);
});
