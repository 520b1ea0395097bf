// Chromium's driver runs BiDi in a hidden page, the mapper. It refuses BiDi commands for itself, so it is reached
// through the browser's own DevTools socket.
import { EVERY_TARGET, type BrowserSocket } from './browser-socket';

const TITLE = 'BiDi-CDP Mapper';

async function runInMapper(socket: BrowserSocket, expression: string): Promise<void> {
  type Targets = { targetInfos: { targetId: string; title: string }[] };
  const { targetInfos } = await socket.send<Targets>('Target.getTargets', EVERY_TARGET);
  const targetId = targetInfos.find(({ title }) => title === TITLE)?.targetId;
  const sessionId = await socket.attach(targetId);
  await socket.send('Runtime.evaluate', { expression }, sessionId);
  await socket.send('Target.detachFromTarget', { sessionId });
}

/**
 * The mapper lists every message for its own developers, until that list is taken out. The headless shell lays it out
 * and paints it, at a third of a short test's processor time.
 */
export function stopMapperLog(socket: BrowserSocket): Promise<void> {
  return runInMapper(socket, "document.getElementById('logs')?.remove()");
}

/** Gives the mapper DevTools events of one session, as if the browser had sent them. */
export function injectMapperEvents(
  socket: BrowserSocket,
  sessionId: string,
  events: [method: string, params: object][],
): Promise<void> {
  const messages = events.map(([method, params]) => JSON.stringify({ method, params, sessionId }));
  return runInMapper(socket, `${JSON.stringify(messages)}.forEach((message) => cdp.onmessage(message))`);
}
