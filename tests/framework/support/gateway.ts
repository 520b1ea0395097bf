// A reverse proxy such as companies put before a Grid: it wants a password, and has the Grid under a path.
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { WebSocket, WebSocketServer } from 'ws';

type Slot = { stereotype: { browserName: string } };

export const GATEWAY_PASSWORD = 'gate/way@7f3a9c';

export async function startGateway(gridUrl: string) {
  const gateway = {
    url: '',
    /** Where the reply to the next click goes missing, after the click has reached the browser. */
    dropsNextClick: false,
    passesSockets: true,
    /** Browsers whose nodes the Grid's status leaves out, as if it started those on demand. */
    scaledToZero: [] as string[],
    close: () => server.close().closeAllConnections(),
  };
  const isLetIn = ({ url, headers }: IncomingMessage) =>
    url!.startsWith('/grid/') && headers.authorization === `Basic ${btoa(`ci:${GATEWAY_PASSWORD}`)}`;
  const target = ({ url }: IncomingMessage) => gridUrl + url!.slice('/grid'.length);
  const drops = (command: Buffer) => {
    if (!gateway.dropsNextClick || !command.includes('pointerDown')) return false;
    return !(gateway.dropsNextClick = false);
  };

  const server = createServer((request, response) => {
    if (!isLetIn(request)) return void response.writeHead(401).end('Unauthorized');
    const forward = async () => {
      const body = await buffer(request);
      const headers = { 'content-type': 'application/json; charset=utf-8' };
      const reply = await fetch(target(request), { method: request.method, headers, body: body.length ? body : null });
      // The Grid advertises its own address, with the credentials, and from outside that address leads nowhere.
      const inner = `ws://ci:${encodeURIComponent(GATEWAY_PASSWORD)}@127.0.0.1:${port}/inner`;
      const answer = await reply.json();
      for (const node of answer.value?.nodes ?? [])
        node.slots = node.slots.filter((slot: Slot) => !gateway.scaledToZero.includes(slot.stereotype.browserName));
      const text = JSON.stringify(answer).replaceAll(gridUrl.replace('http', 'ws'), inner);
      if (drops(body)) request.socket.resetAndDestroy();
      else response.writeHead(reply.status).end(text);
    };
    forward().catch(() => response.destroy());
  });

  const sockets = new WebSocketServer({ noServer: true });
  server.on('upgrade', (request, socket, head) => {
    if (!isLetIn(request) || !gateway.passesSockets) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const inner = new WebSocket(target(request).replace('http', 'ws')).on('error', () => socket.destroy());
    inner.on('open', () =>
      sockets.handleUpgrade(request, socket, head, (outer) => {
        let doomedId: number | undefined;
        outer.on('message', (data: Buffer) => {
          if (drops(data)) doomedId = JSON.parse(data.toString()).id;
          inner.send(data.toString());
        });
        inner.on('message', (data: Buffer) => {
          if (doomedId && JSON.parse(data.toString()).id === doomedId) outer.terminate();
          else outer.send(data.toString());
        });
        outer.on('close', () => inner.close());
        inner.on('close', () => outer.close());
      }),
    );
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  gateway.url = `http://ci:${encodeURIComponent(GATEWAY_PASSWORD)}@127.0.0.1:${port}/grid/wd/hub`;
  return gateway;
}
