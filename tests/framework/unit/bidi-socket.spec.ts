import { expect, test } from '@playwright/test';
import { install } from '@sinonjs/fake-timers';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { Bidi } from '../../../src/protocol/bidi/socket';
import { openSocket } from '../../../src/protocol/open-socket';

test('a browser that holds its reply until an event is acknowledged gets that at once', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => {
    socket.on('message', () => socket.send(JSON.stringify({ type: 'event', method: 'log.entryAdded' })));
    socket.once('pong', () => socket.send(JSON.stringify({ type: 'success', id: 1, result: 'released' })));
  });
  await once(server, 'listening');
  const bidi = new Bidi(await openSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`));
  bidi.acknowledgePromptly();

  expect(await bidi.send('session.status', {})).toBe('released');
  bidi.close(new Error('done'));
  server.close();
});

test('an idle socket to a Grid is pinged well before a load balancer cuts it at 60 s', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const clock = install({ toFake: ['setInterval', 'clearInterval'] });
  try {
    const socket = await openSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`, { remote: true });
    for (let round = 0; round < 3; round++) {
      clock.tick(20_000);
      await once(socket, 'pong');
    }
    socket.close();
    await once(socket, 'close');
    expect(clock.countTimers()).toBe(0);
  } finally {
    clock.uninstall();
    server.close();
  }
});
