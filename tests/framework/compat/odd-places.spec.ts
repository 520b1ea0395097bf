import { briefly, expect, finds, isNative, needsBidi, refuses, test } from './subject';

test('frameLocator() without a selector looks in every frame', async ({ page, show }) => {
  needsBidi('frames cannot be listed');
  await show(`<p>Out</p><script>later(() => document.body.insertAdjacentHTML('beforeend',
    '<iframe srcdoc="<p>In</p><button onclick=this.remove()>Pay</button>"></iframe>'))</script>`);
  const anywhere = page.frameLocator();
  await anywhere.getByRole('button').click();
  await expect(anywhere.getByRole('button')).toHaveCount(0);
  await expect(anywhere.getByText('Out')).toBeVisible();
  await refuses(anywhere.locator('p').count(), 'multiple frames');
  await expect(page.locator('iframe >> internal:control=enter-frame >> p')).toHaveText('In');
});

test('a click reaches a frame that is upside down', async ({ page, show, noted }) => {
  await show(`<iframe style="margin: 50px; transform: rotate(180deg) scale(0.8)"
    srcdoc="<button onclick='parent.note(1)'>Pay</button>"></iframe>`);
  await page.frameLocator('iframe').getByRole('button').click();
  await noted(1);
});

test('a handle is clicked inside a closed shadow root', async ({ page, show, noted }) => {
  await show(`<div></div><script>var root = $('div').attachShadow({ mode: 'closed' });
    root.innerHTML = '<button onclick="note(1)">Pay</button>'</script>`);
  await (await page.evaluateHandle('root.firstChild')).asElement()!.click();
  await noted(1);
});

test("a node that a script took from another frame's document is measured there", async ({ page, show }) => {
  needsBidi('a node does not name its frame');
  await show(`<iframe style="border: 0; position: fixed; inset: 40px" srcdoc="<p style='margin: 0'>In"></iframe>`);
  const handle = await page.evaluateHandle('frames[0].document.querySelector("p")');
  expect(await handle.asElement()!.boundingBox()).toMatchObject({ x: 48, y: 48 });
});

test('content() can include shadow roots', async ({ page, show }) => {
  await show(`<p></p><script>$('p').attachShadow({ mode: 'open' }).innerHTML = '<i>In</i>'</script>`);
  expect(await page.content({ includeShadow: true })).toMatch(/<p><template shadowrootmode="open"><i>In.*<\/html>$/s);
  expect(await page.content()).toContain('<p></p>');
});

test('a trial moves the pointer, and presses nothing', async ({ page, show, noted }) => {
  await show(`<button style="margin: 50px">Pay</button><script>watch('button', 'mouseover mousedown')</script>`);
  await page.getByRole('button').click({ trial: true });
  await noted('mouseover');
});

test('a click beyond the viewport does not land on its edge', async ({ page, show, noted }) => {
  await show(`<button style="position: fixed; inset: 0; width: 100%" onclick="note(1)"></button>`);
  const clicking = page.mouse.click(5000, 50);
  await (isNative ? clicking : refuses(clicking, 'outside the viewport'));
  await noted();
});

test('a script that outlasts its document runs once', async ({ page, site }) => {
  await page.goto(site.html('/', ''));
  const leaving = page.evaluate(
    () => new Promise(() => location.assign(`/?${++sessionStorage.runs || (sessionStorage.runs = 1)}`)),
  );
  await refuses(leaving, 'context was destroyed');
  await expect(page).toHaveURL(/\?1$/);
});

test('a page may leave just as a frame arrives', async ({ page, site }) => {
  const url = site.html('/', '<p>Tea</p>');
  for (let round = 0; round < 8; round++) {
    await page.goto(url);
    expect(await page.locator('p').textContent()).toBe('Tea');
    await page.evaluate(() => document.body.append(Object.assign(document.createElement('iframe'), { src: '/' })));
  }
});

