import type { Browser, Locator } from '@playwright/test';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { useRunner } from '../support/other-playwright';
import { pixelsAt } from '../support/pixels';
import { expect, Project, test } from '../support/project';
import { allSteps, stepNames } from '../support/report-output';
import { startSite } from '../support/site';
import { entriesOf, outputOf } from '../support/trace-files';
import { launchViewerBrowser, playwrights, viewerOn, viewTrace, type Viewer } from '../support/trace-viewer';
import { serveTracedSite } from '../support/traced-site';

const PASSWORD = 'correct-horse-7';
const TOKEN = 'tok-51f2c9ab';
const env = { PASSWORD, TOKEN };

const SPEC = `
  import { expect, secret, test } from 'drivewright';
  import { By, until } from 'selenium-webdriver';

  test.beforeAll(({ driver }) => driver.get(process.env.SITE + 'next'));

  test('shop', async ({ page, driver }) => {
    await page.goto('/');
    await page.getByLabel('Name').fill('Ada');
    await page.getByLabel('Password').fill(process.env.PASSWORD);
    await page.getByLabel('Token').fill(secret(process.env.TOKEN));
    await page.getByLabel('Remember').check();
    await page.getByLabel('Size').selectOption('L');
    await page.frameLocator('iframe').getByRole('button').click();
    await page.getByRole('button', { name: 'Enter' }).click();
    await expect(page.getByRole('heading')).toHaveText('Hello, Ada');

    await driver.findElement(By.id('who')).sendKeys(' Lovelace');
    await driver.findElement(By.linkText('Next')).click();
    await driver.wait(until.elementLocated(By.xpath('//h1[.="Next page"]')));
    await driver.get(process.env.SITE);
    await page.getByLabel('Token').fill(process.env.TOKEN);
    await expect(page.locator('#linked'), 'the last check').toBeHidden({ timeout: 300 });
  });`;

let browser: Browser;
test.beforeAll(async () => void (browser = await launchViewerBrowser()));
test.afterAll(() => browser.close());
test.describe.configure({ mode: 'default' });

const isMarked = (element: Locator) => expect(element).toHaveCSS('outline-color', 'rgb(0, 106, 177)');

async function expectPage(viewer: Viewer) {
  let shown = await viewer.snapshot(`click getByRole('button', { name: 'Enter' })`, 'Action');
  await isMarked(shown.locator('#go'));
  await expect(shown.locator('x-pw-pointer')).toBeVisible();
  await expect(shown.locator('x-pw-pointer-warning')).toHaveCount(0);
  await expect.poll(() => shown.locator('#list').evaluate((list) => list.scrollTop)).toBeGreaterThan(200);
  await expect(shown.getByRole('heading')).toHaveText('Sign in');
  for (const [index, id] of ['linked', 'imported', 'inserted', 'adopted', 'shadowed'].entries()) {
    await expect(shown.locator(`#${id}`)).toHaveCSS('color', `rgb(0, 0, ${index + 1})`);
  }
  await expect(shown.locator('#shorthand')).toHaveCSS('border-top', '3px solid rgb(0, 0, 7)');
  for (const id of ['logo', 'blob']) await expect(shown.locator(`#${id}`)).toHaveJSProperty('naturalWidth', 30);
  // The page has cancelled a second request for it. The viewer's own cache would hide what that does.
  const askAgain = async ({ currentSrc }: HTMLImageElement) => (await fetch(currentSrc, { cache: 'no-store' })).status;
  expect(await shown.locator('#logo').evaluate(askAgain)).toBe(200);
  const loaded = () =>
    shown.locator('#linked').evaluate(async (linked) => {
      const tile = Object.assign(new Image(), { src: getComputedStyle(linked).backgroundImage.slice(5, -2) });
      await tile.decode();
      return { tile: tile.naturalWidth, fonts: [...document.fonts].map(({ status }) => status), ran: 'ran' in window };
    });
  await expect.poll(loaded).toEqual({ tile: 30, fonts: ['loaded'], ran: false });
  await expect(shown.getByLabel('Name')).toHaveValue('Ada');
  await expect(shown.getByLabel('Password')).toHaveValue('***');
  await expect(shown.getByLabel('Token')).toHaveValue('***');
  await expect(shown.getByLabel('Remember')).toBeChecked();
  await expect(shown.getByLabel('Size')).toHaveValue('L');
  await expect(shown.frameLocator('iframe').getByRole('button')).toHaveText('Paid');

  shown = await viewer.snapshot('goto /', 'After');
  await expect(shown.getByRole('heading')).toHaveText('Sign in');

  shown = await viewer.snapshot('toHaveText()', 'After');
  await expect(shown.getByRole('heading')).toHaveText('Hello, Ada');
  await isMarked(shown.getByRole('heading'));
  await expect(shown.locator('#inserted')).toHaveCSS('color', 'rgb(0, 0, 6)');

  shown = await viewer.snapshot(`fill getByLabel('Name')`, 'Before');
  await expect(shown.getByLabel('Name')).toHaveValue('');
  await isMarked(shown.getByLabel('Name'));

  shown = await viewer.snapshot(`click locator('iframe')`, 'Action');
  await isMarked(shown.frameLocator('iframe').getByRole('button', { name: 'Pay', exact: true }));

  shown = await viewer.snapshot(`click By.linkText('Next')`, 'Action');
  await isMarked(shown.getByRole('link'));
  await expect(shown.getByLabel('Name')).toHaveValue('Ada Lovelace');
  shown = await viewer.snapshot('driver.wait(', 'After');
  await expect(shown.getByRole('heading')).toHaveText('Next page');

  // Each call is there once, and not both as the runner's step and as ours.
  await expect(viewer.actions.filter({ hasText: /^(check|Expect|the last check)/ })).toHaveText([
    /^check/,
    /^the last check/,
  ]);
  await expect(viewer.actions.filter({ hasText: '_allure' })).toHaveCount(0);
  await viewer.snapshot('the last check', 'After');
  await expect(await viewer.tab('Log')).toContainText(/waiting for locator\('#linked'\).*received: visible/s);
  await expect(viewer.page.locator('.film-strip-frame').first()).toBeVisible();
}

