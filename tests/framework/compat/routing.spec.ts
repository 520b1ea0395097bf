import type { Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { echo } from '../support/echo';
import { expect, needsBidi, test } from './subject';

const get = (page: Page, url: string, init: RequestInit = {}) =>
  page.evaluate(
    ([url, init]) =>
      fetch(url, init).then(
        async (response) => `${response.status} ${response.headers.get('content-type')} ${await response.text()}`,
        () => 'failed',
      ),
    [url, init] as const,
  );

test.beforeAll(() => needsBidi('requests cannot be held'));

test('fulfill answers with JSON, text, a file or a page, and the server sees nothing', async ({ page, site }, info) => {
  writeFileSync(info.outputPath('tea.css'), 'p {}');
  const [html, headers] = ['<img src=/favicon.ico>', { 'Set-Cookie': 'a=1\nb=2' }];
  await page.route('**/', (route) => route.fulfill({ contentType: 'text/html', body: html, headers }));
  await page.route(/json$/, (route) => route.fulfill({ json: { tea: '茶' }, status: 201 }));
  await page.route(`${site.origin}/file`, (route) => route.fulfill({ path: info.outputPath('tea.css') }));
  await page.route('**/empty', (route) => route.fulfill({ status: 500, contentType: 'x/y' }));
  await page.route('**/bytes', (route) => route.fulfill({ body: Buffer.from([0, 200]) }));
  await page.route('**/broken', (route) => route.abort('connectionrefused'));
  expect(await (await page.goto(site.origin))!.text()).toBe(html);
  expect(await page.evaluate('document.cookie')).toBe('a=1; b=2');
  expect(await get(page, '/json')).toBe('201 application/json {"tea":"茶"}');
  expect(await get(page, '/file')).toBe('200 text/css p {}');
  expect(await get(page, '/empty')).toBe('500 x/y ');
  expect(await page.evaluate(`fetch('/bytes').then((r) => r.bytes()).then(String)`)).toBe('0,200');
  expect(await get(page, '/broken')).toBe('failed');
  const preflighted = { method: 'PUT', headers: { 'x-token': '1' } };
  expect(await get(page, `${site.otherOrigin}/json`, preflighted)).toContain('201');
  await expect(page.goto(`${site.origin}/broken`)).rejects.toThrow();
  expect(site.requests).toEqual([]);
});

test('continue changes the request and keeps its cookies', async ({ page, show, site }) => {
  for (const path of ['/echo', '/moved']) site.route(path, echo);
  await show(`<script>document.cookie = 'id=7'</script>`);
  await page.route('**/echo', (route, request) => {
    const headers = { ...request.headers(), 'x-new': request.postDataJSON().tea, 'x-old': undefined as never };
    return route.continue({ headers, method: 'PUT', postData: { cups: 12345 } });
  });
  await page.route('**/old', (route) => route.continue({ url: `${site.origin}/moved` }));
  const post = (url: string) =>
    page.evaluate(async (url) => {
      return (await fetch(url, { method: 'POST', body: '{"tea":"green"}', headers: { 'x-old': '1' } })).json();
    }, url);
  const changed = await post('/echo');
  expect(changed).toMatchObject({ method: 'PUT', body: '{"cups":12345}', cookie: 'id=7', 'x-new': 'green' });
  expect(changed).not.toHaveProperty('x-old');
  expect(await post('/old')).toMatchObject({ url: '/moved', method: 'POST', body: '{"tea":"green"}' });
});

test('routes run newest first, fall back to the context, and can be removed', async ({ page, context, show, site }) => {
  site.route('/who', (_request, response) => response.setHeader('cache-control', 'max-age=600').end('server'));
  await show('');
  const who = async () => (await get(page, '/who')).split(' ').at(-1);
  expect(await who()).toBe('server');
  await page.route(/who/, (route) => route.fallback({ headers: { via: 'page' } }));
  await context.route('**/who', (route, request) => route.fulfill({ body: `context:${request.headers().via}` }));
  await page.route('**/who', (route) => route.fulfill({ body: 'once' }), { times: 1 });
  expect([await who(), await who()]).toEqual(['once', 'context:page']);
  await page.unroute(/who/);
  expect(await who()).toBe('context:undefined');
  const other = await context.newPage();
  expect(await (await other.goto(`${site.origin}/who`))!.text()).toBe('context:undefined');
  await context.unrouteAll({ behavior: 'wait' });
  expect(await who()).toBe('server');
});

test('fetch gets the real response, to change it', async ({ page, show, site }) => {
  site.route('/zipped', ({ headers }, response) =>
    response
      .writeHead(202, { 'content-encoding': 'gzip', 'content-type': 'application/json' })
      .end(gzipSync(JSON.stringify([headers.cookie]))),
  );
  await show(`<script>document.cookie = 'id=7'</script>`);
  await page.route('**/zipped*', async (route, request) => {
    const response = await route.fetch();
    const json = request.url().endsWith('?more') ? [...(await response.json()), 'more'] : undefined;
    await route.fulfill({ response, json });
    await expect(route.abort()).rejects.toThrow('already handled');
  });
  expect(await get(page, '/zipped')).toBe('202 application/json ["id=7"]');
  expect(await get(page, '/zipped?more')).toBe('202 application/json ["id=7","more"]');
});

test('continue leaves out the headers that belong to the connection', async ({ page, show, site }) => {
  site.route('/headers', ({ headers }, response) => response.end(JSON.stringify([headers.trailer, headers.tea])));
  await show('Headers');
  await page.route('**/headers', (route) =>
    route.continue({ headers: { ...route.request().headers(), trailer: 'x', tea: 'Assam' } }),
  );
  expect(await page.evaluate(async () => (await fetch('/headers')).json())).toEqual([null, 'Assam']);
});
