// The page's end of the WebSocket events and routes. BiDi has no such events, so they come from here in every browser.
import type { SocketMessage } from '../sockets/messages';
import { reporter, shared } from '../sockets/reporting';
import { routedSocketClass } from '../sockets/routed-socket';

export function watchSockets(send: (json: string) => void): void {
  const state = shared();
  if (state.isWatched) return;
  const [report, { Real }, ids] = [reporter(send), state, new WeakMap<WebSocket, number>()];
  let count = 0;
  const Watched = new Proxy(Real, {
    construct(target, args, newTarget) {
      const socket = Reflect.construct(target, args, newTarget) as WebSocket;
      const id = count++;
      ids.set(socket, id);
      report({ id, type: 'created', url: socket.url });
      socket.addEventListener('message', ({ data }) => report({ id, type: 'received' }, data));
      socket.addEventListener('error', () => report({ id, type: 'error' }));
      socket.addEventListener('close', () => report({ id, type: 'closed' }));
      return socket;
    },
  });
  // eslint-disable-next-line @typescript-eslint/unbound-method -- the trap passes `this` on
  Real.prototype.send = new Proxy(Real.prototype.send, {
    apply(target, socket: WebSocket, args: unknown[]) {
      Reflect.apply(target, socket, args);
      const id = ids.get(socket);
      if (id !== undefined && socket.readyState === Real.OPEN) report({ id, type: 'sent' }, args[0]);
    },
  });
  if (window.WebSocket === Real) window.WebSocket = Watched;
  Object.assign(state, { Real: Watched, isWatched: true });
}

export function routeSockets(send: (json: string) => void): void {
  if (!shared().runCommand) window.WebSocket = routedSocketClass(reporter(send));
}

export function orderSocket(command: SocketMessage): void {
  shared().runCommand?.(command);
}
