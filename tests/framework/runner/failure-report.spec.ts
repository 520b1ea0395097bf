// What a failure leaves in the results on both browsers, and what a person then sees in the report.
import { strFromU8, unzipSync } from 'fflate';
import type { ServerResponse } from 'node:http';
import { pathToFileURL } from 'node:url';
import { lightChromium } from '../support/installed-chromium';
import { pixelsAt, pngSize } from '../support/pixels';
import { expect, test } from '../support/project';
import { allSteps, attachment, reportData, reporters, stepNames } from '../support/report-output';

const OUTLINE = [255, 0, 64];

const cart = `<title>Cart</title><body style="margin: 0; height: 2000px; background: blue">
  <input aria-label="Coupon"> <button onclick="window.sent = Promise.allSettled([fetch('/coupon'), fetch('/cut-off')]); missing()">Apply</button>
  <p id="total" style="position: absolute; top: 1500px; left: 100px; width: 200px; margin: 0">12.00</p>
  <div id="host"></div> <img src="data:," onerror="document.title = 'Cart'">
  <script>
    console.warn('low stock', { left: 2 });
    host.attachShadow({ mode: 'open' }).append('in the shadow');
    fetch('/script-ran');
  </script>`;

const spec = `import * as allure from 'allure-js-commons';
  import { expect, PageObject, test } from 'drivewright';
  class CartPage extends PageObject {
    async redeem(code) {
      await this.page.getByLabel('Coupon').fill(code);
      await this.page.getByRole('button').click();
      await this.page.evaluate(() => window.sent.then(() => {}));
    }
  }
  test('passes', async ({ page }) => void (await page.goto('/cart')));
  test.describe(() => {
    test.afterEach(({ page }) => page.goto('/goodbye'));
    test('the total is reduced', async ({ page, log }) => {
      await allure.feature('Coupons');
      await page.goto('/cart');
      await new CartPage(page).redeem('HALF');
      log.warn('expecting %d', 6);
      await expect(page.locator('#total')).toHaveText('6.00', { timeout: 300 });
    });
  });
  test('an alert is open', async ({ driver, baseURL }) => {
    await driver.get(baseURL + '/goodbye');
    await driver.executeScript('setTimeout(() => alert("Are you sure?"))');
    await driver.wait(require('selenium-webdriver').until.alertIsPresent());
    throw new Error('my own error');
  });`;

