import { WebSocketServer } from 'ws';
import { expect, needsBidi, test as base } from './subject';

const test = base.extend<{ heard: string[] }>({
  /** What a server that echoes has got. */
  heard: async ({ site }, use) => {
    const heard: string[] = [];
    const server = new WebSocketServer({ server: site.server }).on('connection', (socket) =>
      socket.on('message', (data: Buffer, binary) => {
        heard.push(data.toString());
        if (data.toString() === 'bye') socket.close(4001, 'gone');
        else socket.send(data, { binary });
      }),
    );
    await use(heard);
    for (const client of server.clients) client.terminate();
  },
});

test.beforeAll(() => needsBidi('a page cannot call the test'));

const client = `<script>
  function connect(path) {
    window.socket = Object.assign(new WebSocket(path, 'tea'), { binaryType: 'arraybuffer' });
    socket.onopen = () => note('open ' + socket.protocol);
    socket.onmessage = ({ data }) => note(typeof data === 'string' ? data : new Uint8Array(data).join());
    socket.addEventListener('close', ({ code, reason }) => note(code + ' ' + reason));
  }
</script>`;

test('a WebSocket reports its frames and its end', async ({ page, show, site, noted, heard }) => {
  await show(client);
  const [socket] = await Promise.all([page.waitForEvent('websocket'), page.evaluate(`connect('/live')`)]);
  const frames: unknown[] = [];
  socket.on('framesent', ({ payload }) => frames.push('sent', payload));
  socket.on('framereceived', ({ payload }) => frames.push('received', payload));
  await noted('open tea');
  for (const payload of [`'茶'`, 'new Uint8Array([0, 200])'])
    await Promise.all([socket.waitForEvent('framereceived'), page.evaluate(`socket.send(${payload})`)]);
  const bytes = Buffer.from([0, 200]);
  expect(frames).toEqual(['sent', '茶', 'received', '茶', 'sent', bytes, 'received', bytes]);
  const never = expect(socket.waitForEvent('framereceived')).rejects.toThrow('Socket closed');
  await Promise.all([socket.waitForEvent('close'), never, page.evaluate(`socket.send('bye')`)]);
  expect([socket.url(), socket.isClosed(), heard.length]).toEqual([
    `${site.origin.replace('http', 'ws')}/live`,
    true,
    3,
  ]);
});

test('a route plays the server, stands between, or lets a socket pass', async ({
  page,
  context,
  show,
  noted,
  heard,
}) => {
  await context.routeWebSocket(/mock/, (route) => {
    route.send(`hello ${route.protocols().join()}`);
    route.onMessage((message) =>
      message === 'bye' ? route.close({ code: 4000, reason: 'mocked' }) : route.send(message),
    );
  });
  await page.routeWebSocket('**/between', (route) => {
    const server = route.connectToServer();
    route.onMessage((message) => server.send(message === 'ask' ? 'changed' : message));
  });
  await show(client);
  await page.evaluate(`connect('/mock')`);
  await noted('open tea', 'hello tea');
  await page.evaluate(`socket.send(new Uint8Array([1, 200])); socket.send('bye')`);
  await noted('1,200', '4000 mocked');
  expect(heard).toEqual([]);
  for (const [path, answer] of [
    ['/between', 'changed'],
    ['/free', 'ask'],
  ]) {
    await page.evaluate(`connect('${path}')`);
    await noted('open tea');
    await page.evaluate(`socket.send('ask'); socket.send('bye')`);
    await noted(answer, '4001 gone');
  }
  await page.evaluate(`connect('/mock')`);
  await noted('open tea', 'hello tea');
  await page.evaluate(`socket.close(1000, 'enough')`);
  await noted('1000 enough');
});
