import { briefly, expect, needsBidi, test, timesOut } from './subject';

const counter = (name: string) => `<title>${name}</title><button onclick="this.textContent++">0</button>`;

test('a link opens a popup, and both pages stay usable', async ({ page, context, show, site }) => {
  const url = site.html('/help', counter('Help'));
  await show(`${counter('Shop')}<a href=/help target=_blank>Help</a>`);
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.getByRole('link').click()]);
  await popup.waitForLoadState();
  expect([popup.url(), await popup.title(), await page.title()]).toEqual([url, 'Help', 'Shop']);
  for (const tab of [popup, page, popup]) await tab.getByRole('button').click();
  await expect(popup.getByRole('button')).toHaveText('2');
  await expect(page.getByRole('button')).toHaveText('1');
  expect(context.pages().map((tab) => [page, popup].indexOf(tab))).toEqual([0, 1]);
  expect((await popup.opener()) === page).toBe(true);
  expect(popup.context() === context).toBe(true);
});

test("a script's popup is heard after the tab that was last clicked has closed", async ({ page, context, show }) => {
  await show('');
  const other = await context.newPage();
  await other.mouse.click(5, 5);
  await other.close();
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate("void window.open('/')")]);
  expect((await popup.opener()) === page).toBe(true);
});

test('a popup answers its opener and closes itself', async ({ page, context, show, site, noted }) => {
  site.html(
    '/allow',
    `<button onclick="opener.postMessage('yes', '*'); setTimeout(() => window.close(), 200)">Allow</button>`,
  );
  await show(`<button onclick="window.open('${site.otherOrigin}/allow', '', 'width=400,height=400')">Sign in</button>
    <script>onmessage = (e) => note(e.data)</script>`);
  const opened = context.waitForEvent('page');
  await page.getByRole('button').click();
  const popup = await opened;
  await Promise.all([popup.waitForEvent('close'), popup.getByRole('button').click()]);
  expect([popup.isClosed(), context.pages().length]).toEqual([true, 1]);
  await noted('yes');
});

test('waitForEvent takes a predicate and a timeout', async ({ page, show, site }) => {
  for (const name of ['a', 'b']) site.html(`/${name}`, counter(name));
  await show('<a href=/a target=_blank>A</a><a href=/b target=_blank>B</a>');
  await timesOut(page.waitForEvent('popup', briefly));
  let offered = 0;
  const second = page.waitForEvent('popup', () => ++offered === 2);
  await Promise.all([page.waitForEvent('popup'), page.getByText('A').click()]);
  await page.getByText('B').click();
  await expect(await second).toHaveTitle('b');
});

test('concurrent calls each stay in their own tab', async ({ page, context, site }) => {
  const other = await context.newPage();
  await Promise.all([page.goto(site.html('/a', counter('A'))), other.goto(site.html('/b', counter('B')))]);
  expect(await Promise.all([page, other, other, page].map((tab) => tab.title()))).toEqual(['A', 'B', 'B', 'A']);
  await Promise.all([page, other].map((tab) => tab.getByRole('button').click()));
  await page.bringToFront();
  await Promise.all([other.getByText('2').waitFor(), other.getByRole('button').click()]);
  await expect(page.getByRole('button')).toHaveText('1');
});

test('closing a tab ends its waits and refuses later calls', async ({ page, context, show }) => {
  await show(counter('Shop'));
  const other = await context.newPage();
  await Promise.all([expect(other.locator('p').waitFor()).rejects.toThrow(/closed/), other.close()]);
  await expect(other.title()).rejects.toThrow(/closed/);
  await other.close();
  expect([other.isClosed(), page.isClosed(), await page.title()]).toEqual([true, false, 'Shop']);
});

test('waits do not hold up the click that they wait for', async ({ page, show }) => {
  await show(
    `<button onclick="location.hash = document.title = 'done'; $('p').hidden = false">Go</button><p hidden>Done</p>`,
  );
  await Promise.all([
    page.locator('p').waitFor(),
    expect(page.locator('p')).toBeVisible(),
    page.waitForURL(/#done/),
    page.waitForFunction(() => document.title === 'done'),
    page.evaluate(() => new Promise<void>((resolve) => addEventListener('hashchange', () => resolve()))),
    page.getByRole('button').click(),
  ]);
  expect(page.url()).toMatch(/#done$/);
});

test('two calls may close one page', async ({ context }) => {
  const other = await context.newPage();
  await Promise.all([other.close(), other.close()]);
  expect(other.isClosed()).toBe(true);
});

test("a listener that is added as a popup opens hears the popup's first error", async ({ page, context, site }) => {
  needsBidi('there are no error events');
  const errors: string[] = [];
  context
    .on('weberror', () => undefined)
    .on('page', (popup) => popup.on('pageerror', ({ message }) => errors.push(message)));
  await page.goto(site.html('/', 'Opener'));
  await page.evaluate((url) => void open(url), site.html('/popup', '<script>throw new Error("At once")</script>'));
  await expect.poll(() => errors).toEqual(['At once']);
});
