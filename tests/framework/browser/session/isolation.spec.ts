// Each odd test leaves something behind, and the next one looks for it in the same browser.
import { NavigationError } from 'drivewright';
import { By, Key } from 'selenium-webdriver';
import { expect, sessionId, test } from './shared-site';
import { EVERYTHING, serveStores } from './stored-state';

test.describe.configure({ mode: 'serial' });

let firstSession = '';
let windowSize: object;

test.beforeAll(async ({ driver, sharedSite }) => {
  serveStores(sharedSite);
  firstSession = await sessionId(driver);
  windowSize = await driver.manage().window().getRect();
  await driver.get(sharedSite.origin);
  await driver.manage().addCookie({ name: 'from-hook', value: '1' });
});

test.afterEach(async ({ driver }) => expect(await sessionId(driver), 'the session is reused').toBe(firstSession));

test('a test fills every store: directly, by redirect, in a frame and in a popup', async ({
  page,
  context,
  sharedSite,
}) => {
  const { origin, otherOrigin } = sharedSite;
  expect(await context.cookies()).toEqual([]);
  sharedSite.route('/hop', (_request, response) =>
    response.writeHead(302, { location: `${origin}/fill`, 'set-cookie': 'hop=1' }).end(),
  );
  await page.goto(`${origin}/framed?${otherOrigin}/fill`);
  await expect(page.frameLocator('iframe').locator('output')).toHaveText(EVERYTHING);
  await page.goto(`${otherOrigin}/hop`);
  await expect(page.locator('output')).toHaveText(EVERYTHING);
  const opening = page.waitForEvent('popup');
  await page.evaluate((url) => void window.open(url), `${otherOrigin}/fill`);
  await expect((await opening).locator('output')).toHaveText(EVERYTHING);
});

test('the next finds every store empty, and one blank tab with no past', async ({
  page,
  context,
  driver,
  sharedSite,
}) => {
  expect(await page.evaluate(() => document.baseURI)).toBe('about:blank');
  const { origin, otherOrigin } = sharedSite;
  expect(await driver.getAllWindowHandles()).toHaveLength(1);
  expect(await driver.getCurrentUrl()).toBe('about:blank');
  expect(await page.evaluate('[origin, document.referrer]')).toEqual(['null', '']);
  await page.goBack();
  expect(await driver.getCurrentUrl()).toBe('about:blank');
  expect(await context.cookies()).toEqual([]);
  for (const address of [origin, otherOrigin]) {
    await page.goto(`${address}/report`);
    await expect(page.locator('output')).toHaveText('nothing');
  }
  await page.goto(`${origin}/framed?${otherOrigin}/report`);
  await expect(page.frameLocator('iframe').locator('output')).toHaveText('nothing');
});

