// Things that a test can leave in a browser, each with a way to look for it.
import type { Page } from 'drivewright';
import type { ServerResponse } from 'node:http';
import type { Site } from '../../support/site';

export interface Leftover {
  /** The only browser that has the feature. */
  only?: 'chromium' | 'firefox';
  /** The server holds a reply back, or the page is busy, so there is nothing to see until the test has ended. */
  isLate?: boolean;
  /** Both begin on an empty page of the site. */
  leave(page: Page, site: LeftoverSite): Promise<unknown>;
  look(page: Page, site: LeftoverSite): Promise<unknown>;
}

export type LeftoverSite = ReturnType<typeof serveLeftovers>;

export function serveLeftovers(site: Site) {
  const held: (() => Promise<unknown>)[] = [];
  const script = (path: string, body: string) =>
    site.route(path, (_request, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(body));
  const finish = (response: ServerResponse, headers = {}) =>
    new Promise((done) => (response.closed ? done(0) : response.on('close', done).writeHead(200, headers).end()));
  let count = 0;

  site.html('/', '<input aria-label="Text">');
  site.route('/headers', ({ headers }, response) => response.end(JSON.stringify(headers)));
  site.route('/gate', (_request, response) => held.push(() => finish(response)));
  site.route('/held-cookie', (_request, response) => held.push(() => finish(response, { 'set-cookie': 'late=1' })));
  site.route('/cookie', (_request, response) => finish(response, { 'set-cookie': 'late=1' }));
  site.route('/cached', (_request, response) => response.setHeader('cache-control', 'max-age=600').end(`${++count}`));
  site.route('/moved', (_request, response) =>
    response.writeHead(301, { location: `/headers?${++count}`, 'cache-control': 'max-age=600' }).end(),
  );
  site.route('/private', ({ headers }, response) =>
    response.writeHead(headers.authorization ? 200 : 401, { 'www-authenticate': 'Basic realm="site"' }).end(),
  );
  site.route('/cors', ({ method }, response) => {
    if (method === 'OPTIONS') site.requests.push('preflight');
    const allow = { 'access-control-allow-origin': '*', 'access-control-allow-methods': 'PUT' };
    void finish(response, { ...allow, 'access-control-max-age': '600' });
  });
  site.html('/hints', '', { 'accept-ch': 'Sec-CH-UA-Arch' });
  const work = `fetch('/gate').catch(() => {}).then(() => fetch('/cookie'))`;
  script('/service-worker.js', `onmessage = (event) => event.waitUntil(${work})`);
  script('/shared-worker.js', 'let visits = 0; onconnect = ({ ports }) => ports[0].postMessage(++visits)');
  script('/worker.js', `fetch('/held-cookie', { keepalive: true })`);

  return {
    ...site,
    /** How many replies the server has made up so far. */
    count: () => count,
    /** Resolves once the server holds one more request than it did before `send`. */
    async hold(send: () => Promise<unknown>) {
      const before = held.length;
      await send();
      while (held.length === before) await new Promise((resolve) => site.server.once('request', resolve));
    },
    release: () => Promise.all(held.splice(0).map((reply) => reply())),
  };
}

const inPage = (code: string) => (page: Page) => page.evaluate(`(async () => { ${code} })()`);
const stored = (leave: string, look: string): Leftover => ({ leave: inPage(leave), look: inPage(`return ${look}`) });
const sentHeader = (name: string) => inPage(`return (await (await fetch('/headers')).json())['${name}']`);

/** A few requests give what the release has set going the time to arrive. */
async function lateCookie(page: Page, site: LeftoverSite) {
  await site.release();
  for (let turn = 0; turn < 5; turn++) await sentHeader('cookie')(page);
  return page.evaluate(() => document.cookie.includes('late'));
}

const late = (code: string): Leftover => ({
  isLate: true,
  leave: (page, site) => site.hold(() => inPage(code)(page)),
  look: lateCookie,
});

const asked = (name: string, ask: string): Leftover => ({
  only: 'chromium',
  ...stored(ask, `(await navigator.permissions.query({ name: '${name}' })).state`),
});

/** Whether the server, and not a cache, answers `path`. */
const cached = (path: string): Leftover => ({
  leave: inPage(`await (await fetch('${path}')).text()`),
  async look(page, site) {
    const before = site.count();
    await inPage(`await (await fetch('${path}')).text()`)(page);
    return site.count() > before;
  },
});

const put = (page: Page, site: LeftoverSite) =>
  inPage(`await fetch('${site.otherOrigin}/cors', { method: 'PUT' })`)(page);

export const leftovers: Record<string, Leftover> = {
  'a cookie': stored(`document.cookie = 'left=1; max-age=600'`, `document.cookie.includes('left')`),
  'web storage': stored('localStorage.left = sessionStorage.left = 1', '[localStorage.left, sessionStorage.left]'),
  'a database': stored(
    `await new Promise((done) => (indexedDB.open('left').onsuccess = done))`,
    '(await indexedDB.databases()).length',
  ),
  'a cache': stored(`await caches.open('left')`, 'caches.keys()'),
  'a private file': stored(
    `await (await navigator.storage.getDirectory()).getFileHandle('left', { create: true })`,
    '(await (await navigator.storage.getDirectory()).keys().next()).done',
  ),
  'a storage bucket': {
    only: 'chromium',
    ...stored(`await navigator.storageBuckets.open('left')`, 'navigator.storageBuckets.keys()'),
  },
  'a lock': stored(
    `await new Promise((done) => navigator.locks.request('left', () => new Promise(() => done())))`,
    '(await navigator.locks.query()).held.length',
  ),
  "the window's name": stored(`name = 'left'`, 'name'),
  'a history entry': stored(`for (const n of [1, 2, 3]) history.pushState(n, '')`, 'history.length > 3'),
  'a cached response': cached('/cached'),
  'a permanent redirect': cached('/moved'),
  'a preflight': {
    leave: put,
    async look(page, site) {
      site.requests.length = 0;
      await put(page, site);
      return site.requests.includes('preflight');
    },
  },
  'client hints': {
    only: 'chromium',
    leave: (page, site) => page.goto(`${site.origin}/hints`),
    look: sentHeader('sec-ch-ua-arch'),
  },
  'a password': {
    leave: inPage(`const request = new XMLHttpRequest();
      request.open('GET', '/private', true, 'ann', 'secret');
      await new Promise((done) => ((request.onloadend = done), request.send()))`),
    look: sentHeader('authorization'),
  },
  'a password from setHTTPCredentials()': {
    async leave(page, site) {
      await page.context().setHTTPCredentials({ username: 'ann', password: 'secret' });
      await page.goto(`${site.origin}/private`);
      await page.goto(site.origin);
    },
    look: sentHeader('authorization'),
  },
  'a granted permission': {
    leave: (page) => page.context().grantPermissions(['geolocation']),
    look: inPage(`return (await navigator.permissions.query({ name: 'geolocation' })).state`),
  },
  'a refused location': asked(
    'geolocation',
    'await new Promise((done) => navigator.geolocation.getCurrentPosition(done, done))',
  ),
  'refused MIDI': asked('midi', 'await navigator.requestMIDIAccess().catch(() => {})'),
  'a refused paste': asked('clipboard-read', 'await navigator.clipboard.readText().catch(() => {})'),
  'copied text': {
    async leave(page) {
      await page.getByLabel('Text').fill('copied');
      for (const keys of ['ControlOrMeta+a', 'ControlOrMeta+x']) await page.getByLabel('Text').press(keys);
    },
    async look(page) {
      await page.getByLabel('Text').clear();
      await page.getByLabel('Text').press('ControlOrMeta+v');
      return page.getByLabel('Text').inputValue();
    },
  },
  'a visited link': {
    isLate: true,
    async leave(page, site) {
      const target = site.html('/visited', '');
      await page.goto(site.html('/links', '<a href="/visited">Link</a>'));
      await page.getByRole('link').click();
      await page.waitForURL(target);
    },
    async look(page, site) {
      await page.goto(
        site.html('/links', '<style>a { color: white } :visited { color: red }</style><a href="/visited">Link</a>'),
      );
      await page.screenshot();
      return (await page.screenshot()).equals(await page.screenshot({ style: 'a { visibility: hidden }' }));
    },
  },
  'typed text': {
    leave: (page) => page.getByLabel('Text').fill('typed'),
    look: (page) => page.getByLabel('Text').inputValue(),
  },
  'a DevTools override': {
    only: 'chromium',
    async leave(page) {
      const session = await page.context().newCDPSession(page);
      await session.send('Emulation.setHardwareConcurrencyOverride', { hardwareConcurrency: 97 });
    },
    look: inPage('return navigator.hardwareConcurrency'),
  },
  'an error': {
    leave: (page) => page.addScriptTag({ content: 'throw new Error("left")' }),
    look: async (page) => (await page.pageErrors({ filter: 'all' })).map(({ message }) => message),
  },
  'a shared worker': stored(
    `await new Promise((done) => ((window.kept = new SharedWorker('/shared-worker.js', { extendedLifetime: true })).port.onmessage = done))`,
    `new Promise((done) => (new SharedWorker('/shared-worker.js', { extendedLifetime: true }).port.onmessage = ({ data }) => done(data)))`,
  ),
  'a service worker at work': late(`await navigator.serviceWorker.register('/service-worker.js');
    (await navigator.serviceWorker.ready).active.postMessage(0)`),
  'a beacon': late(`navigator.sendBeacon('/held-cookie')`),
  'a request that is kept alive': late(`fetch('/held-cookie', { keepalive: true })`),
  "a worker's request that is kept alive": late(`new Worker('/worker.js')`),
  "a link's ping": {
    only: 'chromium',
    ...late(
      `Object.assign(document.body.appendChild(document.createElement('a')), { href: '#', ping: '/held-cookie' }).click()`,
    ),
  },
  'a prefetch': late(
    `document.head.append(Object.assign(document.createElement('link'), { rel: 'prefetch', href: '/held-cookie' }))`,
  ),
  'the report of a policy violation': {
    isLate: true,
    leave: (page, site) =>
      site.hold(() =>
        page.goto(
          site.html('/strict', '<input aria-label="Text"><img src="/x">', {
            'content-security-policy': "img-src 'none'; report-uri /held-cookie",
          }),
        ),
      ),
    look: lateCookie,
  },
  'a deferred request': {
    only: 'chromium',
    isLate: true,
    leave: inPage(`fetchLater('/held-cookie')`),
    look: lateCookie,
  },
};