test('a wait for a navigation fails with it', async ({ page, site }) => {
  needsBidi('there are no navigation events');
  site.route('/cut', ({ socket }) => socket.destroy());
  await page.goto(site.html('/', ''));
  await Promise.all([refuses(page.waitForNavigation(), /ERR/), page.evaluate("void location.assign('/cut')")]);
});

test("a route's headers follow a redirect, and a page's go over its context's", async ({ page, context, site }) => {
  needsBidi('there are no routes');
  site.route('/old', (_request, response) => response.writeHead(302, { location: '/new' }).end());
  site.route('/new', ({ headers }, response) => response.end(JSON.stringify([headers['x-tea'], headers['x-cup']])));
  await context.setExtraHTTPHeaders({ 'x-cup': 'small' });
  await page.setExtraHTTPHeaders({ 'X-Cup': 'large' });
  await page.goto(site.html('/', ''));
  await page.route('**/old', (route, request) =>
    route.continue({ headers: { ...request.headers(), 'x-tea': 'Assam' } }),
  );
  expect(await page.evaluate(async () => (await fetch('/old')).json())).toEqual(['Assam', 'large']);
});

test('mistaken arguments are refused, and a signal gives an AbortError', async ({ page, show }) => {
  await show('<select><option>12</select>');
  const [select, wrong] = [page.locator('select'), (value: unknown) => value as never];
  await refuses(
    page.evaluate((a) => a, 1, wrong(2)),
    'Too many arguments',
  );
  await refuses(
    page.evaluate((a) => a, select),
    /serialize|locator/,
  );
  await refuses(select.selectOption({ value: wrong(12) }), /string/);
  await refuses(select.click({ force: wrong('no') }), /force/);
  const cause = new Error('Enough');
  const controller = new AbortController();
  const waiting = page.locator('p').click({ signal: controller.signal });
  controller.abort(cause);
  await expect(waiting).rejects.toMatchObject({ name: 'AbortError', cause });
  const failure = await expect(select)
    .toHaveText('13', briefly)
    .catch((error) => error);
  expect(failure.matcherResult).toMatchObject({ actual: '12', expected: '13', timeout: briefly.timeout });
});

test.describe('with locateOnlyVisible', () => {
  test.use({ locateOnlyVisible: true });

  test('locators pass over what is hidden, and selectors do not', async ({ page, show }) => {
    await show('<p id=a hidden>One</p><p id=b>Two</p><div id=c><p id=d>Three</p></div><p id=e hidden>Four</p>');
    const all = page.locator('p');
    await finds(
      [all, 'b d'],
      [all.first(), 'b'],
      [all.last(), 'd'],
      [all.filter({ visible: false }).first(), 'a'],
      [page.locator('body').locator(all.nth(1)), 'd'],
    );
    expect([await page.$$eval('p', (found) => found.length), await page.textContent('p')]).toEqual([4, 'One']);
  });
});

test('a route answers what a worker asks for in its first line', async ({ page, show, site }) => {
  needsBidi('there are no routes');
  site.route('/worker.js', (_request, response) =>
    response.setHeader('content-type', 'text/javascript').end("fetch('/tea').then((r) => r.text()).then(postMessage)"),
  );
  await show('');
  await page.route('**/tea', (route) => route.fulfill({ body: 'Assam' }));
  const ask = "new Promise((done) => (new Worker('/worker.js').onmessage = ({ data }) => done(data)))";
  for (let round = 0; round < 4; round++) expect(await page.evaluate(ask)).toBe('Assam');
});

test('locators work under a strict CSP, and the page has no violation to report', async ({ page, site }) => {
  const watching =
    "<script nonce=own>var seen = []; addEventListener('securitypolicyviolation', (event) => seen.push(event.violatedDirective))</script>";
  const policy = "script-src 'nonce-own'; require-trusted-types-for 'script'";
  await page.goto(
    site.html('/', `${watching}<label><input type=checkbox>Gift</label>`, { 'content-security-policy': policy }),
  );
  await page.getByLabel('Gift').check();
  expect(await page.evaluate(() => Reflect.get(window, 'seen'))).toEqual([]);
});