test('a failure explains itself', async ({ project, site, playwright }) => {
  site.html('/cart', cart);
  site.html('/goodbye', '<body style="background: lime">Goodbye');
  site.route('/cut-off', (request) => request.socket.destroy());
  site.html('/script-ran', '');
  project.configure({
    reporter: reporters(),
    use: { baseURL: site.origin, video: 'retain-on-failure', trace: 'retain-on-failure' },
    projects: ['chromium', 'firefox'].map((browserName) => ({ name: browserName, use: { browserName } })),
  });
  project.write({ 'cart.spec.ts': spec });
  const { output } = await project.runTests();
  expect(output).toMatch(/4 failed[^]*2 passed/);
  const results = project.allureResults();

  for (const [index, browser] of ['Chrome', 'Firefox'].entries()) {
    const [passed, failed, alerted] = results.slice(index * 3);
    const text = (name: string, result = failed) => attachment(project, result, name).toString();

    await test.step(`${browser}: steps, and evidence from before the hooks`, () => {
      expect(
        Object.fromEntries(passed.parameters.map(({ name, value }: Record<string, string>) => [name, value])),
      ).toMatchObject({
        Browser: browser,
        Version: expect.stringMatching(/^\d+\./),
        Platform: expect.stringMatching(/\w/),
      });
      expect(allSteps(passed).flatMap((step) => step.attachments)).toEqual([]);
      expect(stepNames(failed)).toEqual([
        ...['Before Hooks', 'goto /cart', 'CartPage.redeem', "expect(locator('#total')).toHaveText()", 'log'],
        ...[
          'screenshot',
          'url',
          'html',
          'console',
          'failed requests',
          'video',
          'error-context',
          'trace',
          'After Hooks',
        ],
      ]);
      expect(failed.steps[2].steps[0]).toMatchObject({
        name: "fill getByLabel('Coupon')",
        parameters: [{ name: 'text', value: 'HALF' }],
      });
      expect(failed.labels).toContainEqual({ name: 'feature', value: 'Coupons' });

      const screenshot = attachment(project, failed, 'screenshot');
      expect(pngSize(screenshot).height).toBe(2000);
      expect(pixelsAt(screenshot, 200, 1496)).toEqual([OUTLINE]);
      expect(text('url')).toBe(`${site.origin}/cart`);
      expect(text('html')).toMatch(/value="HALF"[^]*12\.00[^]*in the shadow/);
      expect(text('html')).not.toMatch(/<script|onerror|onclick|drivewright/);
      expect(text('log')).toMatch(/^\d{4}-\S+Z WARN {2}expecting 6\n$/);
      expect(text('console')).toMatch(
        /WARN {2}low stock { left: 2 }\n.*ERROR Uncaught ReferenceError: missing.*\n +at /,
      );
      expect(text('console').match(/low stock/g)).toHaveLength(1);
      expect(text('failed requests')).toContain(`404   GET ${site.origin}/coupon`);
      expect(text('failed requests')).toContain(`ERROR GET ${site.origin}/cut-off`);
    });

    await test.step(`${browser}: an open alert`, () => {
      expect(alerted.statusDetails.message).toBe('Error: my own error');
      expect(text('open dialog', alerted)).toBe('alert: Are you sure?');
      expect(pixelsAt(attachment(project, alerted, 'screenshot'), 600, 400)).toEqual([[0, 255, 0]]);
    });

    await test.step(`${browser}: video and trace`, () => {
      const frames = pixelsAt(attachment(project, failed, 'video'), 600, 400);
      const colours = frames.map((pixel) => pixel.map((level) => (level > 127 ? 1 : 0)).join(''));
      expect([...new Set(colours)].slice(-2)).toEqual(['001', '010']);

      const trace = unzipSync(attachment(project, failed, 'trace'));
      const events = strFromU8(trace['test.trace']!)
        .split('\n')
        .map((line) => JSON.parse(line));
      const click = events.find(({ title }) => title === "click getByRole('button')");
      expect(click.stack[0]).toMatchObject({ file: expect.stringContaining('cart.spec.ts'), line: 6 });
      const lastPicture = Object.keys(trace).findLast((name) => name.endsWith('.jpeg'))!;
      expect(pixelsAt(Buffer.from(trace[lastPicture]!), 600, 400)[0]![1]).toBeGreaterThan(200);
    });
  }

  await project.runCommand(['report']);
  const { tests } = reportData(project.read('allure-report/index.html'));
  const { id } = tests.find(({ name }) => name === 'the total is reduced');
  expect(tests).toHaveLength(6);

  const browser = await playwright.chromium.launch({ executablePath: lightChromium() });
  try {
    const page = await browser.newPage();
    const requestsBefore = site.requests.length;
    await page.goto(pathToFileURL(project.path('allure-report/index.html')).href);
    await expect(page.getByText('the total is reduced')).toHaveCount(2);
    await page.goto(`${page.url().replace(/#.*/, '')}#${id}`);
    await expect(page.getByText('Category: Failed assertions')).toBeVisible();
    await page.getByText('CartPage.redeem').click();
    await expect(page.getByText("fill getByLabel('Coupon')")).toBeVisible();
    for (const name of ['screenshot', 'html', 'video']) await page.getByText(name, { exact: true }).click();
    await expect(page.locator('img[src^="data:image/png"], img[src^="blob:"]')).toHaveJSProperty('naturalHeight', 2000);
    await expect(page.frameLocator('iframe').getByText('12.00')).toBeAttached();
    await page.locator('video').evaluate((video: HTMLVideoElement) => Object.assign(video, { muted: true }).play());
    await expect(page.locator('video')).not.toHaveJSProperty('currentTime', 0);
    expect(site.requests.slice(requestsBefore)).toEqual([]);

    await test.step('the report waits for data that the browser reads late', async () => {
      const [app, data] = project.read('allure-report/index.html').split(/(?=<script async>)/);
      const asked = new Promise<ServerResponse>((resolve) =>
        site.route('/report', (_request, response) => response.write(app, () => resolve(response))),
      );
      await page.goto(`${site.origin}/report`, { waitUntil: 'commit' });
      await expect(page.getByTestId('loader')).toBeAttached();
      await expect(page.locator('#allure-app-loader')).toHaveCount(0);
      (await asked).end(data);
      await expect(page.getByText('the total is reduced')).toHaveCount(2);
      expect(site.requests.slice(requestsBefore)).toEqual(['/report']);
    });
  } finally {
    await browser.close();
  }
});
