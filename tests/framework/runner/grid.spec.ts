// One real standalone Grid, reached through a gateway that wants a password.
import { makeCertificate } from '../support/certificate';
import { CLOUD_KEY, startCloud } from '../support/cloud';
import { startCompanyProxy } from '../support/company-proxy';
import { configureExample, configureOwnSpecs } from '../support/example';
import { survivesFailures } from '../support/failing-suite';
import { GATEWAY_PASSWORD, startGateway } from '../support/gateway';
import { startGrid, type Grid } from '../support/grid';
import { expect, test } from '../support/project';
import { attachment, filesHolding, reporters } from '../support/report-output';
import { expectTraced } from '../support/trace-files';

test.describe.configure({ mode: 'default', timeout: 400_000 });

let grid: Grid;
let gateway: Awaited<ReturnType<typeof startGateway>>;

test.beforeAll(async () => void (grid = await startGrid('--slots=2')));
test.afterAll(() => grid.stop());
test.beforeEach(async () => void (gateway = await startGateway(grid.url)));
test.afterEach(async () => {
  await expect.poll(() => grid.sessions(), { message: 'every slot is given back', timeout: 60_000 }).toEqual([]);
  gateway.close();
});

test('the example passes on Chrome and Firefox, and skips a browser that the Grid lacks', async ({ project }) => {
  const env = await configureExample(project, {
    projects: [
      { name: 'chrome', use: { browserName: 'chromium' } },
      { name: 'firefox', use: { browserName: 'firefox' } },
      { name: 'safari', use: { browserName: 'webkit' } },
    ],
  });
  const { exitCode, output } = await project.runTests([], { ...env, SELENIUM_REMOTE_URL: gateway.url });
  expect(exitCode, output).toBe(0);
  expect(output).toMatch(
    /Skipping the project "safari".*no node offers "safari"\. Its slots: .*chrome \(0 of 2 in use\)/,
  );
  expect(output).not.toContain('passes no BiDi');
  const count = (word: string) => Number(new RegExp(`(\\d+) ${word}`).exec(output)?.[1]);
  expect(count('passed')).toBe(2 * count('skipped'));
});

test('Firefox is isolated without system access, and files, contexts and CDP sessions work', async ({ project }) => {
  const use = { gridUrl: gateway.url };
  configureOwnSpecs(project, [
    {
      testMatch: ['session/isolation.spec.ts', 'compat/files.spec.ts', 'compat/contexts.spec.ts', 'by-browser.spec.ts'],
      use: { ...use, browserName: 'firefox' },
    },
    { testMatch: ['compat/files.spec.ts', 'compat/cdp-session.spec.ts'], use: { ...use, browserName: 'chromium' } },
  ]);
  const { exitCode, output } = await project.runTests();
  expect(exitCode, output).toBe(0);
});

test('a browser whose nodes start on demand is not missing, and gets its downloads', async ({ project }) => {
  const use = { browserName: 'chromium', gridUrl: gateway.url, missingBrowser: 'skip' };
  project.write({
    'playwright.config.ts': `import { defineConfig } from 'drivewright';
      export default defineConfig({ workers: 1, use: ${JSON.stringify(use)} });`,
    'files.spec.ts': `import { test, expect } from 'drivewright';
      async function download(page) {
        await page.setContent('<a href="data:,tea" download>Get</a>');
        const [file] = await Promise.all([page.waitForEvent('download'), page.click('a')]);
        return require('fs').readFileSync(await file.path(), 'utf8');
      }
      test('downloads', async ({ page }) => expect(await download(page)).toBe('tea'));
      test.describe(() => {
        test.use({ capabilities: { 'se:downloadsEnabled': false } });
        test('declined', ({ page }) => expect(download(page)).rejects.toThrow('without managed downloads'));
      });`,
  });
  gateway.scaledToZero = ['chrome'];
  const some = await project.runTests();
  expect(some.output).toContain('2 passed');
  expect(some.output.match(/No node of the Grid offers "chrome" yet/g)).toHaveLength(1);

  gateway.scaledToZero = ['chrome', 'firefox', 'MicrosoftEdge'];
  expect((await project.runTests(['-g', 'downloads'])).output).toContain('1 passed');
});

test('a session outlasts failed and traced tests, and comes clean to each new worker', async ({ project, site }) => {
  await survivesFailures(project, site, { browserName: 'firefox', gridUrl: gateway.url, trace: 'retain-on-failure' });
  expectTraced(project, '900', { html: '"Go"]', console: 'clicked', body: 'real' });
});

