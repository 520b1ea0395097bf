// Chromium's driver runs BiDi in a hidden page, the mapper. It refuses BiDi commands for itself, so it is reached
// through the browser's own DevTools socket.
import { EVERY_TARGET, type BrowserSocket } from './browser-socket';

const TITLE = 'BiDi-CDP Mapper';

async function findMapper(socket: BrowserSocket): Promise<{ targetId: string; type: string } | undefined> {
  type Targets = { targetInfos: { targetId: string; title: string; type: string }[] };
  const { targetInfos } = await socket.send<Targets>('Target.getTargets', EVERY_TARGET);
  return targetInfos.find(({ title, type }) => title === TITLE && type !== 'tab');
}

/**
 * The driver asks for a hidden page, but the headless shell opens a visible window, and then paints the mapper's list of
 * messages again after each one. Minimised, the page is as hidden as it is in Chrome.
 */
export async function minimiseMapperWindow(socket: BrowserSocket): Promise<void> {
  const { targetId, type } = (await findMapper(socket)) ?? {};
  if (type !== 'page') return;
  const { windowId } = await socket.send<{ windowId: number }>('Browser.getWindowForTarget', { targetId });
  await socket.send('Browser.setWindowBounds', { windowId, bounds: { windowState: 'minimized' } });
}

type Send = <T>(method: string, params: object) => Promise<T>;

async function inMapper<T>(socket: BrowserSocket, work: (send: Send, mapper?: string) => Promise<T>): Promise<T> {
  const { targetId } = (await findMapper(socket)) ?? {};
  return socket.withSession(targetId, (sessionId) =>
    work((method, params) => socket.send(method, params, sessionId), targetId),
  );
}

/** Gives the mapper DevTools events of one session, as if the browser had sent them. */
export async function injectMapperEvents(
  socket: BrowserSocket,
  about: string,
  events: [method: string, params: object][],
): Promise<void> {
  const messages = events.map(([method, params]) => JSON.stringify({ method, params, sessionId: about }));
  const expression = `${JSON.stringify(messages)}.forEach((message) => cdp.onmessage(message))`;
  await inMapper(socket, (send) => send('Runtime.evaluate', { expression }));
}

/**
 * Takes a target out of the mapper's set of those that it has attached to, and resolves to whether it was there. The set
 * is private, and is known by also holding the mapper's own id.
 */
export function forgetTarget(socket: BrowserSocket, target: string): Promise<boolean> {
  type Remote = { objectId: string; value?: unknown };
  return inMapper(socket, async (send, mapper) => {
    const { result: prototype } = await send<{ result: Remote }>('Runtime.evaluate', { expression: 'Set.prototype' });
    const { objects } = await send<{ objects: Remote }>('Runtime.queryObjects', {
      prototypeObjectId: prototype.objectId,
    });
    const { result } = await send<{ result: Remote }>('Runtime.callFunctionOn', {
      objectId: objects.objectId,
      functionDeclaration: 'function (own, id) { return this.some((set) => set.has(own) && set.delete(id)); }',
      arguments: [{ value: mapper }, { value: target }],
    });
    return result.value === true;
  });
}
