// Serves a report folder, which loads its data by fetch. Allure's own server would listen on every interface.
import { lookup } from 'mrmime';
import { once } from 'node:events';
import { createReadStream, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, sep } from 'node:path';

const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Only the report's own page may run scripts. An attached page is text, and an attached SVG opens in a sandbox. */
function headersOf(path: string): Record<string, string> {
  const type = lookup(path) ?? 'text/plain';
  if (path === '/index.html') return { 'content-type': type };
  return {
    'content-type': /^(?!image\/).*(html|xml)/.test(type) ? 'text/plain' : type,
    'content-security-policy': 'sandbox',
    'x-content-type-options': 'nosniff',
  };
}

/** Serves the files now in `folder` on loopback until the process ends, and returns the address. */
export async function serveReport(folder: string): Promise<string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, '/')}`, join(folder, name)]));
  const server = createServer((request, response) => {
    // Check the Host header against DNS rebinding, by which another site's scripts could read the report.
    if (!LOOPBACK.test(request.headers.host ?? '')) return void response.writeHead(403).end();
    const path = (request.url ?? '').replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    const file = files.get(path);
    if (!file || !statSync(file, { throwIfNoEntry: false })?.isFile()) return void response.writeHead(404).end();
    createReadStream(file).pipe(response.writeHead(200, headersOf(path)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
