// A site with page transitions by swup, a library from npm. It has cookies, stored items, and frames of two sites.
import { readFileSync } from 'node:fs';

const CHAPTERS = 5;

const script = `
  const visits = () => Number(localStorage.getItem('visits'));
  function count() {
    localStorage.setItem('visits', visits() + 1);
    sessionStorage.setItem('last', location.pathname);
    document.cookie = 'last=' + location.pathname.split('/').pop() + '; Path=/';
    document.getElementById('visits').textContent = 'Visit ' + visits();
  }
  new Swup({ containers: ['main'], animationSelector: 'main', animateHistoryBrowsing: true }).hooks.on('visit:end', count);
  count();`;

/** The first two chapters have a frame, and the second also has one of another site. */
function chapter(number, { headers }) {
  const frame = (title, origin) => `<iframe title="${title}" src="${origin}/book/notes"></iframe>`;
  const otherSite = `http://${headers.host.replace('127.0.0.1', 'localhost')}`;
  const frames = [frame('Notes', ''), frame('Comments', otherSite)].slice(0, number <= 2 ? number : 0);
  const links = Array.from({ length: CHAPTERS }, (_, n) => `<a href="/book/${n + 1}">Chapter ${n + 1}</a>`);
  const reader = /reader=(\w+)/.exec(headers.cookie ?? '')?.[1] ?? 'new';
  return `<!doctype html><html lang="en"><title>Chapter ${number}</title><link rel="stylesheet" href="/book/style.css">
    <nav>${links.join(' ')}</nav><p id="visits"></p>
    <main><h1>Chapter ${number}</h1><p id="reader">A ${reader} reader</p>${frames.join('')}</main>
    <script src="/book/swup.js"></script><script>${script}</script>`;
}

/** Playwright's contexts on the whole Chrome are incognito ones, which deny storage to a frame of another site. */
const notes = `<!doctype html><html lang="en"><title>Notes</title><button>Like</button><output></output>
  <script>
    let store = {};
    try { store = localStorage; } catch (error) { if (error.name !== 'SecurityError') throw error; }
    const likes = () => Number(store.likes ?? 0);
    const show = () => (document.querySelector('output').textContent = likes() + ' likes');
    document.querySelector('button').onclick = () => show(store.likes = likes() + 1);
    show();
  </script>`;

const style = 'main { transition: opacity 30ms } html.is-animating main { opacity: 0 }';

/** Answers a request whose path begins with /book/. */
export function serveBook(request, response) {
  const name = request.url.split('/').at(-1);
  const file = (type, body) =>
    response.writeHead(200, { 'content-type': type, 'cache-control': 'max-age=3600' }).end(body);
  if (name === 'style.css') return file('text/css', style);
  if (name === 'swup.js')
    return file('text/javascript', readFileSync(new URL('peers/node_modules/swup/dist/Swup.umd.js', import.meta.url)));
  response.setHeader('content-type', 'text/html; charset=utf-8');
  if (name === 'notes') return response.end(notes);
  response.setHeader('set-cookie', 'reader=returning; Path=/; HttpOnly').end(chapter(Number(name), request));
}
