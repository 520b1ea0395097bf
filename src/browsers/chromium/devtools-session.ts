// A user's DevTools session. It has its own socket, so that it cannot disturb the session that BiDi uses for the tab.
import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import { log } from '../../base/log';
import { DrivewrightError, PageClosedError, UnsupportedError } from '../../errors';
import type { Connection } from '../../protocol/connection';
import type { DevToolsChannel } from '../../protocol/devtools-channel';
import { HttpClient } from '../../protocol/http-client';
import { openSocket } from '../../protocol/open-socket';
import type { Transport } from '../../protocol/transport';
import { localDebugger } from './browser-socket';
import { reachOf } from './devtools-reach';
import { paramsFor } from './user-context-commands';

interface Message {
  id?: number;
  sessionId?: string;
  method?: string;
  params?: { sessionId?: string };
  result?: unknown;
  error?: { message: string; data?: string };
}

const ADDRESS_MS = 10_000;

async function connect(transport: Transport): Promise<WebSocket> {
  const { capabilities, http, isLocal } = transport;
  const onGrid = capabilities['se:cdp'];
  if (!isLocal && typeof onGrid === 'string') return openSocket(http.withCredentials(onGrid), { remote: true });
  const debuggerAddress = localDebugger(transport);
  if (!debuggerAddress) {
    throw new UnsupportedError(
      `A CDP session ${isLocal ? 'with a browser that has no debugging port' : 'on a Grid that offers no `se:cdp`'}`,
      'Send single commands with `driver.sendAndGetDevToolsCommand()`.',
    );
  }
  const browser = new HttpClient(`http://${debuggerAddress}`);
  const { body } = await browser.request('GET', '/json/version', undefined, ADDRESS_MS).finally(() => browser.close());
  return openSocket((JSON.parse(body) as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl);
}

class DevToolsSession extends EventEmitter<{ event: [string, object]; close: [] }> implements DevToolsChannel {
  private id?: string;
  private sent = 0;
  private isOver = false;
  private readonly pending = new Map<number, (reply?: Message) => void>();

  constructor(
    private readonly socket: WebSocket,
    /** Records a command's effect for the reset, and returns the parameters to send. */
    private readonly prepare: (method: string, params: object) => object,
  ) {
    super();
    socket.on('message', (data: Buffer) => this.receive(JSON.parse(data.toString()) as Message));
    socket.on('error', log.protocol.dropped('the socket closes next')).on('close', () => this.end());
  }

  async attach(targetId?: string): Promise<void> {
    const attaching = targetId
      ? this.command('Target.attachToTarget', { targetId, flatten: true })
      : this.command('Target.attachToBrowserTarget', {});
    this.id = ((await attaching) as { sessionId: string }).sessionId;
  }

  send(method: string, params: object = {}): Promise<unknown> {
    return this.command(method, this.isOver ? params : this.prepare(method, params), this.id);
  }

  async detach(): Promise<void> {
    await this.command('Target.detachFromTarget', { sessionId: this.id }).catch(
      log.protocol.dropped('a session ends with its target, and with its socket'),
    );
    this.end();
  }

  private async command(method: string, params: object, sessionId?: string): Promise<unknown> {
    const id = ++this.sent;
    // Only the name is logged, since the parameters may hold cookies or typed text.
    log.protocol(`CDP session: ${method} #${id}`);
    const reply = await new Promise<Message | undefined>((resolve) => {
      if (this.isOver) return resolve(undefined);
      this.socket.send(JSON.stringify({ id, method, params, sessionId }));
      this.pending.set(id, resolve);
    });
    if (!reply) throw new PageClosedError(`${method}: the CDP session, its page or its browser has been closed`);
    if (!reply.error) return reply.result;
    const { message, data } = reply.error;
    throw new DrivewrightError(`Protocol error (${method}): ${message}${data ? ` (${data})` : ''}`);
  }

  private receive(message: Message): void {
    const { id = 0, sessionId, method, params = {} } = message;
    this.pending.get(id)?.(message);
    this.pending.delete(id);
    if (method && sessionId && sessionId === this.id) this.emit('event', method, params);
    else if (method === 'Target.detachedFromTarget' && params.sessionId === this.id) this.end();
  }

  private end(): void {
    if (this.isOver) return;
    this.isOver = true;
    for (const settle of this.pending.values()) settle();
    this.pending.clear();
    this.socket.terminate();
    this.emit('close');
  }
}

export async function openDevToolsSession(
  transport: Transport,
  connection: Connection,
  frame?: string,
): Promise<DevToolsChannel> {
  const socket = await connect(transport);
  const session = new DevToolsSession(socket, (method, params) => {
    const reach = reachOf(method);
    if (reach === 'tab' && frame) connection.emit('tabAltered', connection.tabOf(frame) ?? frame);
    if (reach === 'context') connection.emit('beyondWipe', `a CDP session sent ${method}`, frame);
    if (reach === 'browser') connection.emit('lastingChange', `a reset cannot undo ${method} of a CDP session`);
    return frame ? paramsFor(connection.userContextOf(frame), method, params) : params;
  });
  await session.attach(frame).catch((error: unknown) => {
    socket.terminate();
    throw error;
  });
  return session;
}
