import { echo } from '../support/echo';
import { briefly, expect, needsBidi, test, timesOut } from './subject';

test.beforeAll(() => needsBidi('requests cannot be seen'));

test('a request and its response tell what was sent and what came back', async ({ page, show, site }) => {
  site.route('/api', echo);
  await show(
    `<button onclick="fetch('/api?x#part', { method: 'POST', body: new URLSearchParams({ tea: '茶' }) }).then((r) => r.text())">`,
  );
  const [request, response] = await Promise.all([
    page.waitForRequest('**/api?x'),
    page.waitForResponse(async (response) => (await response.json()).method === 'POST'),
    page.getByRole('button').click(),
  ]);
  expect([request.url(), request.method(), request.resourceType()]).toEqual([`${site.origin}/api?x`, 'POST', 'fetch']);
  expect([request.postDataJSON(), request.isNavigationRequest()]).toEqual([{ tea: '茶' }, false]);
  expect([response.request() === request, (await request.response()) === response]).toEqual([true, true]);
  expect([response.statusText(), response.headers()['content-type']]).toEqual(['OK', 'application/json']);
  expect([await response.finished(), request.failure()]).toEqual([null, null]);
  await timesOut(page.waitForResponse(/never/, briefly));
});

test('bodies keep their bytes', async ({ page, show, site }) => {
  site.route('/bytes', (request, response) =>
    request.pipe(response.setHeader('content-type', request.headers['content-type'] ?? 'image/x-raw')),
  );
  await show('');
  for (const body of ['new Uint8Array([0, 200, 65])', `'茶 é'`]) {
    const sending = `fetch('/bytes', { method: 'POST', body: ${body} }).then((r) => r.bytes()).then((b) => [...b])`;
    const [response, bytes] = await Promise.all([page.waitForResponse(/bytes/), page.evaluate(sending)]);
    expect([...(await response.body())]).toEqual(bytes);
    expect([...response.request().postDataBuffer()!]).toEqual(bytes);
  }
});

test('events follow each hop of a redirect, and a failure', async ({ page, context, site }) => {
  const seen: string[] = [];
  const path = (url: string) => new URL(url).pathname;
  page.on('request', (request) => seen.push(`${request.resourceType()} ${path(request.url())}`));
  page.on('response', (response) => seen.push(`${response.status()} ${path(response.url())}`));
  context.on('requestfinished', (request) => seen.push(`finished ${path(request.url())}`));
  site.html('/end', 'End', { 'set-cookie': 'a=1' });
  site.route('/cut', (request) =>
    request.socket.end('HTTP/1.1 200 OK\r\ncontent-length: 1\r\ncontent-length: 2\r\n\r\n'),
  );
  const start = site.route('/start', (_request, response) => response.writeHead(302, { location: '/end' }).end());
  const response = (await page.goto(start))!;
  const hops = ['document /start', '302 /start', 'finished /start', 'document /end', '200 /end', 'finished /end'];
  await expect.poll(() => seen).toEqual(hops);
  expect(response.request().redirectedFrom()?.url()).toBe(start);
  expect([response.headers()['set-cookie'], await response.headerValue('Set-Cookie')]).toEqual([undefined, 'a=1']);
  const [failed] = await Promise.all([page.waitForEvent('requestfailed'), page.evaluate(`void fetch('/cut')`)]);
  expect([path(failed.url()), !!failed.failure()?.errorText]).toEqual(['/cut', true]);
});

test('each way of navigating gives its response, or null within a document', async ({ page, site }) => {
  const [first, second] = [site.html('/first', '<a href=/second>Go</a>'), site.route('/second', echo)];
  expect(await (await page.goto(first))!.text()).toBe('<!doctype html><a href=/second>Go</a>');
  const [arrived] = await Promise.all([page.waitForNavigation({ url: '**/second' }), page.getByRole('link').click()]);
  expect([arrived?.url(), await arrived?.json()]).toMatchObject([second, { url: '/second' }]);
  expect((await page.goBack())?.url()).toBe(first);
  expect((await page.reload())?.status()).toBe(200);
  expect(await page.goto(`${first}#part`)).toBeNull();
  const [pushed] = await Promise.all([page.waitForNavigation(), page.evaluate(`history.pushState(0, '', '/pushed')`)]);
  expect(pushed).toBeNull();
  await timesOut(page.waitForNavigation(briefly));
  expect((await page.goto(site.route('/empty', (_request, reply) => reply.writeHead(500).end(' '))))?.ok()).toBe(false);
});

test('networkidle counts a request that began before the wait', async ({ page, show, site }) => {
  const asked = new Promise<() => void>((resolve) => site.route('/data', (_, reply) => resolve(() => reply.end())));
  await show(`<script>fetch('/data').then(() => (document.title = 'Loaded'))</script>`);
  const answer = await asked;
  await timesOut(page.waitForLoadState('networkidle', { timeout: 700 }));
  answer();
  await page.waitForLoadState('networkidle');
  expect(await page.title()).toBe('Loaded');
});

test('a response has its own status and cookie, however late the browser learns them', async ({ page, site }) => {
  site.route('/end', (_request, response) =>
    response.writeHead(201, { 'content-type': 'text/html', 'set-cookie': 'a=1' }).end('End'),
  );
  site.route('/middle', (_request, response) => response.writeHead(307, { location: '/end' }).end());
  site.route('/start', (_request, response) => response.writeHead(302, { location: '/middle' }).end());
  // Chromium's order of events varies from one load to the next.
  for (let round = 0; round < 5; round++) {
    for (const path of ['/start', '/middle', '/end']) {
      const response = (await page.goto(site.origin + path))!;
      const headers = await response.allHeaders();
      expect([response.status(), headers['set-cookie'], headers.location]).toEqual([201, 'a=1', undefined]);
    }
  }
});

test('a response knows its sizes and its server', async ({ page, show, site }) => {
  site.route('/tea', (_request, response) => response.end('x'.repeat(300)));
  await show('');
  const [response] = await Promise.all([
    page.waitForResponse('**/tea'),
    page.evaluate(`fetch('/tea', { method: 'POST', body: '茶' }).then((r) => r.text())`),
  ]);
  const sizes = await response.request().sizes();
  expect(sizes).toMatchObject({ requestBodySize: 3, responseBodySize: 300 });
  expect(Math.min(sizes.requestHeadersSize, sizes.responseHeadersSize)).toBeGreaterThan(90);
  expect(await response.serverAddr()).toEqual({ ipAddress: '127.0.0.1', port: Number(new URL(site.origin).port) });
  expect([(await response.securityDetails())?.issuer, response.fromServiceWorker()]).toEqual([undefined, false]);
});

test('abort gives its code where the browser can', async ({ page, show, browserName }) => {
  await show('');
  await page.route('**/tea', (route) => route.abort('timedout'));
  const [failed] = await Promise.all([
    page.waitForEvent('requestfailed'),
    page.evaluate(`void fetch('/tea').catch(() => 0)`),
  ]);
  expect(failed.failure()?.errorText).toMatch(browserName === 'chromium' ? 'net::ERR_TIMED_OUT' : /^NS_/);
});
