// The WebSocket server that `driver` reports as its `webSocketUrl`. Each BiDi connection that Selenium opens arrives
// here, and becomes a second client of the session that is running at that time.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { log } from '../base/log';
import { BidiSecondClient } from '../protocol/bidi/second-client';
import { openSocket } from '../protocol/open-socket';
import type { DriverHost } from './driver-host';

async function connectClient(host: DriverHost, client: WebSocket): Promise<BidiSecondClient> {
  const browser = await host.browsers.acquire();
  const { session, connection } = browser;
  const scope = host.socketScope(browser);
  scope.add(() => client.terminate());
  const { bidi, http, capabilities, isLocal } = session;
  if (!bidi) throw new Error('this session has no BiDi');
  const socket = await openSocket(http.withCredentials(String(capabilities.webSocketUrl)), { remote: !isLocal });
  return new BidiSecondClient({ bidi, connection, userContext: () => browser.userContext }, socket, scope, (text) =>
    client.send(text),
  );
}

function serve(host: DriverHost, client: WebSocket): void {
  const connecting = connectClient(host, client);
  connecting.catch(log.protocol.dropped('each command gets it'));
  client.on('error', log.protocol.dropped('the client gets it too'));
  client.on('message', (data: Buffer) => {
    const text = data.toString();
    connecting
      .then((connected) => connected.send(text))
      .catch(({ message }: Error) => {
        const id = Number(/"id":\s*(\d+)/.exec(text)?.[1]);
        client.send(JSON.stringify({ type: 'error', id, error: 'unknown error', message }));
      });
  });
}

/** Listens on loopback, at a path that cannot be guessed. It does not keep the worker alive. */
export async function startBidiRelay(host: DriverHost): Promise<string> {
  const path = `/${randomUUID()}`;
  const server = createServer((_request, response) => response.writeHead(404).end()).unref();
  new WebSocketServer({ server, path, maxPayload: 0 }).on('connection', (client) => serve(host, client));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `ws://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
}
