import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { expect, Project, test } from '../support/project';
import { startSite, type Site } from '../support/site';

// Each test starts the runner five times or more.
test.slow();

const config = (settings: object) => `import { defineConfig } from 'drivewright';
export default defineConfig(${JSON.stringify({
  workers: 1,
  reporter: [['list'], ['allure-playwright'], ['drivewright/reporter']],
  expect: { timeout: 2500 },
  ...settings,
})});`;

/** Every file of the user's, with the results and the history. */
function filesOf(project: Project) {
  const entries = readdirSync(project.dir, { withFileTypes: true }).filter(({ name }) => name !== 'node_modules');
  const paths = entries.flatMap((entry) =>
    entry.isDirectory()
      ? readdirSync(project.path(entry.name), { recursive: true, withFileTypes: true })
          .filter((inner) => inner.isFile())
          .map((inner) => `${inner.parentPath}/${inner.name}`)
      : project.path(entry.name),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'base64')]));
}

async function repairAsJson(project: Project, ...args: string[]) {
  const { child, done } = project.startCommand(['repair', '--json', ...args]);
  let json = '';
  child.stdout.on('data', (data) => (json += data));
  const { exitCode, output } = await done;
  expect(json, output).toMatch(/^\{/);
  return { exitCode, output, ...JSON.parse(json) };
}

function serveProfile(site: Site, { name = 'name', town = 'town', save = 'save', remove = 'del' } = {}) {
  site.html(
    '/',
    `<title>Profile</title><h1>Profile</h1>
    <form onsubmit="event.preventDefault(); out.value = this[0].value + ' of ' + this[1].value">
      <label>Name <input id="${name}"></label> <label>Town <input id="${town}"></label>
      <button id="${save}">Save</button> <button type="button">Save draft</button>
    </form>
    <output id="out"></output>
    <ul>${['Green', 'Black'].map((tea, index) => `<li id="tea-${index + 7}">${tea} <button class="${remove}" onclick="this.parentNode.remove()">Delete</button></li>`).join('')}</ul>`,
  );
}

const profileSuite = {
  'pages/profile.yaml': `# The profile\r\ntown: 'id==town' # not the county\r\n`,
  'pages/profile.ts': `import { loadLocators, PageObject } from 'drivewright';
const locators = loadLocators('pages/profile.yaml');
export class Profile extends PageObject {
  readonly path = '/';
  readonly name = this.page.locator('#name'); // the full name
  readonly town = this.page.locator(locators.get('town'));
  deleteButton(id: number) {
    return this.page.locator(\`#tea-\${id} .del\`);
  }
}
`,
  'tests/profile.spec.ts': `import { expect, test } from 'drivewright';
import { By, until } from 'selenium-webdriver';
import { Profile } from '../pages/profile';
const saveButton = By.id('save');
test('saves', async ({ page, driver }) => {
  const profile = await new Profile(page).open();
  await profile.name.fill('Ann');
  await profile.town.fill('York');
  await driver.wait(until.elementLocated(By.id('save')), 3000);
  await driver.findElement(saveButton).click();
  await expect(page.locator('#out')).toHaveText('Ann of York');
  await profile.deleteButton(7).click();
  await expect(page.getByRole('listitem')).toHaveText('Black Delete');
});
`,
};

test('repairs every break of a test that failed on another machine, in both browsers', async ({ project, site }) => {
  const projects = ['firefox', 'chromium'].map((browserName) => ({ name: browserName, use: { browserName } }));
  const files = {
    ...profileSuite,
    'playwright.config.ts': config({ projects, use: { baseURL: site.origin, actionTimeout: 3000 } }),
  };
  const ci = new Project();
  try {
    ci.useLightChrome();
    ci.write(files);
    serveProfile(site);
    expect(await ci.runTests(['--project=chromium'])).toMatchObject({ exitCode: 0 });
    serveProfile(site, { name: 'full-name', town: 'city', save: 'submit', remove: 'remove' });
    expect(await ci.runTests()).toMatchObject({ exitCode: 1 });
    cpSync(ci.path('allure-results'), project.path('downloads/shard-1'), { recursive: true });
  } finally {
    ci.remove();
  }
  project.useLightChrome();
  project.write(files);
  const before = filesOf(project);

  const outcome = await repairAsJson(project, '--write', '--results', 'downloads');
  expect(outcome, outcome.output).toMatchObject({
    exitCode: 0,
    version: 1,
    written: true,
    locators: [
      { status: 'repaired', file: 'pages/profile.ts', line: 5, locator: "locator('#name')" },
      { status: 'repaired', file: 'pages/profile.ts', line: 8 },
      { status: 'repaired', file: 'pages/profile.yaml', line: 2 },
      { status: 'repaired', file: 'tests/profile.spec.ts', line: 4, replacement: "By.id('submit')" },
      { status: 'repaired', file: 'tests/profile.spec.ts', line: 9 },
    ],
    tests: projects.map(({ name }) => ({ title: 'tests/profile.spec.ts › saves', project: name, status: 'repaired' })),
  });
  const patched = {
    'pages/profile.ts': files['pages/profile.ts']
      .replace("locator('#name')", "getByRole('textbox', { name: 'Name' })")
      .replace('.del`', '.remove`'),
    'pages/profile.yaml': files['pages/profile.yaml'].replace('id==town', 'role==textbox[name="Town"]'),
    'tests/profile.spec.ts': files['tests/profile.spec.ts'].replaceAll("id('save')", "id('submit')"),
  };
  for (const [file, content] of Object.entries(patched)) {
    expect(project.read(file)).toBe(content);
    before[project.path(file)] = Buffer.from(content).toString('base64');
  }
  expect(filesOf(project)).toEqual(before);
});

test('turns no bug green, and keeps a change that every one of its tests passes with', async ({ project, site }) => {
  project.useLightChrome();
  const serve = (isNew: boolean) => {
    const pick = (old: string, now: string) => (isNew ? now : old);
    const mark = (text: string) => `onclick="out.value = '${text}'"`;
    site.html(
      '/look-alike',
      `<h1>Post</h1>${pick('<button id=save>Save</button>', '')}<button id=draft>Save draft</button>`,
    );
    site.html(
      '/words',
      `<h1>Order</h1><p id=state class=note>${pick('Your order is placed', 'Your order is not placed')}</p>`,
    );
    site.html(
      '/wrong',
      `<h1>Sum</h1><button id=${pick('add', 'plus')} ${mark(pick('2', '3'))}>Add</button><output id=out></output>`,
    );
    site.html(
      '/fine',
      `<h1>Mail</h1><label>To <input id=${pick('to', 'recipient')}></label><button id=${pick('send', 'post')} ${mark('sent')}>Send</button><output id=out></output>`,
    );
    site.html(
      '/stays',
      `<h1>News</h1><button id=${pick('close', 'close-news')}>Close</button><script>document.onclick = ({ target }) => ${pick('target.remove()', '{}')}</script>`,
    );
    site.html('/other', `<title>${pick('Shop', 'Error')}</title><button id=${pick('buy', 'retry')}>Buy</button>`);
  };
  project.write({
    'playwright.config.ts': config({ fullyParallel: true, use: { baseURL: site.origin, actionTimeout: 2500 } }),
    'locators.yaml': ' to: id==to\n',
    'a.spec.ts': `import { expect, loadLocators, PageObject, test } from 'drivewright';
      const add = (page) => page.locator('#add');
      class Shop extends PageObject { path = '/other'; identity = { title: 'Shop' }; }
      test.beforeEach(({ page }, { title }) => page.goto('/' + title.split(' ')[0]));
      test('look-alike', ({ page }) => page.locator('#save').click());
      test('words', ({ page }) => expect(page.getByText('Your order is placed')).toBeVisible());
      test('wrong and weak', ({ page }) => add(page).click());
      test('wrong and strict', async ({ page }) => {
        await add(page).click();
        await expect(page.locator('#out')).toHaveText('2');
      });
      test('fine', async ({ page, driver }) => {
        await page.locator(loadLocators('locators.yaml').get('to')).fill('Ann');
        await page.click('#send');
        await driver.findElement({ id: 'send' }).click();
        await expect(page.locator('#out')).toHaveText('sent');
        await expect(page.locator('#send-again')).toBeHidden();
      });
      test('stays', async ({ page }) => {
        await page.locator('#close').click();
        await expect(page.locator('#close')).toBeHidden();
      });
      test('other', async ({ page }) => { await new Shop(page).verify(); await page.locator('#buy').click(); });`,
  });
  serve(false);
  expect(await project.runTests()).toMatchObject({ exitCode: 0 });
  expect(await project.runCommand(['repair'])).toEqual({
    exitCode: 0,
    output: expect.stringContaining('nothing to repair'),
  });
  serve(true);
  expect((await project.runTests()).output).toContain('7 failed');
  const before = filesOf(project);

  // The strict test is not chosen, and still has to pass with the change that it shares with the weak one.
  const { exitCode, output } = await project.runCommand(['repair', '--grep-invert', 'strict']);
  expect(output.match(/^[-+] .*/gm), output).toEqual([
    expect.stringContaining("page.click('#send')"),
    expect.stringContaining("findElement({ id: 'send' })"),
    expect.stringContaining("page.click('#post')"),
    expect.stringContaining("findElement({ id: 'post' })"),
    '- to: id==to',
    '+ to: role==textbox[name="To"]',
  ]);
  expect(output).toMatch(/a\.spec\.ts:2: locator\('#add'\)[^]*Why: +a\.spec\.ts › wrong and strict fails with it/);
  expect(output).toContain('Of 6 failed tests, 1 passed with the patch, 0 passed without it, and 5 still fail.');
  expect(output).toContain("also has locator('#close') at a.spec.ts:21, which would then pass by finding nothing");
  expect(output).toContain('Add --write');
  expect(exitCode).toBe(1);
  expect(filesOf(project)).toEqual(before);
});

test('repairs a Playwright suite with a set-up project and a server, and changes nothing when stopped', async ({
  project,
}) => {
  project.useLightChrome();
  const spare = await startSite();
  const port = Number(new URL(spare.origin).port);
  await spare.close();
  const app = (signIn: string, hello: string) =>
    `<h1>Home</h1><button id=${signIn} onclick="localStorage.user = 'Ann'">Sign in</button><button id=${hello} onclick="out.value = localStorage.user">Greet</button><output id=out></output>`;
  project.write({
    'package.json': '{ "type": "module" }',
    'server/page.html': app('in', 'hi'),
    'server/index.cjs': `if (process.cwd() !== ${JSON.stringify(project.path('server'))}) throw new Error('started in ' + process.cwd());
      require('http').createServer((_, response) => response.setHeader('content-type', 'text/html').end(require('fs').readFileSync('page.html'))).listen(${port}, '127.0.0.1');`,
    'e2e/playwright.config.js': `export default ${JSON.stringify({
      workers: 1,
      reporter: [['list'], ['allure-playwright'], ['drivewright/reporter']],
      build: { external: ['**/dist/**'] },
      use: { actionTimeout: 2500 },
      webServer: { command: 'node index.cjs', cwd: '../server', port },
      projects: [
        { name: 'setup', testMatch: '*.setup.js' },
        { name: 'main', dependencies: ['setup'], use: { storageState: 'state/user.json' } },
      ],
    })}`,
    'e2e/in.setup.js': `import { test } from '@playwright/test';
      test('signs in', async ({ page }) => {
        await page.goto('/');
        await page.locator('#in').click();
        await page.context().storageState({ path: 'state/user.json' });
      });`,
    'e2e/a.spec.js': `import { expect, test } from '@playwright/test';
      test('greets', async ({ page }) => {
        await page.goto('/');
        await page.locator('#hi').click();
        await expect(page.locator('#out')).toHaveText('Ann');
      });`,
  });
  expect(await project.runCommand(['test', '-c', 'e2e'])).toMatchObject({ exitCode: 0 });
  project.write({ 'server/page.html': app('enter', 'hello') });
  expect((await project.runCommand(['test', '-c', 'e2e'])).output).toContain('1 did not run');
  const before = filesOf(project);

  const stopped = project.startCommand(['repair', '--write', '-c', 'e2e']);
  await expect.poll(stopped.output, { timeout: 90_000 }).toMatch(/signs in: passed|No file was changed/);
  stopped.child.kill('SIGINT');
  expect(await stopped.done).toEqual({ exitCode: 130, output: expect.stringContaining('No file was changed') });
  expect(filesOf(project)).toEqual(before);

  // The server's port is free again, or this run could not start it.
  const outcome = await repairAsJson(project, '--write', '-c', 'e2e');
  expect(outcome, outcome.output).toMatchObject({
    exitCode: 0,
    tests: [{ status: 'repaired' }, { status: 'repaired' }],
  });
  expect(project.read('e2e/in.setup.js')).toContain("page.getByRole('button', { name: 'Sign in' }).click()");
  expect(project.read('e2e/a.spec.js')).toContain("page.getByRole('button', { name: 'Greet' }).click()");
});

test('says what it needs', async ({ project }) => {
  expect(await project.runCommand(['repair'])).toEqual({
    exitCode: 1,
    output: expect.stringContaining('no Allure results'),
  });
  expect(await project.runCommand(['repair', '--update-snapshots'])).toEqual({
    exitCode: 2,
    output: expect.stringContaining("unknown option '--update-snapshots'"),
  });
});
