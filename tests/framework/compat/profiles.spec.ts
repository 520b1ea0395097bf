import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { installedChromium } from '../support/installed-chromium';
import { expect, isNative, needsBidi, refuses, test } from './subject';

test('a persistent context keeps what it stored for the next', async ({ playwright, browserName, site }, info) => {
  needsBidi('it would only repeat the slowest comparison');
  const url = site.html('/', '');
  const seen = [];
  for (const visit of ['first', 'second']) {
    const context = await playwright[browserName].launchPersistentContext(info.outputPath('profile'), {
      locale: 'de-DE',
    });
    const [page] = context.pages();
    await page!.goto(url);
    seen.push(await page!.evaluate(() => [localStorage.visit, document.cookie, navigator.language]));
    await page!.evaluate((name) => (document.cookie = `visit=${(localStorage.visit = name)}; max-age=600`), visit);
    await context.close();
    expect(page!.isClosed()).toBe(true);
  }
  expect(seen).toEqual([
    [undefined, '', 'de-DE'],
    ['first', 'visit=first', 'de-DE'],
  ]);
});

test("an extension's service worker can be reached", async ({ playwright, browserName }, info) => {
  needsBidi('there are no worker events');
  test.skip(browserName !== 'chromium', 'Only Chromium loads an extension from an argument.');
  const folder = info.outputPath('extension');
  mkdirSync(folder);
  const manifest = { manifest_version: 3, name: 'Kettle', version: '1', background: { service_worker: 'worker.js' } };
  writeFileSync(`${folder}/manifest.json`, JSON.stringify(manifest));
  writeFileSync(`${folder}/worker.js`, '');
  const args = [`--disable-extensions-except=${folder}`, `--load-extension=${folder}`];
  // The headless shell loads no extensions.
  const context = await playwright.chromium.launchPersistentContext('', { args, executablePath: installedChromium() });
  const worker = context.serviceWorkers()[0] ?? (await context.waitForEvent('serviceworker'));
  await expect.poll(() => worker.evaluate('self.chrome?.runtime?.getManifest().name')).toBe('Kettle');
  await context.close();
});

test('a HAR covers the time between startHar and stopHar', async ({ page, context, site }, info) => {
  needsBidi('there are no request events');
  const [path, resourcesDir] = [info.outputPath('part.har'), info.outputPath('bodies')];
  await page.goto(site.html('/before', 'Before'));
  await context.tracing.startHar(path, { content: 'attach', resourcesDir });
  await page.goto(site.html('/during', 'During'));
  await context.tracing.stopHar();
  const { entries } = JSON.parse(readFileSync(path, 'utf8')).log;
  expect(entries).toMatchObject([{ request: { url: `${site.origin}/during` } }]);
  expect(readFileSync(info.outputPath(entries[0].response.content._file), 'utf8')).toContain('During');
});

test('coverage tells which functions and rules were used', async ({ page, site, browserName }) => {
  if (browserName !== 'chromium') return refuses(page.coverage.startJSCoverage(), '`page.coverage` in Firefox');
  const file = (path: string, type: string, text: string) =>
    site.route(path, (_request, response) => response.setHeader('content-type', type).end(text));
  const source = 'function used() {}\nfunction spare() {}\nused()';
  const script = file('/app.js', 'text/javascript', source);
  const sheet = file('/app.css', 'text/css', 'a{color:red}\np{color:blue}');
  await Promise.all([page.coverage.startJSCoverage(), page.coverage.startCSSCoverage()]);
  await page.goto(site.html('/', `<link rel=stylesheet href=${sheet}><script src=${script}></script><p>Tea`));
  await expect(page.getByText('Tea')).toHaveCSS('color', 'rgb(0, 0, 255)');
  const scripts = await page.coverage.stopJSCoverage();
  expect(scripts).toMatchObject([{ url: script, source }]);
  const counts = scripts[0]!.functions.map(({ functionName, ranges }) => `${functionName} ${ranges[0]!.count}`);
  expect(counts).toEqual([' 1', 'used 1', 'spare 0']);
  expect(await page.coverage.stopCSSCoverage()).toMatchObject([{ url: sheet, ranges: [{ start: 13, end: 26 }] }]);
});

test('executablePath names the program that launch() starts', ({ playwright, browserName }) => {
  test.skip(isNative, "Playwright's own browsers are not installed");
  const version = execFileSync(playwright[browserName].executablePath(), ['--version'], { encoding: 'utf8' });
  expect(version).toMatch(browserName === 'firefox' ? /Firefox \d+/ : /Chrom\w+ \d+/);
});
