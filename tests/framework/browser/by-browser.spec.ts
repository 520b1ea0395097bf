// Holds the compatibility page's table by browser to the code: each call is made, and either works or is refused by name.
// The Grid's tests and the classic projects run this file too, so that every column is checked.
import type { BrowserContextOptions } from 'drivewright';
import { expect, test } from '../support/browser-test';
import { tableUnder } from '../support/manual';

const [header, ...rows] = tableUnder('docs/playwright-compatibility.md', 'By browser');

async function outcome(call: () => unknown) {
  try {
    await call();
    return 'works';
  } catch (error) {
    return (error as Error).name === 'UnsupportedError' ? 'is refused' : String(error);
  }
}

test('the table by browser is true', async ({ page, context, browser, site, browserName, gridUrl, capabilities }) => {
  test.slow();
  const url = site.html('/', '<div style="height: 3000px">Tall</div>');
  site.route('/worker.js', (_request, response) =>
    response.setHeader('content-type', 'text/javascript').end('onmessage = () => {}'),
  );
  const ignore = () => {};

  async function openWith(options: BrowserContextOptions) {
    const other = await browser.newContext(options);
    await other.newPage().finally(() => other.close());
  }

  async function evaluateInWorker() {
    page.on('worker', ignore);
    const start = `void (window.kept = new Worker('/worker.js'))`;
    const [worker] = await Promise.all([page.waitForEvent('worker'), page.evaluate(start)]);
    expect(await worker.evaluate(() => 6 * 7)).toBe(42);
  }

  const calls: Record<string, (() => unknown)[]> = {
    '`route`, `routeWebSocket`': [() => page.route('**/never', ignore), () => page.routeWebSocket('**/never', ignore)],
    'Request, console and load events': [
      () => page.on('request', ignore),
      () => page.on('console', ignore),
      () => page.on('load', ignore),
    ],
    'Download and file chooser events': [() => page.on('download', ignore), () => page.on('filechooser', ignore)],
    '`addInitScript`, `exposeBinding`': [() => page.addInitScript('void 0'), () => page.exposeBinding('ask', ignore)],
    '`frames`, `workers`': [() => page.frames(), () => page.on('worker', ignore).workers()],
    'Location, permissions, headers, offline': [
      () => context.setGeolocation({ latitude: 52, longitude: 13 }),
      () => context.grantPermissions(['geolocation'], { origin: site.origin }),
      () => context.setExtraHTTPHeaders({ 'x-tea': 'Assam' }),
      () => context.setOffline(true).then(() => context.setOffline(false)),
    ],
    '`pdf`, `clock`': [() => page.pdf(), () => page.clock.setSystemTime(new Date('2030-01-01'))],
    'Full-page screenshots': [() => page.screenshot({ fullPage: true })],
    '`referer`, `serverAddr`': [
      () => page.goto(`${url}?referred`, { referer: url }),
      async () => (await page.goto(`${url}?served`))!.serverAddr(),
    ],
    '`javaScriptEnabled: false`, `bypassCSP`': [
      () => openWith({ javaScriptEnabled: false }),
      () => openWith({ bypassCSP: true }),
    ],
    '`emulateMedia`': [() => page.emulateMedia({ colorScheme: 'dark' })],
    "`contrast: 'more'`": [() => page.emulateMedia({ contrast: 'more' })],
    'PDF headers and footers': [() => page.pdf({ displayHeaderFooter: true })],
    '`worker.evaluate`': [evaluateInWorker],
    '`omitBackground`': [() => page.screenshot({ omitBackground: true })],
    '`newCDPSession`, `coverage`': [
      async () => (await context.newCDPSession(page)).detach(),
      () => page.coverage.startCSSCoverage(),
    ],
  };
  expect(rows.map(([name]) => name)).toEqual(Object.keys(calls));

  const isChromium = browserName === 'chromium';
  const withBidi = isChromium ? 'Chrome and Edge' : gridUrl ? 'Firefox on a Grid' : 'Firefox';
  const column = header!.indexOf(capabilities?.webSocketUrl === false ? 'Without BiDi' : withBidi);
  const works: Record<string, boolean> = {
    yes: true,
    no: false,
    'Chrome and Edge': isChromium,
    'with access': !!process.env.MOZ_REMOTE_ALLOW_SYSTEM_ACCESS,
  };

  await page.goto(url);
  for (const row of rows) {
    const [name, cell] = [row[0]!, row[column]!];
    expect(Object.keys(works), name).toContain(cell);
    const seen = [];
    for (const call of calls[name]!) seen.push(await outcome(call));
    expect.soft(seen, name).toEqual(seen.map(() => (works[cell] ? 'works' : 'is refused')));
  }
});
