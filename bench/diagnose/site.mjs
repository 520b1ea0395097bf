// Serves the small pages of one half of the benchmark.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { lookup } from 'mrmime';

/** A page whose script has `$`, `get` and `send`. */
export const html = (body, script = '') => `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Tea shop</title><link rel="icon" href="data:,">
${body}
<script>
const $ = (selector) => document.querySelector(selector);
const get = (url) => fetch(url).then((response) => response.json());
const send = (method, url, value) => fetch(url, { method, body: JSON.stringify(value) }).then((response) => response.json());
${script}
</script></html>`;

/**
 * `routes` maps 'METHOD /path' to an answer, or to a function that returns one. A string is sent as the type that its
 * path suggests, and anything else as JSON. The function gets the `query`, the JSON `body`, the `session` of this
 * browser, the `shared` data that `POST /__reset` empties, and the `response`, in case it answers by itself.
 */
export async function startSite(routes, port) {
  const sessions = {};
  let shared = {};

  async function answer(request, response) {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (pathname === '/__reset') {
      shared = {};
      return response.writeHead(204).end();
    }
    const route = routes[`${request.method} ${pathname}`];
    if (route === undefined) return response.writeHead(404).end();
    const id = request.headers.cookie?.match(/visitor=([\w-]+)/)?.[1] ?? randomUUID();
    response.setHeader('set-cookie', `visitor=${id}; Path=/`).setHeader('cache-control', 'no-store');
    const body = JSON.parse((await text(request)) || 'null');
    const given = { query: Object.fromEntries(searchParams), body, session: (sessions[id] ??= {}), shared, response };
    const value = typeof route === 'function' ? await route(given) : route;
    if (response.headersSent) return;
    const isText = typeof value === 'string';
    response.setHeader('content-type', isText ? (lookup(pathname) ?? 'text/html') : 'application/json');
    response.end(isText ? value : JSON.stringify(value));
  }

  const server = createServer((request, response) => answer(request, response).catch(() => response.destroy()));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => server.close().closeAllConnections() };
}
