// A page with one of each thing that a snapshot has to keep.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot } from './project';
import type { Site } from './site';

const viewerFolder = join(repoRoot, 'node_modules/playwright-core/lib/vite/traceViewer');
const anyFont = () =>
  readFileSync(
    join(
      viewerFolder,
      readdirSync(viewerFolder).find((file) => file.endsWith('.ttf'))!,
    ),
  );
const square = (fill: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"><rect width="30" height="30" fill="${fill}"/></svg>`;

export function serveTracedSite(site: Site) {
  const file = (path: string, type: string, body: string | Buffer) =>
    site.route(path, ({ headers }, response) => {
      if (!headers['x-held'])
        response.writeHead(200, { 'content-type': type, 'cache-control': 'max-age=600' }).end(body);
    });
  file('/css/font.ttf', 'font/ttf', anyFont());
  file('/logo.svg', 'image/svg+xml', square('teal'));
  file('/css/tile.svg', 'image/svg+xml', square('gold'));
  file('/css/more.css', 'text/css', '#imported { color: rgb(0, 0, 2) }');
  file(
    '/css/shop.css',
    'text/css',
    `@import 'more.css'; @font-face { font-family: Icons; src: url(font.ttf) }
     #linked { color: rgb(0, 0, 1); background: url(tile.svg) } #icon { font-family: Icons }`,
  );
  site.html('/frame', `<button onclick="this.textContent = 'Paid'">Pay</button>`);
  site.route('/api/sign-in', (request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => {
      const sent = JSON.parse(Buffer.concat(chunks).toString());
      response.writeHead(200, { 'content-type': 'application/json', 'set-cookie': `token=${sent.token}` });
      response.end(JSON.stringify({ greeting: `Hello, ${sent.name}`, sent }));
    });
  });
  site.html('/next', '<h1>Next page</h1>');
  site.html(
    '/large',
    `<h1>Large</h1><button onclick="this.textContent = 'Done'">Go</button><table>${`<tr>${'<td><b>cell</b></td>'.repeat(5)}</tr>`.repeat(4600)}</table>`,
  );
  return site.html(
    '/',
    `<title>Shop</title><link rel="stylesheet" href="css/shop.css"><style id="made"></style>
    <style>:root { --edge: 3px solid } #shorthand { border: var(--edge); border-color: rgb(0, 0, 7) }</style>
    <h1>Sign in</h1> <img id="logo" src="logo.svg" onload="window.ran = true"> <img id="blob">
    <p><span id="linked">linked</span> <span id="imported">imported</span> <span id="inserted">inserted</span>
      <span id="adopted">adopted</span> <span id="shorthand">shorthand</span> <span id="icon">&#xea60;</span></p>
    <form onsubmit="return false"><input type="hidden" name="firstChild"><input type="hidden" name="nodeName">
      <label>Name <input id="who"></label> <label>Password <input id="word" type="password"></label>
      <label>Token <input id="token" style="position: fixed; left: 600px; top: 0; width: 200px; height: 40px; background: white"></label>
      <label><input type="checkbox"> Remember</label> <select aria-label="Size"><option>S<option>L</select>
    </form>
    <div id="list" style="height: 50px; overflow: auto"><div style="height: 300px"></div><button id="go">Enter</button></div>
    <shop-card></shop-card> <a href="/next">Next</a>
    <iframe src="${site.otherOrigin}/frame" height="60"></iframe>
    <svg><style id="tricky"></style></svg>
    <script>
      window.ran = true;
      const sheet = (css) => { const made = new CSSStyleSheet(); made.replaceSync(css); return made; };
      made.sheet.insertRule('#inserted { color: rgb(0, 0, 3) }');
      tricky.textContent = 'q::after { content: "<img src=x onerror=window.ran=true>" }';
      document.adoptedStyleSheets = [sheet('#adopted { color: rgb(0, 0, 4) }')];
      customElements.define('shop-card', class extends HTMLElement {
        constructor() {
          super();
          this.attachShadow({ mode: 'open' }).innerHTML = '<b id="shadowed">In a shadow</b>';
          this.shadowRoot.adoptedStyleSheets = [sheet('b { color: rgb(0, 0, 5) }')];
        }
      });
      blob.src = URL.createObjectURL(new Blob(['${square('purple')}'], { type: 'image/svg+xml' }));
      const again = new AbortController();
      who.oninput = () => void fetch('logo.svg', { cache: 'no-store', headers: { 'x-held': 1 }, signal: again.signal }).catch(() => {});
      token.oninput = () => again.abort();
      word.oninput = () => word.setAttribute('value', word.value);
      go.onclick = async () => {
        made.sheet.cssRules[0].style.color = 'rgb(0, 0, 6)';
        const body = JSON.stringify({ name: who.value, password: word.value, token: token.value });
        const headers = { authorization: 'Basic ' + btoa('ada:' + word.value) };
        const answer = await (await fetch('/api/sign-in?token=' + token.value, { method: 'POST', body, headers })).json();
        console.warn('Signed in with', token.value);
        document.querySelector('h1').textContent = answer.greeting;
        throw new RangeError('A fault in the page');
      };
    </script>`,
  );
}