// Firefox on a Grid is wiped in another way while a test keeps to these stores.
test('a test fills the usual stores, and rests the pointer on the page', async ({ page, sharedSite }) => {
  const { origin, otherOrigin } = sharedSite;
  sharedSite.route('/kept.js', (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=600' }).end(),
  );
  await page.goto(`${origin}/framed?${otherOrigin}/fill-usual`);
  await expect(page.frameLocator('iframe').locator('output')).toHaveText('filled');
  await page.goto(`${origin}/fill-usual`);
  await expect(page.locator('output')).toHaveText('filled');
  await page.addScriptTag({ url: '/kept.js' });
  await page.mouse.move(300, 300);
  sharedSite.requests.length = 0;
});

test('the next finds them empty too', async ({ page, sharedSite }) => {
  const { origin, otherOrigin, requests } = sharedSite;
  await page.goBack();
  expect(page.url()).toBe('about:blank');
  await page.goto(sharedSite.html('/wide', '<script src="/kept.js"></script><p style="position:fixed;inset:200px">'));
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  expect([requests.includes('/kept.js'), await page.locator('p:hover').count()]).toEqual([true, 0]);
  await page.goto(`${origin}/report`);
  await expect(page.locator('output')).toHaveText('nothing');
  await page.goto(`${origin}/framed?${otherOrigin}/report`);
  await expect(page.frameLocator('iframe').locator('output')).toHaveText('nothing');
});

test('a test fills every store of one origin, and ends on a page that goes on storing', async ({
  page,
  sharedSite,
}) => {
  const { origin, otherOrigin } = sharedSite;
  sharedSite.route('/other-cookie', (_request, response) =>
    response.writeHead(204, { 'set-cookie': 'other=1; SameSite=None; Secure; Partitioned' }).end(),
  );
  const restless = `<img src="${otherOrigin}/other-cookie"><script>
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => port2.postMessage((onpagehide = () => (sessionStorage.late = localStorage.late = 1))());
    port2.postMessage(0);
  </script>`;
  await page.goto(`${origin}/fill`);
  await expect(page.locator('output')).toHaveText(EVERYTHING);
  await page.goto(sharedSite.html('/restless', restless));
  expect(await page.context().cookies()).toContainEqual(expect.objectContaining({ name: 'other' }));
});

test('the next finds that origin empty, and fills two in the same tab', async ({ page, context, sharedSite }) => {
  expect(await context.cookies()).toEqual([]);
  await page.goto(`${sharedSite.origin}/report`);
  await expect(page.locator('output')).toHaveText('nothing');
  for (const address of [sharedSite.otherOrigin, sharedSite.origin]) {
    await page.goto(`${address}/fill-usual`);
    await expect(page.locator('output')).toHaveText('filled');
  }
});

test('the next finds both empty', async ({ page, sharedSite }) => {
  for (const address of [sharedSite.otherOrigin, sharedSite.origin]) {
    await page.goto(`${address}/report`);
    await expect(page.locator('output')).toHaveText('nothing');
  }
});

const cachedFetches = (requests: string[]) => requests.filter((path) => path === '/cached.js').length;

test('a test leaves a cached script, unload handlers and a beacon under way', async ({ page, sharedSite }) => {
  sharedSite.route('/cached.js', (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=600' }).end(),
  );
  const late = sharedSite.route('/late', (_request, response) =>
    setTimeout(() => response.writeHead(204, { 'set-cookie': 'late=1' }).end(), 300),
  );
  const clinging = `<button>Touch</button><script src="/cached.js"></script><script>
    for (const type of ['pagehide', 'unload', 'visibilitychange']) addEventListener(type, () => { localStorage[type] = 1; navigator.sendBeacon('/goodbye'); });
    onbeforeunload = (event) => event.preventDefault();
    setInterval(() => (localStorage.tick = window.name = Date.now()), 1);
    fetch('/never');
  </script>`;
  sharedSite.route('/never', () => undefined);
  sharedSite.html('/inner', clinging);
  await page.goto(sharedSite.html('/clinging', `${clinging}<iframe src="/inner"></iframe>`));
  await page.getByRole('button').click();
  await page.evaluate((url) => navigator.sendBeacon(url), late);
  await expect.poll(() => sharedSite.requests).toContain('/late');
  sharedSite.requests.length = 0;
});

test('the next gets none of what they would have stored', async ({ page, context, sharedSite }) => {
  await page.goto(sharedSite.html('/caching', '<script src="/cached.js"></script>'));
  expect(cachedFetches(sharedSite.requests)).toBe(1);
  // This request is as slow as the beacon, and began after it.
  await fetch(`${sharedSite.origin}/late`);
  expect(await context.cookies()).toEqual([]);
  await page.goto(`${sharedSite.origin}/report`);
  await expect(page.locator('output')).toHaveText('nothing');
  expect(sharedSite.requests).not.toContain('/goodbye');
});

test('a test leaves keys held, a dialog open, and the driver elsewhere', async ({ page, driver, sharedSite }) => {
  await page.goto(`${sharedSite.origin}/framed?/`);
  await page.setViewportSize({ width: 600, height: 400 });
  await page.keyboard.down('Shift');
  await page.mouse.move(200, 300);
  await page.mouse.down();
  await driver.actions().keyDown(Key.ALT).perform();
  await driver.manage().setTimeouts({ implicit: 9000, script: 1 });
  await driver.manage().window().setRect({ width: 700, height: 500 });
  await driver.switchTo().newWindow('tab');
  await driver.get(`${sharedSite.origin}/framed?/`);
  await driver.manage().addCookie({ name: 'raw', value: '1' });
  expect(await page.evaluate('document.cookie')).toBe('raw=1');
  expect(await driver.manage().getCookie('raw')).toMatchObject({ value: '1', path: '/' });
  await driver.manage().setTimeouts({ script: 5000 });
  expect(await driver.executeScript('return document.cookie')).toBe('raw=1');
  await driver.switchTo().frame(0);
  await driver.executeScript('setTimeout(() => alert("Still here"))');
  await expect.poll(() => driver.switchTo().alert().getText().catch(String)).toBe('Still here');
});

test('the next has free hands, and its own viewport and timeouts', async ({ page, driver, sharedSite }) => {
  const probe = `<button style="position:fixed;left:100px;top:200px;width:300px;height:200px">Press</button><script>
    onmousemove = ({ buttons }) => (window.held ??= buttons);
    onclick = ({ shiftKey, altKey }) => (document.title = [shiftKey, altKey, held]);
  </script>`;
  await page.goto(sharedSite.html('/probe', probe));
  await page.screenshot();
  await expect(page.locator(':hover')).toHaveCount(0);
  await page.getByRole('button').click();
  await expect(page).toHaveTitle('false,false,0');
  expect(await driver.findElement(By.css('button')).getText()).toBe('Press');
  expect(await page.evaluate('[innerWidth, innerHeight, document.cookie, document.visibilityState]')).toEqual([
    1280,
    720,
    '',
    'visible',
  ]);
  expect(await driver.manage().getTimeouts()).toEqual({ implicit: 0, pageLoad: 300_000, script: 30_000 });
  expect(await driver.manage().window().getRect()).toEqual(windowSize);
});

test("a test ends on the browser's error page", async ({ page, sharedSite }) => {
  await expect(page.goto(sharedSite.route('/cut', ({ socket }) => socket.destroy()))).rejects.toThrow(NavigationError);
});

test('a test closes its page, and leaves another waiting for a server', async ({ page, context, sharedSite }) => {
  const other = await context.newPage();
  await page.close();
  // The test ends before the browser has said that the navigation began.
  await expect(other.goto(`${sharedSite.origin}/never`, { timeout: 1 })).rejects.toThrow('timed out');
});

test('the next has a page again, which the driver points at', async ({ page, context, driver, sharedSite }) => {
  await page.goto(sharedSite.origin);
  expect(context.pages()).toEqual([page]);
  expect(await driver.getTitle()).toBe('Home');
});

test.describe('a page whose policy fixes its base URL', () => {
  let reports = 0;

  test('is left behind', async ({ page, sharedSite }) => {
    const headers = { 'content-type': 'text/html', 'content-security-policy': "base-uri 'self'; report-uri /report" };
    sharedSite.route('/strict', (_request, response) => response.writeHead(200, headers).end('Strict'));
    sharedSite.route('/report', (_request, response) => response.end(String(++reports)));
    await page.goto(`${sharedSite.origin}/strict`);
    await expect(page.getByText('Strict')).toBeVisible();
  });

  test('neither passes it on nor reports the reset', async ({ page, sharedSite }) => {
    expect(await page.evaluate(() => document.baseURI)).toBe('about:blank');
    await page.goto(`${sharedSite.origin}/strict`);
    expect(reports).toBe(0);
  });
});
