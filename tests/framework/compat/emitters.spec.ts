import { expect, needsBidi, test } from './subject';

test('a listener for an event that never comes stops nothing, and emit() reaches it', async ({ page, context }) => {
  const heard: unknown[] = [];
  const hear = (value: unknown) => heard.push(value);
  page.on('crash', hear);
  context.on('serviceworker', hear).on('backgroundpage', hear);
  const loose = page as unknown as NodeJS.EventEmitter;
  loose.setMaxListeners(50).once('ready', hear);
  expect([loose.listenerCount('ready'), loose.emit('ready', 7), loose.emit('ready', 8)]).toEqual([1, true, false]);
  await page.setContent('<p>Still here');
  expect([heard, context.backgroundPages(), context.serviceWorkers()]).toEqual([[7], [], []]);
});

test('a wait hears an event that comes in the same tick', async ({ page, context }) => {
  const waits = [page.waitForEvent('popup'), context.waitForEvent('page')];
  (page as unknown as NodeJS.EventEmitter).emit('popup', page);
  (context as unknown as NodeJS.EventEmitter).emit('page', page);
  expect((await Promise.all(waits)).map((heard) => heard === page)).toEqual([true, true]);
});

test('a context hears of each page that loads and closes', async ({ context, site }) => {
  needsBidi('there are no load events');
  const other = await context.newPage();
  const [loaded] = await Promise.all([context.waitForEvent('pageload'), other.goto(site.html('/', 'Tea'))]);
  const [closed] = await Promise.all([context.waitForEvent('pageclose'), other[Symbol.asyncDispose]()]);
  expect([loaded === other, closed === other]).toEqual([true, true]);
});

test('removing listeners can wait for those that are running, or drop their errors', async ({ page }) => {
  needsBidi('there are no console events');
  for (const behavior of ['wait', 'ignoreErrors'] as const) {
    let fail = () => {};
    page.on('console', () => new Promise((_resolve, reject) => (fail = () => reject(new Error('Too late')))));
    await Promise.all([page.waitForEvent('console'), page.evaluate('console.log(1)')]);
    const removing = page.removeAllListeners('console', { behavior }).then(() => 'done', String);
    fail();
    expect(await removing).toBe(behavior === 'wait' ? 'Error: Too late' : 'done');
  }
});

test("the console has the browser's own complaints", async ({ page, site, browserName }) => {
  needsBidi('there are no console events');
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(
    site.html('/', '<script>1</script><img src=/gone>', { 'content-security-policy': "script-src 'none'" }),
  );
  await expect.poll(() => errors.join()).toMatch(/Content.Security.Policy/);
  if (browserName === 'chromium') await expect.poll(() => errors.join()).toContain('status of 404');
});

test('a context lists its service workers, and scripts run in them', async ({ page, context, site, browserName }) => {
  needsBidi('there are no worker events');
  test.skip(browserName !== 'chromium', 'As in Playwright, only Chromium tells of them.');
  const url = site.route('/sw.js', (_request, response) =>
    response.setHeader('content-type', 'text/javascript').end(''),
  );
  await page.goto(site.html('/', ''));
  const register = "void navigator.serviceWorker.register('/sw.js')";
  const [worker] = await Promise.all([context.waitForEvent('serviceworker'), page.evaluate(register)]);
  expect(context.serviceWorkers().map((each) => each.url())).toEqual([url]);
  expect(await worker.evaluate('registration.scope')).toBe(`${site.origin}/`);
});