test('what a route was answering does not reach the server while its session ends', async ({ project, site }) => {
  site.html('/', `<script>setInterval(() => fetch('/pay', { method: 'POST' }), 50)</script>`);
  project.configure({ use: { gridUrl: grid.url, browserName: 'firefox', baseURL: site.origin, isolation: 'session' } });
  project.write({
    'routed.spec.ts': `import { test } from 'drivewright';
      test('routed', async ({ page }) => {
        await page.route('**/pay', (route) => route.fulfill());
        await Promise.all([page.waitForResponse('**/pay'), page.goto('/')]);
      });`,
  });
  const { exitCode, output } = await project.runTests();
  await expect.poll(() => grid.sessions(), { timeout: 60_000 }).toEqual([]);
  expect([exitCode, site.requests], output).toEqual([0, ['/']]);
});

test('a click whose reply is lost is not sent again, and no output shows the password', async ({ project, site }) => {
  site.html(
    '/',
    `<button onclick="const call = new XMLHttpRequest(); call.open('POST', '/order', false); call.send()">Order</button>`,
  );
  site.route('/arm', (_request, response) => response.end(String((gateway.dropsNextClick = true))));
  site.route('/block-sockets', (_request, response) => response.end(String((gateway.passesSockets = false))));
  project.configure({ reporter: reporters(), use: { baseURL: site.origin } });
  project.write({
    'remote.spec.ts': `import { test, expect } from 'drivewright';
      test('over BiDi', async ({ page, request }) => {
        await page.goto('/');
        await Promise.all([request.get('/arm'), request.get('/block-sockets')]);
        await expect(page.getByRole('button').click()).rejects.toThrow('session was lost: the connection to it closed');
      });
      test('over classic WebDriver', async ({ page, request }) => {
        await page.goto('/');
        await request.get('/arm');
        await expect(page.getByRole('button').click()).rejects.toThrow('the connection to its driver failed');
      });
      test('fails', async ({ page, driver }) => {
        await page.goto('/');
        console.log(await driver.getCapabilities());
        expect(await page.title()).toBe('Another');
      });`,
  });
  const { output } = await project.runTests([], { SELENIUM_REMOTE_URL: gateway.url });
  expect(output).toMatch(/1 failed\n.*fails.*\n +2 passed/);
  expect(output).toContain('passes no BiDi (Unexpected server response: 403)');
  expect(site.requests.filter((path) => path === '/order')).toHaveLength(2);

  const failed = project.allureResults().find(({ name }) => name === 'fails');
  expect(attachment(project, failed, 'screenshot')?.subarray(1, 4).toString()).toBe('PNG');
  const telltale = GATEWAY_PASSWORD.slice(-6);
  expect(output).not.toContain(telltale);
  expect(filesHolding(project, telltale)).toEqual([]);
});

test('doctor asks the Grid and starts a session on it, without showing the password', async ({ project }) => {
  const { output } = await project.runCommand(['doctor', 'chrome', 'webkit'], { SELENIUM_REMOTE_URL: gateway.url });
  expect(output).toMatch(/^ok +Grid at .*\n +Selenium 4\..*\n +Its slots: .*chrome \(0 of 2 in use\)/m);
  expect(output).toMatch(/^ok +chrome: Chrome \d+.*\n +browser: on the Grid\n.*\n +BiDi: +yes\nmissing +webkit/m);
  expect(output).not.toContain(GATEWAY_PASSWORD);
});

test('a start that takes too long describes the Grid, and its late session is ended', async ({ project }) => {
  project.configure({ use: { gridUrl: grid.url, launchOptions: { timeout: 1 } } });
  project.write({ 'hasty.spec.ts': `import { test } from 'drivewright'; test('hasty', ({ page }) => {});` });
  const run = project.runTests();
  await expect.poll(() => grid.sessions(), { timeout: 100_000, intervals: [50] }).toHaveLength(1);
  expect((await run).output).toMatch(/gave no session within 1 ms.*\n\s*Its slots: .*chrome \(\d of 2 in use\)/);
});

test('commands and the socket go through the proxy, unless NO_PROXY names the Grid', async ({ project }) => {
  const proxy = await startCompanyProxy();
  const doctor = (env: object, browser = 'chrome') =>
    project.runCommand(['doctor', browser, '--no-config'], { SELENIUM_REMOTE_URL: gateway.url, ...env });
  // Node 21 and 22.0 to 22.11 cannot `require` an ES module, as the proxy agents are.
  const likeOlderNode = { NODE_OPTIONS: '--no-experimental-require-module' };
  expect((await doctor({ HTTP_PROXY: proxy.url, ...likeOlderNode })).output).toMatch(/BiDi: +yes/);
  const kinds = new Set(proxy.seen.splice(0).map((line) => line.split(' ')[0]));
  expect([...kinds].sort()).toEqual(['CONNECT', 'DELETE', 'GET', 'POST']);

  expect((await doctor({ HTTP_PROXY: proxy.url, NO_PROXY: '127.0.0.0/8' }, 'webkit')).output).toMatch(/^ok +Grid/m);
  expect(proxy.seen).toEqual([]);
  expect((await doctor({ HTTP_PROXY: proxy.host })).output).toContain(
    `the proxy wants a user and a password in its address (through the proxy at ${proxy.host})`,
  );
  proxy.close();
});

