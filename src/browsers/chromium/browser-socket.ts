// A direct DevTools connection to the browser. BiDi can pass commands to the browser target, but not its events.
import { EventEmitter, once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import type { WebSocket } from 'ws';
import { log } from '../../base/log';
import { DrivewrightError } from '../../errors';
import { openSocket } from '../../protocol/open-socket';
import type { Transport } from '../../protocol/transport';
import { optionsKey } from './cdp';

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  sessionId?: string;
  result?: unknown;
  error?: { message: string };
}

/** The DevTools address of a browser on this machine. */
export function localDebugger(transport: Transport): string | undefined {
  const options = transport.capabilities[optionsKey(transport)];
  return transport.isLocal ? (options as { debuggerAddress?: string } | undefined)?.debuggerAddress : undefined;
}

async function connect(transport: Transport): Promise<WebSocket> {
  const [local, onGrid] = [localDebugger(transport), transport.capabilities['se:cdp']];
  if (typeof onGrid === 'string') return openSocket(transport.http.withCredentials(onGrid), { remote: true });
  if (!local) throw new Error('the session has no DevTools address');
  const [reply] = (await once(get(`http://${local}/json/version`, { agent: false }), 'response')) as [IncomingMessage];
  // Use compression: Chromium silently drops a message of over 256 MB, and writes six bytes for each zero in a body.
  return openSocket(((await json(reply)) as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl, {
    compressed: true,
  });
}

/** Chromium closes the connection on a longer command. */
const LONGEST_COMMAND = 100 * 1024 * 1024 - 1024;

/** Cuts the text copy of a paused request's body from a message. It can exceed Node's limit for a string. */
function withoutBodyText(data: Buffer): string {
  const start = data.length > 1_000_000 ? data.indexOf(',"postData":"') : -1;
  const end = start < 0 ? -1 : data.indexOf(',"hasPostData":', start);
  return end < 0 ? data.toString() : data.toString('utf8', 0, start) + data.toString('utf8', end);
}

/** Without a filter, a list of targets would have only the kinds that are being discovered. */
export const EVERY_TARGET = { filter: [{}] };

const sockets = new WeakMap<Transport, Promise<BrowserSocket>>();

export class BrowserSocket extends EventEmitter {
  private sent = 0;
  private readonly pending = new Map<number | undefined, (reply: Message) => void>();

  private constructor(private readonly socket: WebSocket) {
    super();
    socket.on('message', (data: Buffer) => {
      const message = JSON.parse(withoutBodyText(data)) as Message;
      if (message.method) this.emit(message.method, message.params, message.sessionId);
      this.pending.get(message.id)?.(message);
      this.pending.delete(message.id);
    });
    socket.on('error', log.protocol.dropped('the socket closes next'));
    socket.on('close', () => this.pending.forEach((settle) => settle({ error: { message: 'DevTools have closed' } })));
  }

  /** The session's one socket, opened on first use. */
  static of(transport: Transport): Promise<BrowserSocket> {
    const socket = sockets.get(transport) ?? BrowserSocket.open(transport);
    sockets.set(transport, socket);
    return socket;
  }

  private static async open(transport: Transport): Promise<BrowserSocket> {
    const socket = await connect(transport);
    if (transport.lost.aborted) socket.terminate();
    transport.lost.addEventListener('abort', () => socket.terminate());
    return new BrowserSocket(socket);
  }

  /** Gives the id of a new session with a target. */
  async attach(targetId?: string): Promise<string> {
    return (await this.send<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true })).sessionId;
  }

  /** Runs `work` with a session of its own with a target. */
  async withSession<T>(targetId: string | undefined, work: (sessionId: string) => Promise<T>): Promise<T> {
    const sessionId = await this.attach(targetId);
    try {
      return await work(sessionId);
    } finally {
      await this.send('Target.detachFromTarget', { sessionId }).catch(log.protocol.dropped('the target has gone'));
    }
  }

  send<T = unknown>(method: string, params: object = {}, sessionId?: string): Promise<T> {
    const id = ++this.sent;
    if (log.protocol.enabled) log.protocol(`→ DevTools ${method}`);
    return new Promise((resolve, reject) => {
      const command = JSON.stringify({ id, method, params, sessionId });
      if (command.length > LONGEST_COMMAND) throw new DrivewrightError('Chrome and Edge take a body of at most 78 MB.');
      this.pending.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result as T)));
      this.socket.send(command, { compress: false }, (error) => error && reject(error));
    });
  }
}
