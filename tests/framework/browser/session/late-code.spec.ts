// A test's own timers and loops may go on after it has ended. Nothing that they do may reach the next test.
import type { BrowserContext, Page } from 'drivewright';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { By, type WebDriver, type WebElement } from 'selenium-webdriver';
import { expect, test } from './shared-site';

test.describe.configure({ mode: 'serial' });

const FORM = `<input aria-label="Name" autofocus><script>
  heard = [];
  for (const type of ['keydown', 'pointerdown', 'pointermove', 'wheel', 'input']) addEventListener(type, () => heard.push(type));
</script>`;

function pageCalls(page: Page, context: BrowserContext, url: string): (() => Promise<unknown>)[] {
  const late = () => void (document.title = 'late');
  return [
    () => page.goto(`${url}?late`),
    () => page.reload(),
    () => page.setContent('late'),
    () => page.evaluate(late),
    () => page.addInitScript(late),
    () => page.getByLabel('Name').fill('late'),
    () => page.keyboard.down('Shift'),
    () => page.keyboard.insertText('late'),
    () => page.mouse.click(20, 20),
    () => page.mouse.wheel(0, 10),
    () => page.setViewportSize({ width: 500, height: 500 }),
    () => page.emulateMedia({ colorScheme: 'dark' }),
    () => page.route('**/*', (route) => route.abort()),
    () => page.clock.setFixedTime(0),
    () => page.request.get(new URL('/late-cookie', url).href),
    () => page.close(),
    () => context.newPage(),
    () => context.addCookies([{ name: 'late', value: '1', url }]),
    () => context.clearCookies(),
    () => context.setOffline(true),
    () => context.addInitScript(late),
    () => context.close(),
  ];
}

function driverCalls(driver: WebDriver, field: WebElement, url: string): (() => Promise<unknown>)[] {
  return [
    () => driver.get(`${url}?late`),
    () => driver.executeScript('document.title = "late"'),
    () => driver.manage().addCookie({ name: 'late', value: '1' }),
    () => driver.switchTo().newWindow('tab'),
    () => field.sendKeys('late'),
    () => driver.quit(),
  ];
}

let nextTestIsReady = false;
let outcomes: Promise<string[]>;
let loop: Promise<void>;
let isLooping = true;

test('a test leaves a timer and a loop running', async ({ page, context, driver, sharedSite }) => {
  sharedSite.route('/late-cookie', (_request, response) => response.writeHead(204, { 'set-cookie': 'late=1' }).end());
  const url = sharedSite.html('/form', FORM);
  await page.goto(url);
  const calls = [
    ...pageCalls(page, context, url),
    ...driverCalls(driver, await driver.findElement(By.css('input')), url),
  ];
  const callEach = async () => {
    const results: string[] = [];
    for (const call of calls) results.push(await call().then(() => 'done', String));
    return results;
  };
  outcomes = new Promise((resolve) => {
    const timer = setInterval(() => {
      if (!nextTestIsReady) return;
      clearInterval(timer);
      resolve(callEach());
    }, 1);
  });
  loop = (async () => {
    while (!nextTestIsReady) await nextTurn();
    // Without a pause, as a loop that retries does.
    while (isLooping) await page.title().catch(() => undefined);
  })();
});

test('the next sees nothing of them, and has a driver that works', async ({ page, context, driver, sharedSite }) => {
  const url = `${sharedSite.origin}/form`;
  await context.addCookies([{ name: 'own', value: '1', url }]);
  await page.goto(url);
  nextTestIsReady = true;
  const results = await outcomes;
  isLooping = false;
  await loop;
  expect(results.slice(-6)).toEqual(
    Array(6).fill(expect.stringContaining('"a test leaves a timer and a loop running" has ended')),
  );
  const state = `[location.href, document.title, document.cookie, heard, innerWidth, navigator.onLine, Date.now() > 0,
    matchMedia('(prefers-color-scheme: dark)').matches]`;
  const untouched = [url, '', 'own=1', [], 1280, true, true, false];
  expect(await page.evaluate(state)).toEqual(untouched);
  await page.reload();
  expect(await driver.executeScript(`return ${state}`)).toEqual(untouched);
  expect(await driver.getAllWindowHandles()).toHaveLength(1);
});

test("a page's event may use the driver, though it comes from a socket that an earlier test opened", async ({
  page,
  driver,
}) => {
  const title = new Promise((resolve) =>
    page.once('console', () => resolve(driver.executeScript('return document.title'))),
  );
  await page.setContent('<title>Logged</title><script>console.log(1)</script>');
  expect(await title).toBe('Logged');
});

test.afterAll(async ({ driver }) => expect(await driver.getAllWindowHandles()).toHaveLength(1));
