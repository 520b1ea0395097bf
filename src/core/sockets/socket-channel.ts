// Runs a WebSocket script in every document of a context, and receives its messages.
import { randomUUID } from 'node:crypto';
import { Queue } from '../../base/queue';
import type { SocketMessage } from '../../in-page/sockets/messages';
import { orderSocket } from '../../in-page/scripts/sockets';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';

export type Payload = string | Buffer;
export type SocketCommand = Omit<SocketMessage, 'id'>;

export const payloadOf = ({ text, base64 = '' }: SocketCommand): Payload => text ?? Buffer.from(base64, 'base64');

export interface PageSocket {
  page: CorePage;
  url: string;
  protocols: string[];
  command(command: SocketCommand): Promise<void>;
}

/** `created` returns the listener for a socket's later messages. It gets `closed` when the document unloads. */
export async function openSocketChannel(
  context: CoreContext,
  script: (send: (json: string) => void) => void,
  created: (socket: PageSocket) => (message: SocketCommand) => void,
): Promise<void> {
  const { initScripts } = context.browser.require('A WebSocket');
  const channel = randomUUID();
  const listeners = new Map<string, (message: SocketCommand) => void>();
  const listening = initScripts.onMessage(context.scope, (received) => {
    if (received.channel !== channel) return;
    const message = JSON.parse(received.text) as SocketMessage & { document: string };
    const { id, url = '', protocols = [] } = message;
    const key = `${received.frame} ${message.document} ${id}`;
    if (message.type !== 'created') return listeners.get(key)?.(message);
    const page = context.pageOfFrame(received.frame);
    if (!page) return;
    const queue = new Queue();
    const command: PageSocket['command'] = (given) =>
      queue.run(() => received.reply(`() => (${orderSocket.toString()})(${JSON.stringify({ ...given, id })})`));
    const listener = created({ page, url, protocols, command });
    listeners.set(key, listener);
    (page.frame(received.frame ?? '')?.realm('page') ?? page).scope.add(() => {
      listeners.delete(key);
      if (!context.scope.isClosed) listener({ type: 'closed', wasClean: true });
    });
  });
  // Send these together, so that a navigation which the test starts next comes after all of them.
  const source = script.toString();
  const frames = context.pages.flatMap((page) => page.frames);
  await Promise.all([
    listening,
    initScripts.add(context.scope, context.where(), source, channel),
    ...frames.map(({ id }) => initScripts.runNow(id, source, channel)),
  ]);
}