test("a vendor's cloud is reached over TLS through a proxy, with BiDi and without showing a key", async ({
  project,
  site,
}) => {
  const certificate = makeCertificate(project.dir);
  const [cloud, proxy] = await Promise.all([startCloud(grid.url, certificate), startCompanyProxy()]);
  const capabilities = { 'bstack:options': { accessKey: 'second-key-77aa' } };
  project.configure({ reporter: reporters(), use: { gridUrl: cloud.url, capabilities, trace: 'on' } });
  project.write({
    'cloud.spec.ts': `import { test, expect } from 'drivewright';
      test('has BiDi', async ({ page, capabilities }) => {
        await page.goto('${site.html('/', '<h1>Traced</h1>')}');
        await Promise.all([page.waitForEvent('console'), page.evaluate(() => console.log('heard'))]);
        console.log(capabilities);
      });`,
  });
  // Only by NODE_OPTIONS does any process trust the certificate.
  const env = { HTTPS_PROXY: proxy.url, NODE_OPTIONS: '--use-openssl-ca', SSL_CERT_FILE: certificate.path };
  const { exitCode, output } = await project.runTests([], { ...env, DEBUG: 'drivewright:launch' });
  expect(exitCode, output).toBe(0);
  expectTraced(project, 'BiDi', { html: '"Traced"]', console: 'heard', body: '<!doctype html><h1>Traced</h1>' });
  expect(cloud.sessions.size, 'the redirect was followed, and no second session asked for').toBe(1);
  expect(new Set(proxy.seen)).toEqual(new Set([`CONNECT ${new URL(cloud.url).host}`]));
  for (const key of [CLOUD_KEY, 'second-key-77aa']) {
    expect(output).not.toContain(key);
    expect(filesHolding(project, key)).toEqual([]);
  }
  for (const server of [cloud, proxy]) server.close();
});

test("a vendor's dashboard gets names and results, and a session is replaced before its age limit", async ({
  project,
}) => {
  const certificate = makeCertificate(project.dir);
  const cloud = await startCloud(grid.url, certificate);
  const vendor = (name: string, options: object, grep: string) => ({
    name,
    grep,
    use: { capabilities: { [name]: options } },
  });
  const projects = [
    vendor('sauce:options', {}, 'first|second|long|wrong'),
    vendor('bstack:options', {}, 'wrong'),
    vendor('LT:Options', {}, 'first'),
  ];
  project.write({
    'playwright.config.ts': `export default { workers: 1, use: { gridUrl: '${cloud.url}' },
      projects: ${JSON.stringify(projects)}.map((each) => ({ ...each, grep: new RegExp(each.grep) })) };`,
    'a.spec.ts': `import { secret, test } from 'drivewright';
      test('first', ({ page }) => {});
      test('second', ({ page }) => {});
      test.describe(() => {
        test.describe.configure({ timeout: 590_000 });
        test('long', ({ page }) => {});
      });
      test('wrong', ({ page }) => { throw new Error('No "' + secret('hush-hush') + '"'); });`,
  });
  const { output } = await project.runTests([], { NODE_EXTRA_CA_CERTS: certificate.path });
  cloud.close();
  const sauce = (title: string, result: string, more = '') => [
    `sauce:job-name=a.spec.ts › ${title}${more}`,
    `sauce:context=a.spec.ts › ${title}`,
    `sauce:job-result=${result}`,
  ];
  const executor = (action: string, args: object) =>
    `browserstack_executor: ${JSON.stringify({ action, arguments: args })}`;
  expect([...cloud.sessions.values()], output).toEqual([
    ['sauce:context=Drivewright', ...sauce('first', 'passed'), ...sauce('second', 'passed', ' (after 1 more)')],
    ['sauce:context=Drivewright', ...sauce('long', 'passed'), ...sauce('wrong', 'failed', ' (after 1 more)')],
    [
      executor('setSessionName', { name: 'a.spec.ts › wrong' }),
      executor('annotate', { data: 'a.spec.ts › wrong', level: 'info' }),
      executor('setSessionStatus', { status: 'failed', reason: 'Error: No "***"' }),
    ],
    [
      ...['name', 'testCase-start', 'testCase-end'].map((hook) => `lambda-${hook}=a.spec.ts › first`),
      'lambda-status=passed',
    ],
  ]);
});