/** The viewer's tabs for a request's body and a response's have had other names. */
async function expectConsoleAndNetwork(viewer: Viewer, [sent, received] = ['Payload', 'Response']) {
  const console = await viewer.tab('Console');
  await expect(console).toContainText('Signed in with ***');
  await expect(console).toContainText('A fault in the page');
  const network = await viewer.tab('Network');
  await network.getByText('sign-in?token=***').click();
  await expect(await viewer.tab(sent)).toContainText(/"name": ?"Ada",.*"password": ?"\*\*\*"/s);
  await expect(await viewer.tab(received)).toContainText('Hello, Ada');
}

function expectNoSecrets(trace: string) {
  const spellings = [PASSWORD, TOKEN, Buffer.from(`ada:${PASSWORD}`).toString('base64')];
  const holding = entriesOf(trace).filter(({ bytes }) => spellings.some((text) => bytes.includes(text)));
  expect(holding.map(({ name }) => name)).toEqual([]);
}

/** Runs the spec, and stops the site: a trace needs no server. */
async function record(project: Project, config: object, moreEnv = {}) {
  const site = await startSite();
  const SITE = serveTracedSite(site);
  project.write({ 'shop.spec.js': SPEC });
  project.configure({ use: { baseURL: SITE, trace: 'retain-on-failure' }, ...config });
  const { output } = await project.runTests([], { ...env, SITE, ...moreEnv });
  await site.close();
  return output;
}

async function expectLinkInHtmlReport(project: Project) {
  const run = project.start([project.runner, 'show-report', '--host=127.0.0.1', '--port=0'], {
    BROWSER: 'none',
    PWTEST_UNDER_TEST: '1',
  });
  await expect.poll(run.output, { timeout: 60_000 }).toMatch(/http:\S+\d/);
  const page = await browser.newPage();
  await page.goto(/http:\S+\d/.exec(run.output())![0]);
  await page.getByRole('link', { name: 'View Trace' }).click();
  const shown = await viewerOn(page).snapshot('toHaveText()', 'After');
  await expect(shown.getByRole('heading')).toHaveText('Hello, Ada');
  await page.context().close();
}

