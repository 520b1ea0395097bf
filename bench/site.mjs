// The application that every tool tests. Its delays are fixed, so that all runs do the same work.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { bundle, dashboardBody } from './application.mjs';
import { serveBook } from './navigation.mjs';

const API_MS = 20;

const page = (title, body) => `<!doctype html><html lang="en"><title>${title}</title>
  <style>body { font: 16px sans-serif; margin: 2rem } label { display: block; margin: 0.5rem 0 }</style>
  <h1>${title}</h1>${body}`;

const signIn = page(
  'Sign in',
  `<form><label>Email <input id="email" name="email"></label>
    <label>Password <input id="password" name="password" type="password"></label><button id="go">Sign in</button></form>
  <script>
    document.forms[0].onsubmit = async (event) => {
      event.preventDefault();
      await fetch('/api/session', { method: 'POST', body: email.value });
      localStorage.setItem('lastEmail', email.value);
      location = '/account';
    };
  </script>`,
);

const journey = page(
  'Tasks',
  `<label>Task <input id="task"></label><button id="add">Add</button> <button id="finish">Finish</button>
  <p id="status"></p><ul id="list"></ul>
  <script>
    add.onclick = () => list.prepend(Object.assign(document.createElement('li'), { textContent: task.value }));
    finish.onclick = () => (document.getElementById('status').textContent = 'Finished ' + list.firstChild.textContent);
  </script>`,
);

const table = page(
  'Orders',
  `<button id="next">Next</button><table><thead><tr><th>Order<th>Customer<th>Total<th>Status<tbody id="rows"></table>
  <script>
    let number = 0;
    next.onclick = async () => {
      await fetch('/api/orders');
      const first = number++ * 20;
      rows.innerHTML = Array.from({ length: 20 }, (_, n) => '<tr><td>' + (first + n) + '<td>Ada<td>£12.00<td>Paid').join('');
      next.disabled = number === 5;
    };
    next.onclick();
  </script>`,
);

const dashboard = page('Dashboard', dashboardBody);

export async function startSite() {
  const server = createServer(async (request, response) => {
    if (request.url.startsWith('/book/')) return serveBook(request, response);
    const user = /user=(\w+)/.exec(request.headers.cookie ?? '')?.[1];
    if (request.url === '/bundle.js') {
      return response
        .writeHead(200, { 'content-type': 'text/javascript', 'cache-control': 'max-age=3600' })
        .end(bundle);
    }
    if (request.url.startsWith('/api/widgets/')) {
      await delay(API_MS);
      return response
        .setHeader('content-type', 'application/json')
        .end(JSON.stringify(`Widget ${request.url.split('/').at(-1)} for ${user}`));
    }
    if (request.url.startsWith('/api/')) {
      const body = await text(request);
      await delay(API_MS);
      return response
        .writeHead(204, body ? { 'set-cookie': `user=${encodeURIComponent(body)}; Path=/; HttpOnly` } : {})
        .end();
    }
    const account = page('Account', `<p id="greeting">Hello, ${user}</p>`);
    const html = {
      '/login': signIn,
      '/account': account,
      '/journey': journey,
      '/orders': table,
      '/dashboard': dashboard,
    }[request.url];
    response.writeHead(html ? 200 : 204, { 'content-type': 'text/html; charset=utf-8' }).end(html);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
