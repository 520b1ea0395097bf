#!/usr/bin/env node
// A stand-in for msedgedriver: it takes only Edge's names, and passes the work to chromedriver.
import { spawn } from 'node:child_process';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const port = /^--port=(\d+)$/.exec(process.argv[2])[1];
const chromedriver = spawn('chromedriver', ['--port=0'], { stdio: ['ignore', 'pipe', 'inherit'] });
const innerPort = await new Promise((resolve) => {
  chromedriver.stdout.on('data', (data) => {
    const started = /successfully on port (\d+)/.exec(data);
    if (started) resolve(started[1]);
  });
});

async function answer({ method, url }, body) {
  const refuse = (status, error) => [status, JSON.stringify({ value: { error, message: `Edge refuses ${url}` } })];
  if (url.includes('/goog/')) return refuse(404, 'unknown command');
  if (url === '/session') {
    const wanted = JSON.parse(body).capabilities.alwaysMatch;
    const isEdge = wanted.browserName === 'MicrosoftEdge' && wanted['ms:edgeOptions'] && !body.includes('"goog:');
    if (!isEdge) return refuse(500, 'session not created');
    body = body.replace('"MicrosoftEdge"', '"chrome"').replace('ms:edgeOptions', 'goog:chromeOptions');
  }
  const address = `http://127.0.0.1:${innerPort}${url.replace('/ms/cdp/', '/goog/cdp/')}`;
  const reply = await fetch(address, { method, body: body || null });
  const result = await reply.text();
  if (url !== '/session') return [reply.status, result];
  const renamed = result.replace('"browserName":"chrome"', '"browserName":"MicrosoftEdge"');
  return [reply.status, renamed.replace('goog:chromeOptions', 'ms:edgeOptions')];
}

createServer(async (request, response) => {
  const [status, body] = await answer(request, await text(request));
  response.writeHead(status).end(body);
}).listen(port, '127.0.0.1');