const withoutBidi = { capabilities: { webSocketUrl: false } };
const kinds = {
  chrome: { browserName: 'chromium' },
  firefox: { browserName: 'firefox' },
  'chrome-classic': { browserName: 'chromium', ...withoutBidi },
  'firefox-classic': { browserName: 'firefox', ...withoutBidi },
};

for (const [name, use] of Object.entries(kinds)) {
  test(`the viewer steps through a failure: ${name}`, async ({ project }) => {
    const html = name === 'firefox' ? [['html', { open: 'never' }]] : [];
    const reporter = [['list'], ['allure-playwright'], ...html];
    const output = await record(project, { projects: [{ name, use }], reporter });
    expect(output).toContain('Error: the last check');
    const trace = outputOf(project, 'shop');
    expectNoSecrets(trace);
    await viewTrace(browser, trace, playwrights.newest, async (viewer) => {
      await expectPage(viewer);
      if (!name.endsWith('classic')) await expectConsoleAndNetwork(viewer);
    });
    if (html.length) await expectLinkInHtmlReport(project);

    // The field is white, and grey where it is covered.
    const lastPicture = entriesOf(trace).findLast(({ name }) => /^resources.*\.(jpeg|png)$/.test(name))!;
    for (const picture of [lastPicture.bytes, readFileSync(outputOf(project, 'shop', 'page-1.png'))]) {
      expect(pixelsAt(picture, 780, 20)[0]![0]).toBeLessThan(160);
    }

    const [result] = project.allureResults();
    expect(result.steps.map(({ name }: { name: string }) => name)).toEqual(
      expect.arrayContaining([
        `click By.linkText('Next')`,
        expect.stringMatching(/^sendKeys By/),
        expect.stringMatching(/^driver.get/),
      ]),
    );
    const hook = allSteps(result).find(({ name }) => name === 'beforeAll hook')!;
    expect(stepNames(hook)).toEqual([expect.stringMatching(/^driver.get\('.*next'\)$/)]);
    const linked = JSON.stringify(result).match(/"source":"([^"]+)","type":"application\/vnd.allure.playwright-trace"/);
    expect(readFileSync(project.path(`allure-results/${linked?.[1]}`)).equals(readFileSync(trace))).toBe(true);
  });
}

