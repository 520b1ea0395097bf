import { once } from 'node:events';
import { WebSocket } from 'ws';
import { expect, test } from '../../support/browser-test';

async function askDevTools(url: string, method: string, params: object) {
  const socket = new WebSocket(url);
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 1, method, params }));
  const [reply] = await once(socket, 'message');
  socket.close();
  return JSON.parse(String(reply)).result;
}

test("the driver's BiDi mapper keeps no log of its messages", async ({ page, show, driver }) => {
  await show('<h1>Logged</h1>');
  await expect(page.getByRole('heading')).toHaveText('Logged');
  const { debuggerAddress } = (await driver.getCapabilities()).get('goog:chromeOptions');
  const { webSocketDebuggerUrl } = await (await fetch(`http://${debuggerAddress}/json/version`)).json();
  const { targetInfos } = await askDevTools(webSocketDebuggerUrl, 'Target.getTargets', {});
  const mapper = targetInfos.find(({ title }: { title: string }) => title.includes('Mapper'));

  const mapperText = async () => {
    const url = `ws://${debuggerAddress}/devtools/page/${mapper.targetId}`;
    return (await askDevTools(url, 'Runtime.evaluate', { expression: 'document.body.textContent' })).result.value;
  };
  await expect.poll(mapperText).not.toContain('browsingContext');
});
