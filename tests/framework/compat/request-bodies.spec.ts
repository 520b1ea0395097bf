import type { BrowserContext, Request, Route } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Site } from '../support/site';
import { expect, isNative, needsBidi, test } from './subject';

test.beforeAll(() => needsBidi('requests cannot be held'));

/** Each of these reads as something else, or as nothing, when it is taken for UTF-8 text. */
const AWKWARD = {
  'half a surrogate pair': [0x41, 0xed, 0xb0, 0x81],
  'a byte-order mark': [0xef, 0xbb, 0xbf, 0x41],
  'only a byte-order mark': [0xef, 0xbb, 0xbf],
  'half a character': [0x41, 0xe8, 0x8c],
  'every byte': Array.from({ length: 256 }, (_byte, at) => at),
};
const PICTURE = Buffer.from(Object.values(AWKWARD).flat());

const WAYS: Record<string, (route: Route, request: Request) => Promise<void>> = {
  continue: (route, request) => route.continue({ headers: { ...request.headers(), 'x-way': '1' } }),
  url: (route, request) => route.continue({ url: `${request.url()}&moved` }),
  fallback: (route, request) => route.fallback({ postData: request.postDataBuffer()! }),
  fetch: async (route) => route.fulfill({ response: await route.fetch() }),
  fulfill: (route, request) => route.fulfill({ body: request.postDataBuffer()! }),
};

/** `/up?<way>` answers with the body that it was sent, and is routed in that way. Returns what the server gets. */
async function routeUploads(context: BrowserContext, site: Site) {
  const received: Buffer[] = [];
  site.route('/up', async (request, response) => {
    const body = await buffer(request);
    received.push(body);
    const isForm = request.headers.accept?.startsWith('text/html');
    response.setHeader('content-type', isForm ? 'text/html' : 'image/png').end(isForm ? 'Thanks' : body);
  });
  await context.route(/\/up\?/, (route, request) => WAYS[new URL(request.url()).search.slice(1)]!(route, request));
  return received;
}

const SEND = `const send = (way, body) => fetch('/up?' + way, { method: 'POST', body }).then((r) => r.bytes()).then(Array.from);`;
const FORM = `<form id=form method=post enctype=multipart/form-data><input name=who value=Zoë><input name=picture type=file multiple>
  <button>Post</button></form><iframe name=frame></iframe><script>${SEND}</script>`;

function file(name: string, content: Buffer | string) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

test('any bytes pass a route whole, in each way', async ({ page, context, site, show }) => {
  await routeUploads(context, site);
  await show(FORM);
  for (const [name, bytes] of Object.entries(AWKWARD)) {
    const bodies = [`new Uint8Array([${bytes.join()}])`, `new Blob([new Uint8Array([${bytes.join()}])])`];
    const sending = Object.keys(WAYS).flatMap((way) => bodies.map((body) => `send('${way}', ${body})`));
    expect(await page.evaluate(`Promise.all([${sending.join()}])`), name).toEqual(sending.map(() => bytes));
  }
});

test('a worker and a frame of another site send bytes through a route', async ({ page, context, site, show }) => {
  const script = `${SEND} onmessage = async ({ data, source }) => (source ?? self).postMessage(await send('fetch', data));`;
  site.route('/worker.js', (_request, response) => response.setHeader('content-type', 'text/javascript').end(script));
  site.html('/frame', `<script>${SEND}</script>`);
  const received = await routeUploads(context, site);
  await show(`<iframe src="${site.otherOrigin}/frame"></iframe>`);
  const body = `new Blob([new Uint8Array([${PICTURE.join()}])])`;
  await page.frames()[1]!.evaluate(`send('fetch', ${body})`);
  await page.evaluate(
    `new Promise((done) => Object.assign(new Worker('/worker.js'), { onmessage: () => done() }).postMessage(${body}))`,
  );
  await page.evaluate(`navigator.serviceWorker.register('/worker.js').then(() => navigator.serviceWorker.ready)
    .then(({ active }) => active.postMessage(${body}))`);
  await expect.poll(() => received).toEqual([PICTURE, PICTURE, PICTURE]);
});

test('a file on disk is in the body, from a script and from a form for any target', async ({
  page,
  context,
  site,
  show,
}) => {
  test.skip(isNative, 'Playwright leaves the file out');
  const received = await routeUploads(context, site);
  await show(FORM);
  await page.locator('[type=file]').setInputFiles([file('tëa "1".png', PICTURE), file('b.txt', 'second')]);
  const arrives = async (what: string) => {
    await expect.poll(() => received.length, what).toBe(1);
    const text = received.pop()!.toString('latin1');
    expect(text, what).toContain(`image/png\r\n\r\n${PICTURE.toString('latin1')}\r\n--`);
    expect(text, what).toContain('text/plain\r\n\r\nsecond\r\n--');
  };
  for (const way of ['url', 'fallback', 'fetch']) {
    await page.evaluate(`send('${way}', new FormData(form))`);
    await arrives(way);
  }
  for (const [target, way] of [
    ['frame', 'fetch'],
    ['named', 'fallback'],
    ['_blank', 'continue'],
    ['_blank', 'fetch'],
    ['_self', 'fetch'],
  ]) {
    await page.evaluate(`form.action = '/up?${way}', form.target = '${target}'`);
    await page.getByText('Post').click();
    await arrives(`${way} for ${target}`);
  }
});

