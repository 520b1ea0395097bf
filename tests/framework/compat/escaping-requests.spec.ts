import type { Page, Route } from '@playwright/test';
import { echo, guarded } from '../support/echo';
import type { Site } from '../support/site';
import { expect, isNative, needsBidi, test } from './subject';

test.beforeAll(() => needsBidi('requests cannot be seen'));

const path = (url: string) => new URL(url).pathname;
const get = (page: Page, url: string) => page.evaluate(async (url) => (await fetch(url)).text(), url);

/** The worker answers `/own` itself, `/indirect` with `/api`, and passes the rest on. */
async function startWorker(page: Page, site: Site) {
  site.route('/api', (_request, response) => response.end('real'));
  site.route('/sw.js', (_request, response) =>
    response.setHeader('content-type', 'text/javascript').end(`
      onactivate = (event) => event.waitUntil(clients.claim());
      onfetch = (event) => {
        const { pathname } = new URL(event.request.url);
        event.respondWith(pathname === '/own' ? new Response('own') : fetch(pathname === '/indirect' ? '/api' : event.request));
      };`),
  );
  await page.goto(site.html('/', ''));
  await page.evaluate(`new Promise((done) => {
    navigator.serviceWorker.oncontrollerchange = () => done();
    navigator.serviceWorker.register('/sw.js');
  })`);
}

for (const order of ['before', 'after']) {
  test(`a context's route and events cover a service worker started ${order} them`, async ({ page, context, site }) => {
    const seen: string[] = [];
    if (order === 'before') await startWorker(page, site);
    context.on('response', (response) => seen.push(`${response.status()} ${path(response.url())}`));
    let calls = 0;
    await context.route('**/api', (route) => route.fulfill({ status: 201, body: `mock ${++calls}` }));
    if (order === 'after') await startWorker(page, site);
    expect([await get(page, '/api'), await get(page, '/indirect')]).toEqual(['mock 1', 'mock 2']);
    await expect.poll(() => seen).toEqual(expect.arrayContaining(['201 /api', '201 /indirect']));
    const [own, text] = await Promise.all([page.waitForResponse('**/own'), get(page, '/own')]);
    expect([text, own.fromServiceWorker()]).toEqual(['own', true]);
    expect(site.requests).not.toContain('/api');
    await context.unrouteAll();
    expect(await get(page, '/indirect')).toBe('real');
  });
}

test("routes and events cover a popup's first request", async ({ page, context, show, site }) => {
  await show(`<a href=/popup/link target=_blank>link</a> <a href=/popup/opener target=_blank rel=opener>opener</a>
    <button onclick="window.open('/popup/script')">script</button>
    <button onclick="window.open('${site.otherOrigin}/popup/alone', '', 'noopener')">alone</button>
    <form action=/popup/form method=post target=_blank><button name=tea value=green>form</button></form>`);
  const seen: string[] = [];
  context.on('request', (request) => seen.push(`${request.resourceType()} ${path(request.url())}`));
  context.on('response', (response) => seen.push(`${response.status()} ${path(response.url())}`));
  await context.route('**/popup/*', (route, request) =>
    route.fulfill({ contentType: 'text/html', body: `<h1>Mock ${request.postData()}</h1>` }),
  );
  for (const way of ['link', 'opener', 'script', 'alone', 'form']) {
    const [popup] = await Promise.all([context.waitForEvent('page'), page.getByText(way).click()]);
    await expect(popup.locator('h1')).toHaveText(way === 'form' ? 'Mock tea=green' : 'Mock null');
    await expect.poll(() => seen).toEqual([`document /popup/${way}`, `200 /popup/${way}`]);
    seen.length = 0;
    await popup.close();
  }
  expect(site.requests).toEqual(['/']);
  site.route('/popup/form', echo);
  for (const handler of [
    (route: Route) => route.continue(),
    async (route: Route) => route.fulfill({ response: await route.fetch() }),
  ]) {
    await context.route('**/form', handler, { times: 1 });
    const [response] = await Promise.all([context.waitForEvent('response'), page.getByText('form').click()]);
    expect(await response.json()).toMatchObject({ method: 'POST', body: 'tea=green', referer: `${site.origin}/` });
  }
});

test("a page's route and events cover its beacons and its worker", async ({ page, show, site }) => {
  site.route('/worker.js', (_request, response) =>
    response.setHeader('content-type', 'text/javascript').end('onmessage = ({ data }) => fetch(data)'),
  );
  await show(`<script>var worker = new Worker('/worker.js')</script>`);
  await Promise.all([page.waitForResponse('**/watched'), page.evaluate(`worker.postMessage('/watched')`)]);
  await page.route('**/late/*', (route) => route.fulfill({ status: 202, body: 'x' }));
  const seen: string[] = [];
  page.on('response', (response) => seen.push(`${response.status()} ${path(response.url())}`));
  await page.evaluate(`navigator.sendBeacon('/late/beacon', 'x'); fetch('/late/keepalive', { keepalive: true });
    worker.postMessage('/late/worker')`);
  await expect.poll(() => seen.sort()).toEqual(['202 /late/beacon', '202 /late/keepalive', '202 /late/worker']);
  expect(site.requests).toEqual(['/', '/worker.js', '/watched']);
});

test('each hop of a redirect has its own status and cookie', async ({ page, site }) => {
  const hop = (name: string, status: number, location?: string) =>
    site.route(`/${name}`, (_request, response) => {
      const headers = { 'content-type': 'text/html', 'cache-control': 'no-store', 'set-cookie': `${name}=1` };
      response.writeHead(status, { ...headers, ...(location && { location }) }).end('x');
    });
  const [start] = [hop('a', 302, '/b'), hop('b', 307, '/c'), hop('c', 302, '/d'), hop('d', 201)];
  const hops: Promise<string>[] = [];
  page.on('response', (response) => {
    const known = `${path(response.url())} ${response.status()} ${response.headers().location}`;
    hops.push(response.headerValue('set-cookie').then((cookie) => `${known} ${cookie}`));
  });
  // Chromium's order of events varies from one load to the next.
  for (let round = 0; round < 6; round++) {
    if (round === 4) await page.route('**/*', (route) => route.continue());
    await (round % 2 ? get(page, start) : page.goto(start));
    await expect.poll(() => hops.length, { intervals: [20] }).toBe(4);
    const wanted = ['/a 302 /b a=1', '/b 307 /c b=1', '/c 302 /d c=1', '/d 201 undefined d=1'];
    expect(await Promise.all(hops.splice(0))).toEqual(wanted);
  }
});

test('a server that asks for a password gives its 401 when there is none', async ({ page, site }) => {
  test.skip(isNative, 'Playwright gives it only in its own headless shell, which has no password dialog');
  const url = site.route('/guarded', guarded);
  await page.goto(site.html('/', '<script src=/guarded></script><img src=/guarded>'));
  expect(await get(page, url)).toBe('Status 401');
  expect((await page.goto(url))?.status()).toBe(401);
  await expect(page.locator('body')).toHaveText('Status 401');
  await page.route('**/*', (route) => route.continue());
  expect(await get(page, url)).toBe('Status 401');
});
