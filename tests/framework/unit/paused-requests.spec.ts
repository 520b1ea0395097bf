// Chromium's BiDi forgets about one redirect hop in a few hundred on a busy machine. This browser forgets each.
import { expect, test as base } from '@playwright/test';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { Scope } from '../../../src/base/scope';
import { PausedRequests } from '../../../src/browsers/chromium/paused-requests';
import { BidiHeldRequest } from '../../../src/protocol/bidi/held-request';
import { Bidi } from '../../../src/protocol/bidi/socket';
import { openSocket } from '../../../src/protocol/open-socket';

const test = base.extend<{ chromium: { bidi: Bidi; paused: PausedRequests; toDevTools: object[] } }>({
  chromium: async ({}, use) => {
    const toDevTools: object[] = [];
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    server.on('connection', (socket) =>
      socket.on('message', (data: Buffer) => {
        const { id, method, params } = JSON.parse(data.toString());
        if (method === 'goog:cdp.sendCommand') toDevTools.push(params);
        const refusal = { type: 'error', error: 'no such request', message: 'No blocked request found' };
        socket.send(
          JSON.stringify({ id, ...(method.startsWith('network.') ? refusal : { type: 'success', result: {} }) }),
        );
      }),
    );
    await once(server, 'listening');
    const bidi = new Bidi(await openSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`));
    const scope = new Scope();
    await use({ bidi, paused: new PausedRequests(bidi, scope), toDevTools });
    await scope.close();
    bidi.close(new Error('done'));
    server.close();
  },
});

function holdHop(bidi: Bidi) {
  const request = { url: 'http://elsewhere.test/', method: 'GET', headers: {} };
  const params = { requestId: 'job.2', redirectedRequestId: 'job.1', networkId: '7', resourceType: 'XHR', request };
  bidi.deliver('goog:cdp.Fetch.requestPaused', { session: 'tab', params });
}

const released = [{ method: 'Fetch.continueRequest', params: { requestId: 'job.2' }, session: 'tab' }];

test('a hop that BiDi has forgotten goes on, without the headers of the hop before', async ({ chromium }) => {
  const { bidi, paused, toDevTools } = chromium;
  holdHop(bidi);
  const held = new BidiHeldRequest(bidi, '7', undefined, undefined, (error) => paused.fallbackFor('7', error));
  await held.resume({ headers: [{ name: 'authorization', value: 'for the first origin' }] });
  expect(toDevTools).toEqual(released);
});

test('a hop that BiDi never reports goes on too', async ({ chromium: { bidi, toDevTools } }) => {
  holdHop(bidi);
  await expect.poll(() => toDevTools).toEqual(released);
});
