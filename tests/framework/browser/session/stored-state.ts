// Pages that fill, and report, every store that an origin has.
import type { Site } from '../../support/site';

const fillUsual = `
  localStorage.left = sessionStorage.left = window.name = 'over';
  document.cookie = 'script=1; max-age=600';
  document.cookie = 'partitioned=1; SameSite=None; Secure; Partitioned';
  await new Promise((done) => (indexedDB.open('left').onsuccess = done));`;

const fillRest = `
  await (await caches.open('left')).put('/entry', new Response('over'));
  await navigator.serviceWorker.register('/worker.js', { scope: '/controlled/' });
  await navigator.storage.getDirectory().then((root) => root.getFileHandle('left', { create: true }));`;

const read = `
  const root = await navigator.storage.getDirectory();
  const found = {
    cookie: await (await fetch('/deep/cookies')).text(),
    localStorage: localStorage.length,
    sessionStorage: sessionStorage.length,
    name: window.name,
    indexedDB: (await indexedDB.databases()).length,
    caches: (await caches.keys()).length,
    serviceWorker: (await navigator.serviceWorker.getRegistrations()).length,
    files: !(await root.keys().next()).done,
  };
  return Object.keys(found).filter((kind) => found[kind]).join(' ') || 'nothing';`;

export const EVERYTHING = 'cookie localStorage sessionStorage name indexedDB caches serviceWorker files';

const page = (body: string) =>
  `<output></output><script>
    (async () => { ${body} })().then((text) => (document.querySelector('output').textContent = text), (error) => (document.querySelector('output').textContent = error));
  </script>`;

/** `/fill` stores everything, `/report` stores nothing, and both show what is there. `/framed?url` holds a frame. */
export function serveStores(site: Site) {
  site.html('/fill-usual', page(`${fillUsual} return 'filled';`));
  site.html('/fill', page(fillUsual + fillRest + read), {
    'set-cookie': 'hidden=1; HttpOnly; Path=/deep; Max-Age=600',
  });
  site.html('/report', page(read));
  site.html(
    '/framed',
    `<iframe></iframe><script>document.querySelector('iframe').src = location.search.slice(1)</script>`,
  );
  site.route('/deep/cookies', (request, response) => response.end(request.headers.cookie ?? ''));
  site.route('/worker.js', (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(),
  );
}
