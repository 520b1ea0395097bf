#!/usr/bin/env node
// A stand-in for msedgedriver: it takes only Edge's names, and passes the work to chromedriver.
// EDGE_QUIRKS lists what else it does as Edge is reported to, or might:
//   own-cookie     its default profile holds a cookie from the start
//   downloads-hub  it opens a page of its own after each download
//   stalled-cache  it never answers a request to clear the cache
//   no-devtools    its BiDi knows no `goog:cdp` command or event
//   mac            it says that it runs on macOS
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { WebSocket, WebSocketServer } from 'ws';

const quirks = process.env.EDGE_QUIRKS?.split(' ') ?? [];
const port = /^--port=(\d+)$/.exec(process.argv[2])[1];
const chromedriver = spawn('chromedriver', ['--port=0'], { stdio: ['ignore', 'pipe', 'inherit'] });
const inner = await new Promise((resolve) => {
  chromedriver.stdout.on('data', (data) => {
    const started = /successfully on port (\d+)/.exec(data);
    if (started) resolve(`127.0.0.1:${started[1]}`);
  });
});

async function startSession(body) {
  const renamed = body.replace('"MicrosoftEdge"', '"chrome"').replace('ms:edgeOptions', 'goog:chromeOptions');
  const reply = await fetch(`http://${inner}/session`, { method: 'POST', body: renamed });
  const { value } = await reply.json();
  if (!reply.ok) return [reply.status, JSON.stringify({ value })];
  const { sessionId, capabilities } = value;
  capabilities.browserName = 'MicrosoftEdge';
  if (quirks.includes('mac')) capabilities.platformName = 'mac';
  if (quirks.length && capabilities.webSocketUrl)
    capabilities.webSocketUrl = `ws://127.0.0.1:${port}/session/${sessionId}`;
  if (quirks.includes('own-cookie')) {
    const command = { cmd: 'Network.setCookie', params: { name: 'MUID', value: '1', domain: '.msn.test' } };
    await fetch(`http://${inner}/session/${sessionId}/goog/cdp/execute`, {
      method: 'POST',
      body: JSON.stringify(command),
    });
  }
  return [200, JSON.stringify({ value }).replace('goog:chromeOptions', 'ms:edgeOptions')];
}

async function answer({ method, url }, body) {
  const refuse = (status, error) => [status, JSON.stringify({ value: { error, message: `Edge refuses ${url}` } })];
  if (url.includes('/goog/')) return refuse(404, 'unknown command');
  if (url === '/session') {
    const wanted = JSON.parse(body).capabilities.alwaysMatch;
    const isEdge = wanted.browserName === 'MicrosoftEdge' && wanted['ms:edgeOptions'] && !body.includes('"goog:');
    return isEdge ? startSession(body) : refuse(500, 'session not created');
  }
  const reply = await fetch(`http://${inner}${url.replace('/ms/cdp/', '/goog/cdp/')}`, { method, body: body || null });
  return [reply.status, await reply.text()];
}

/** Far above any id of the client's. */
const HUB_COMMAND = 1e9;

function relay(client, driver) {
  const userContexts = new Map();
  /** The end of a download is told once the hub has opened, so that a test need not wait for that. */
  let downloadEnd;
  client.on('message', (data) => {
    const { id, method, params } = JSON.parse(data);
    if (quirks.includes('stalled-cache') && params.method === 'Network.clearBrowserCache') return;
    const isUnknown = quirks.includes('no-devtools') && `${method} ${params.events}`.includes('goog:cdp');
    const error = method === 'session.subscribe' ? 'invalid argument' : 'unknown command';
    if (isUnknown) client.send(JSON.stringify({ id, type: 'error', error, message: `Unknown: ${method}` }));
    else driver.send(String(data));
  });
  driver.on('message', (data) => {
    const { id, method, params } = JSON.parse(data);
    if (method === 'browsingContext.contextCreated' && params.userContext !== 'default')
      userContexts.set(params.context, params.userContext);
    if (method !== 'browsingContext.downloadEnd' || !quirks.includes('downloads-hub'))
      return client.send(id === HUB_COMMAND ? downloadEnd : String(data));
    downloadEnd = String(data);
    const target = { url: 'chrome://downloads/', background: true, browserContextId: userContexts.get(params.context) };
    const command = { method: 'Target.createTarget', params: target };
    driver.send(JSON.stringify({ id: HUB_COMMAND, method: 'goog:cdp.sendCommand', params: command }));
  });
  client.on('close', () => driver.close());
  driver.on('close', () => client.close());
}

const sockets = new WebSocketServer({ noServer: true });

createServer(async (request, response) => {
  const [status, body] = await answer(request, await text(request));
  response.writeHead(status).end(body);
})
  .on('upgrade', async (request, socket, head) => {
    const driver = new WebSocket(`ws://${inner}${request.url}`);
    await once(driver, 'open');
    sockets.handleUpgrade(request, socket, head, (client) => relay(client, driver));
  })
  .listen(port, '127.0.0.1');