test('the oldest supported Playwright records and shows it too', async ({ project }) => {
  project.useLightChrome();
  const output = await record(project, {}, useRunner(project, playwrights.oldest));
  expect(output).toContain('Error: the last check');
  const trace = outputOf(project, 'shop');
  expect(
    entriesOf(trace)
      .find(({ name }) => name === 'test.trace')
      ?.bytes.toString(),
  ).toMatch(/^\{"version":7,/);
  expectNoSecrets(trace);
  await viewTrace(browser, trace, playwrights.oldest, async (viewer) => {
    await expectPage(viewer);
    await expectConsoleAndNetwork(viewer, ['Request', 'Body']);
  });
});

test('each mode keeps the attempts that it should, with the calls of hooks and of other contexts', async ({
  project,
  site,
}) => {
  project.useLightChrome();
  const url = site.html('/', '<h1>Seen by the trace</h1>');
  const spec = `
    import { expect, test } from 'drivewright';
    test.afterAll(({ page }) => page.setContent('<p>' + 'Left by ' + 'afterAll'));
    test('passes', ({ page }) => page.goto('${url}'));
    test('flaky', async ({ browser }, { retry }) => {
      const context = await browser.newContext();
      await (await context.newPage()).goto('${url}');
      await context.close();
      expect(retry).toBe(1);
    });`;
  project.write({ 'a.spec.js': spec });
  const projects = [
    { name: 'on-first-retry', use: { trace: 'on-first-retry' } },
    { name: 'no-dom', use: { trace: { mode: 'on', snapshots: false, screenshots: false } } },
  ];
  project.configure({ retries: 1, reporter: 'list', projects });
  expect((await project.runTests(['--grep-invert', 'no-dom.*flaky'])).output).toMatch(/1 flaky.*2 passed/s);
  const traces = readdirSync(project.path('test-results'), { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('trace.zip'),
  );
  const holds = (trace: string, text: string) =>
    entriesOf(project.path(`test-results/${trace}`)).some(
      ({ name, bytes }) => name.endsWith('.trace') && bytes.includes(text),
    );
  expect(
    traces.sort().map((trace) => [trace, holds(trace, 'Seen by the trace'), holds(trace, 'Left by afterAll')]),
  ).toEqual([
    [join('a-flaky-on-first-retry-retry1', 'trace.zip'), true, true],
    [join('a-passes-no-dom', 'trace.zip'), false, false],
  ]);
});

test('a format that we do not know gives the plain trace, with its pictures, and one notice', async ({
  project,
  site,
}) => {
  project.useLightChrome();
  const packages = project.path('future/node_modules');
  for (const name of ['@playwright/test', 'playwright'])
    cpSync(join(playwrights.newest, name), join(packages, name), { recursive: true });
  symlinkSync(join(playwrights.newest, 'playwright-core'), join(packages, 'playwright-core'));
  const worker = 'future/node_modules/playwright/lib/worker/workerProcessEntry.js';
  const manifest = 'future/node_modules/playwright/package.json';
  project.write({
    [manifest]: JSON.stringify({ ...JSON.parse(project.read(manifest)), version: '1.99.0' }),
    [worker]: project.read(worker).replace(/^var version = \d+;/m, 'var version = 99;'),
    'a.spec.js': `
      import { test } from 'drivewright';
      for (const name of ['one', 'two']) test(name, ({ page }) => page.goto('${site.html('/', '<body bgcolor="blue">')}'));`,
  });
  project.configure({ use: { trace: 'on' } });
  const { exitCode, output } = await project.runTests([], useRunner(project, packages));
  expect(exitCode, output).toBe(0);
  expect(output.match(/a format that Drivewright does not know \(version 99\)/g)).toHaveLength(1);
  const entries = entriesOf(outputOf(project, 'two'));
  const parts = entries.filter(({ name }) => name.endsWith('.trace'));
  expect(parts.map(({ name, bytes }) => [name, bytes.includes('goto http')])).toEqual([['test.trace', true]]);
  const file = /"name":"goto [^"]+","contentType":"image\/jpeg","file":"([^"]+)"/.exec(parts[0]!.bytes.toString())?.[1];
  const [red, , blue] = pixelsAt(entries.find(({ name }) => name === file)!.bytes, 50, 50)[0]!;
  expect(blue! - red!).toBeGreaterThan(200);
  expect(JSON.stringify(project.allureResults()), 'the report gets no pictures').not.toContain('image/jpeg');
});

test('UI mode shows the page while the test is still running', async ({ project, site }) => {
  project.useLightChrome();
  let finish = () => {};
  const gate = site.route('/gate', (_request, response) => (finish = () => response.end()));
  project.write({
    'a.spec.js': `
      import { test } from 'drivewright';
      test('live', async ({ page }) => {
        await page.goto('${site.html('/', '<button onclick="console.log(this.textContent = `Pressed`)">Go</button>')}');
        await page.getByRole('button').click();
        await fetch('${gate}');
      });`,
  });
  project.configure({ reporter: 'list', timeout: 0 });
  const run = project.startTests(['--ui-host=127.0.0.1', '--ui-port=0'], { BROWSER: 'none', PWTEST_UNDER_TEST: '1' });
  await expect.poll(run.output, { timeout: 60_000 }).toContain('Listening on');
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  page.setDefaultTimeout(60_000);
  await page.goto(/Listening on (\S+)/.exec(run.output())![1]!);
  await page.getByTestId('test-tree').getByText('live').dblclick();
  await expect.poll(() => site.requests, { timeout: 60_000 }).toContain('/gate');

  const viewer = viewerOn(page.frameLocator('iframe'));
  await expect(viewer.actions.filter({ hasText: 'click' })).toHaveCount(1);
  await expect(await viewer.tab('Console')).toContainText('Pressed');
  await expect((await viewer.snapshot('click', 'After')).getByRole('button')).toHaveText('Pressed');
  finish();
  await expect(page.getByTestId('status-line')).toContainText('1/1');
  await isMarked((await viewer.snapshot('click', 'Before')).getByRole('button', { name: 'Go' }));
  await page.context().close();
  run.child.kill('SIGINT');
  await run.done;
});
