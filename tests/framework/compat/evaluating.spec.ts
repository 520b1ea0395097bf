import { briefly, expect, refuses, test, timesOut } from './subject';

test("evaluate runs functions and expressions among the page's own globals", async ({ page, show }) => {
  await show('<script>var shared = 2; const lexical = 3</script>');
  expect(await page.evaluate('shared * lexical')).toBe(6);
  expect(await page.evaluate('window.added = 4; added + 1')).toBe(5);
  expect(await page.evaluate(() => Reflect.get(globalThis, 'added'))).toBe(4);
  expect(await page.evaluate(({ a, b }) => Promise.resolve(a + b), { a: 1, b: 2 })).toBe(3);
  expect(await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50, 'late')))).toBe('late');
  expect(await page.evaluate(() => {})).toBeUndefined();
});

test('values survive the trip there and back', async ({ page, show }) => {
  await show('');
  const values = {
    plain: [1.5, 'é🍵"\\\n\u2028', true, null, { nested: [[]] }],
    special: [undefined, NaN, Infinity, -Infinity, -0, 2n ** 70n],
    objects: [new Date(86_400_000), /a.b/gi, new URL('http://example.test/a'), new Uint8Array([1, 255])],
  };
  expect(await page.evaluate((values) => values, values)).toStrictEqual(values);
  expect(await page.evaluate(([date]) => date instanceof Date, values.objects)).toBe(true);
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  const back = await page.evaluate((loop) => loop, loop);
  expect(back.self).toBe(back);
});

test("the page's error reaches the test, and the function ran once", async ({ page, show, noted }) => {
  await show('<p>Text</p>');
  await refuses(page.evaluate(`note('ran'); throw new RangeError('out of tea')`), 'out of tea');
  await refuses(
    page.evaluate(() => Promise.reject(new Error('stale element reference'))),
    'stale element reference',
  );
  await refuses(
    page.locator('p').evaluate(() => JSON.parse('{')),
    /JSON/,
  );
  await refuses(page.evaluate('unheardOf'), 'unheardOf');
  await noted('ran');
});

test('a locator evaluates with its element or all of them', async ({ page, show }) => {
  await show('<p id=a hidden>One</p><p id=b>Two</p>');
  expect(await page.locator('#a').evaluate((p, mark) => Promise.resolve(p.textContent + mark), '!')).toBe('One!');
  expect(await page.locator('p').evaluateAll((all, n) => all.length * n, 3)).toBe(6);
  expect(await page.locator('li').evaluateAll((all) => all)).toEqual([]);
});

test('waitForFunction waits for a truthy value', async ({ page, show }) => {
  await show(`<script>later(() => (document.title = 'ready'))</script>`);
  const handle = await page.waitForFunction((title) => document.title === title && { title }, 'ready');
  expect(await handle.jsonValue()).toEqual({ title: 'ready' });
  await page.evaluate('later(() => (window.done = true))');
  await page.waitForFunction('window.done', undefined, { polling: 20 });
  expect(await page.evaluate('window.done')).toBe(true);
  await timesOut(page.waitForFunction(() => 0, undefined, briefly));
  await refuses(page.waitForFunction('unheardOf.ready'), 'unheardOf');
});

test('waitForFunction outlives a navigation', async ({ page, show, site }) => {
  site.html('/next', '<title>Next</title>');
  await show(`<script>later(() => (location = '/next'))</script>`);
  await page.waitForFunction(() => document.title === 'Next');
  expect(await page.title()).toBe('Next');
});

test('a strict CSP stops neither locators nor evaluate', async ({ page, site }) => {
  const policy = "default-src 'none'; require-trusted-types-for 'script'";
  await page.goto(site.html('/', '<label><input type=checkbox>Agree</label>', { 'content-security-policy': policy }));
  await page.getByRole('checkbox', { name: 'Agree' }).check();
  expect(await page.getByLabel('Agree').evaluate((box: HTMLInputElement) => box.checked)).toBe(true);
  expect(await page.evaluate((n) => n + 1, 1)).toBe(2);
  expect(await page.evaluate('1 + 2')).toBe(3);
});

test('frozen timers stop neither actions nor waits', async ({ page, show, noted }) => {
  await show(`<button disabled onclick="note('click')">Go</button><script>later(() => ($('button').disabled = false));
    setTimeout = setInterval = requestAnimationFrame = () => 0; Date.now = performance.now = () => 0</script>`);
  await page.getByRole('button').click();
  await timesOut(page.getByRole('link').waitFor(briefly));
  await noted('click');
});
