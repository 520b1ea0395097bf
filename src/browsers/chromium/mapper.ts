// Chromium's driver runs BiDi in a hidden page, the mapper. It refuses BiDi commands for itself, so it is reached
// through the browser's own DevTools socket.
import { EVERY_TARGET, type BrowserSocket } from './browser-socket';

const TITLE = 'BiDi-CDP Mapper';

/** Gives the mapper DevTools events of one session, as if the browser had sent them. */
export async function injectMapperEvents(
  socket: BrowserSocket,
  about: string,
  events: [method: string, params: object][],
): Promise<void> {
  type Targets = { targetInfos: { targetId: string; title: string }[] };
  const { targetInfos } = await socket.send<Targets>('Target.getTargets', EVERY_TARGET);
  const sessionId = await socket.attach(targetInfos.find(({ title }) => title === TITLE)?.targetId);
  const messages = events.map(([method, params]) => JSON.stringify({ method, params, sessionId: about }));
  const expression = `${JSON.stringify(messages)}.forEach((message) => cdp.onmessage(message))`;
  await socket.send('Runtime.evaluate', { expression }, sessionId);
  await socket.send('Target.detachFromTarget', { sessionId });
}
