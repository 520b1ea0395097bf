// Serves an application on loopback, behind a proxy that can restore its data and swap its release at the same address.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { applications } from './applications.mjs';
import { install } from './install.mjs';

/** Some releases link to fonts and scripts on other hosts. This keeps the browser from asking for them. */
const OWN_ORIGIN_ONLY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";
/** The session that python/django_site.py seeds. */
const SESSION = { name: 'sessionid', value: 'benchmarksession', domain: '127.0.0.1', path: '/', expires: -1 };

async function startRelease(name, release, folder) {
  const { command, env, database } = await install(name, release);
  mkdirSync(folder);
  const restore = () => database && copyFileSync(database, join(folder, 'shop.db'));
  restore();
  // A server ends when its standard input does, so none outlives this process.
  const child = spawn(command[0], command.slice(1), {
    env: { ...process.env, ...env, APP_DATABASE: join(folder, 'shop.db') },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited.then(() => [])]);
  if (!line) throw new Error(`The ${release} release of ${name} did not start.`);
  return { port: Number(line), restore, stop: () => (child.stdin.end(), exited) };
}

async function forward(incoming, outgoing, port, script) {
  const { method, url: path, headers } = incoming;
  const [answer] = await once(incoming.pipe(request({ host: '127.0.0.1', port, method, path, headers })), 'response');
  let body = await buffer(answer);
  if (script && answer.headers['content-type']?.startsWith('text/html')) {
    body = Buffer.from(body.toString().replace('</head>', () => `<script>${script}</script></head>`));
  }
  delete answer.headers['transfer-encoding'];
  delete answer.headers.connection;
  const added = { 'content-length': body.length, 'content-security-policy': OWN_ORIGIN_ONLY };
  // Both releases use the same addresses, so nothing may come from the browser's cache.
  outgoing.writeHead(answer.statusCode, { ...answer.headers, ...added, 'cache-control': 'no-store' }).end(body);
}

/**
 * Starts one of `applications`, in its `release` ('old' or 'new').
 *
 * `POST /__reset` restores the data. Its query is handed to `onReset`, which may return another `release` to serve from
 * then on, and a `script` to put into each page. That script can call `onSignal` with a request for `/__signal`.
 * `onRequest` is given every other request.
 */
export async function startApplication(name, { release = 'new', port = 0, onReset, onSignal, onRequest } = {}) {
  if (!Object.hasOwn(applications, name)) {
    throw new Error(`There is no application "${name}". There are ${Object.keys(applications).join(', ')}.`);
  }
  const folder = mkdtempSync(join(tmpdir(), `drivewright-${name}-`));
  const started = {};
  let current;

  async function reset({ release: wanted = release, script } = {}) {
    const server = await (started[wanted] ??= startRelease(name, wanted, join(folder, wanted)));
    server.restore();
    current = { server, script };
  }

  async function answer(incoming, outgoing) {
    const url = new URL(incoming.url, 'http://127.0.0.1');
    if (url.pathname === '/__reset') await reset(onReset?.(url.searchParams));
    else if (url.pathname === '/__signal') onSignal?.(url.searchParams);
    else {
      onRequest?.(incoming);
      return forward(incoming, outgoing, current.server.port, current.script);
    }
    outgoing.writeHead(204).end();
  }

  await reset();
  const proxy = createServer((incoming, outgoing) => {
    answer(incoming, outgoing).catch((error) => outgoing.writeHead(502).end(error.message));
  });
  await once(proxy.listen(port, '127.0.0.1'), 'listening');
  const { home, signIn } = applications[name];
  return {
    url: `http://127.0.0.1:${proxy.address().port}`,
    home,
    signIn,
    storageState: signIn && { cookies: [{ ...SESSION, httpOnly: true, secure: false, sameSite: 'Lax' }], origins: [] },
    reset,
    async stop() {
      proxy.close().closeAllConnections();
      await Promise.all(Object.values(started).map(async (server) => (await server).stop()));
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