test('the body has the file that was chosen last, under any name', async ({ page, context, site, show }) => {
  test.skip(isNative, 'Playwright leaves the file out');
  const received = await routeUploads(context, site);
  await show(FORM);
  for (const version of ['old', 'new']) {
    await page.locator('[type=file]').setInputFiles(file(`${version}/list.txt`, `${version} list`));
    await page.evaluate(`send('fetch', new FormData(form))`);
    expect(String(received.pop())).toContain(`${version} list`);
  }
  await page.evaluate(
    `{ const data = new FormData(); data.set('a', form.picture.files[0], 'renamed'); send('fetch', data) }`,
  );
  expect(String(received.pop())).toContain('new list');
  await page.evaluate(`new Promise((done) => {
    const request = Object.assign(new XMLHttpRequest(), { onloadend: () => done() });
    request.open('PUT', '/up?fetch');
    request.send(form.picture.files[0]);
  })`);
  expect(String(received.pop())).toBe('new list');
});

test('a listener gets the file too', async ({ page, show }) => {
  test.skip(isNative, 'Playwright leaves the file out');
  await show(FORM);
  await page.locator('[type=file]').setInputFiles(file('tea.png', PICTURE));
  const [request] = await Promise.all([page.waitForRequest('**/up?'), page.evaluate(`send('', new FormData(form))`)]);
  expect(request.postDataBuffer()!.includes(PICTURE)).toBe(true);
});

test('a body that cannot be known fails by name, and still goes on whole', async ({
  page,
  site,
  show,
  browserName,
}) => {
  test.skip(isNative || browserName !== 'chromium', 'Only Chromium hides files, and Playwright does not notice');
  site.route('/up', (request, response) => request.pipe(response));
  await show(FORM);
  await page.locator('[type=file]').setInputFiles([file('one/a.txt', 'first'), file('two/a.txt', 'second')]);
  const routed = new Promise<Route>((resolve) => void page.route('**/up?', resolve));
  const echoed = page.evaluate<number[]>(`send('', new FormData(form))`);
  const route = await routed;
  const reason = /The body sent to .*\/up\? is unavailable: .*"a.txt".*may be .*one.a.txt or .*two.a.txt/;
  expect(() => route.request().postDataBuffer()).toThrow(reason);
  await expect(route.fetch()).rejects.toThrow(reason);
  await route.continue();
  expect(String(Buffer.from(await echoed))).toMatch(/first.*second/s);
});

test.describe('with credentials', () => {
  test.use({ httpCredentials: { username: 'ann', password: 'tea' } });

  test('a route still gets the whole request', async ({ page, show }) => {
    await show(FORM);
    await page.route('**/up?', (route, request) => route.fulfill({ body: request.postDataBuffer()! }));
    const sending = page.evaluate(`send('', new File([new Uint8Array([${PICTURE.join()}])], 'tea'))`);
    const [request, echoed] = await Promise.all([page.waitForEvent('requestfinished'), sending]);
    expect(echoed).toEqual([...PICTURE]);
    expect(request.headers().origin).toBe(new URL(page.url()).origin);
  });
});

test('a routed request shows its origin, referrer and cookies, before and after its answer', async ({
  page,
  site,
  show,
}) => {
  const shown: Record<string, unknown> = {};
  const describe = async (request: Request) => {
    const [{ origin, referer, 'content-type': type }, { cookie }] = [request.headers(), await request.allHeaders()];
    return { origin, referer, type, cookie };
  };
  await show(
    `<script>document.cookie = 'id=7'</script><form method=post action=/api/form target=frame></form><iframe name=frame></iframe>`,
  );
  await page.route('**/api/*', async (route, request) => {
    shown[request.url()] = await describe(request);
    await route.fulfill({ body: 'mocked' });
  });
  const [origin, referer] = [site.origin, `${site.origin}/`];
  for (const [url, script, expected] of [
    [
      `${origin}/api/post`,
      `fetch(url, { method: 'POST', body: new Blob(['a'], { type: 'x/y' }) })`,
      { type: 'x/y', cookie: 'id=7' },
    ],
    [`${site.otherOrigin}/api/get`, `fetch(url)`, {}],
    [`${site.otherOrigin}/api/put`, `fetch(url, { method: 'PUT' })`, {}],
    [`${origin}/api/form`, `document.forms[0].submit()`, { type: 'application/x-www-form-urlencoded', cookie: 'id=7' }],
  ] as const) {
    const [request] = await Promise.all([
      page.waitForEvent('requestfinished'),
      page.evaluate(`void ((url) => ${script})('${url}')`),
    ]);
    expect(shown[url], url).toEqual({ origin, referer, ...expected });
    expect(await describe(request), url).toEqual({ origin, referer, ...expected });
  }
});
