import { once } from 'node:events';
import type { Socket } from 'node:net';
import { WebSocket } from 'ws';
import { within } from '../base/deadline';
import { proxyAgent, proxyFor } from './env-proxy';
import { splitCredentials } from './http-client';

const HANDSHAKE_MS = 10_000;
const PING_MS = 15_000;

const tcpSockets = new WeakMap<WebSocket, Socket>();

/** The bytes received on a WebSocket, including those of a message that has not arrived in full. */
export const bytesReceived = (socket: WebSocket): number => tcpSockets.get(socket)?.bytesRead ?? 0;

/** A load balancer cuts a socket that is idle, commonly after 60 s: https://github.com/SeleniumHQ/selenium/pull/17197 */
function keepAlive(socket: WebSocket): void {
  const timer = setInterval(() => socket.ping(), PING_MS).unref();
  socket.once('close', () => clearInterval(timer));
}

/**
 * Opens a WebSocket to a browser, a driver or a Grid. Credentials in `url` are sent as a header, and no redirect is
 * followed. A server that is `remote` is reached through the environment's proxy. With `compressed`, the
 * server is offered to compress what it sends.
 */
export async function openSocket(url: string, { remote = false, compressed = false } = {}): Promise<WebSocket> {
  const { WebSocket } = require('ws') as typeof import('ws');
  const { address, headers } = splitCredentials(url);
  const proxy = remote ? proxyFor(address) : undefined;
  const agent = proxy && (await proxyAgent(proxy, address));
  const socket = new WebSocket(address, { headers, agent, perMessageDeflate: compressed, maxPayload: 0 });
  socket.once('upgrade', (response) => tcpSockets.set(socket, response.socket));
  // The `ws` library's own timeout starts only after a proxy has opened its tunnel, so we set our own.
  await within(HANDSHAKE_MS, once(socket, 'open'), () => {
    socket.terminate();
    throw new Error(`no handshake within ${HANDSHAKE_MS} ms`);
  });
  if (remote) keepAlive(socket);
  return socket;
}
