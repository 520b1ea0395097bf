// The demo shop's HTTP server.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { html, Html } from '../shared/html';
import { addCustomer } from './customers';
import { readBody, Refusal, type Routes } from './http';
import { layout } from './layout';
import { addSampleOrders } from './orders';
import { pages } from './pages';
import { Session } from './sessions';
import { shopApi } from './shop-api';
import { testDataApi } from './test-data-api';

const routes: Routes = { 'GET /health': () => ({ ok: true }), ...pages, ...shopApi, ...testDataApi };

async function route(request: IncomingMessage, url: URL, session: Session): Promise<object> {
  const exact = `${request.method} ${url.pathname}`;
  const key = exact in routes ? exact : exact.replace(/[^/]+$/, ':id');
  const handler = routes[key];
  if (!handler) throw new Refusal(404, 'There is no such page.');
  const body = await readBody(request);
  // Uneven latency, so that a test which does not wait properly fails here as it would on a real site.
  if (key in shopApi) await delay(60 + Math.random() * 140);
  const id = exact.slice(exact.lastIndexOf('/') + 1);
  return handler({ url, id, body, session, authorization: request.headers.authorization });
}

async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const url = new URL(`http://shop${request.url}`);
  const session = Session.fromCookies(request.headers.cookie);
  const knownId = session.id;
  const reply = await route(request, url, session).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    response.statusCode = error.status;
    if (url.pathname.startsWith('/api/')) return { error: error.message };
    if (error.status !== 401) return layout(session, 'Not found', html`<h1>${error.message}</h1>`);
    response.statusCode = 303;
    response.setHeader('location', `/login?next=${encodeURIComponent(url.pathname)}`);
    return html``;
  });
  if (session.id !== knownId) response.setHeader('set-cookie', `session=${session.id}; Path=/; HttpOnly; SameSite=Lax`);
  response.setHeader('cache-control', 'no-store');
  response.setHeader('content-security-policy', "default-src 'self'; img-src data:");
  if (reply instanceof Html) send(response, 'text/html', reply.source);
  else send(response, 'application/json', JSON.stringify(reply));
}

function send(response: ServerResponse, type: string, content: string): void {
  response.setHeader('content-type', `${type}; charset=utf-8`).end(content);
}

/** Starts the shop on loopback and returns its address. */
export async function startShop(port: number, assets: { script: string; style: string }): Promise<string> {
  const { SHOP_EMAIL, SHOP_PASSWORD } = process.env;
  addSampleOrders(addCustomer('Guest', SHOP_EMAIL || 'guest@example.test', SHOP_PASSWORD || 'tea-for-two-1925'));

  const server = createServer((request, response) => {
    if (request.url === '/shop.js') return send(response, 'text/javascript', assets.script);
    if (request.url === '/shop.css') return send(response, 'text/css', assets.style);
    answer(request, response).catch((error: unknown) => {
      console.error(error);
      response.writeHead(500).end();
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
