// A WebDriver BiDi connection that checks each reply and notices when the socket closes.
import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import { UnsupportedError } from '../../errors';
import { classify, ProtocolError } from '../classify-error';
import { bytesReceived } from '../open-socket';
import { traceCommand, traceEvent } from '../trace-message';
import type { BidiEvents, CommandName, EventName, ParamsOf, ResultOf } from './messages';
import { Registrations } from './registrations';

interface Message {
  id?: number;
  type: 'success' | 'error' | 'event';
  result?: unknown;
  error?: string;
  message?: string;
  method?: string;
  params?: unknown;
}

interface Blockable {
  isBlocked?: boolean;
  intercepts?: string[];
}

interface Pending {
  method: string;
  size: number;
  resolve(result: unknown): void;
  reject(error: Error): void;
  traceReply?(reply: unknown): void;
}

const LARGE_COMMAND = 1_000_000;

export class Bidi {
  sent = 0;
  /** Called if the other side closes the socket, or answers that the session is gone. */
  onLost?: (cause: string) => void;
  /** Returns true to withhold an event from the listeners. The hook may then pass it on later with `deliver`. */
  interceptEvent?: (method: string, params: unknown) => boolean;
  /** Names the browser version that a command or an event needs, if this one is too old for it. */
  needs: (name: string) => string | undefined = () => undefined;
  /** The intercepts of a second client in this session. Requests that they pause are for that client to answer. */
  readonly secondClientIntercepts = new Set<string>();
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly pending = new Map<number, Pending>();
  private readonly registrations = new Registrations();
  private failure?: Error;

  constructor(private readonly socket: WebSocket) {
    socket.on('message', (data: Buffer) => this.receive(JSON.parse(data.toString()) as Message));
    socket.on('error', () => socket.terminate());
    socket.on('close', () => this.failure ?? this.onLost?.('the connection to it closed'));
  }

  get waiting(): boolean {
    return this.pending.size > 0;
  }

  /** Whether a command is pending that is so large that transferring and parsing it takes a while. */
  get hasLargeCommandPending(): boolean {
    return [...this.pending.values()].some(({ size }) => size > LARGE_COMMAND);
  }

  get bytesReceived(): number {
    return bytesReceived(this.socket);
  }

  get isClosed(): boolean {
    return !!this.failure;
  }

  send<Name extends CommandName>(method: Name, params: ParamsOf<Name>): Promise<ResultOf<Name>> {
    if (this.failure) return Promise.reject(this.failure);
    const id = ++this.sent;
    this.registrations.sent(method, params);
    const traceReply = log.protocol.enabled ? traceCommand(`${method} #${id}`, params) : undefined;
    return new Promise((resolve, reject) => {
      const message = JSON.stringify({ id, method, params });
      this.pending.set(id, { method, size: message.length, resolve, reject, traceReply });
      this.socket.send(message);
    });
  }

  /** Listens to an event that the session has subscribed to. Returns the function that stops listening. */
  on<Name extends EventName>(method: Name, listener: (params: BidiEvents[Name]) => unknown): () => void {
    this.events.on(method, listener);
    return () => this.events.off(method, listener);
  }

  listen<Name extends EventName>(scope: Scope, method: Name, listener: (params: BidiEvents[Name]) => unknown): void {
    scope.add(this.on(method, listener));
  }

  /** Sends a command now, and has `undo` take it back when `scope` closes. */
  change<Name extends CommandName>(
    scope: Scope,
    method: Name,
    params: ParamsOf<Name>,
    undo: (result: ResultOf<Name>) => Promise<unknown>,
  ): Promise<ResultOf<Name>> {
    const sent = this.send(method, params);
    scope.add(() => sent.then(undo, log.reset.dropped('what was refused needs no undoing')));
    return sent;
  }

  /** Subscribes to an event until `scope` closes. Network and log events cost time, so they are not always on. */
  subscribe(scope: Scope, event: EventName): Promise<unknown> {
    return this.change(scope, 'session.subscribe', { events: [event] }, ({ subscription }) =>
      this.send('session.unsubscribe', { subscriptions: [subscription] }),
    );
  }

  /** Throws, with the version that `what` needs, if this browser is too old for the command or event `name`. */
  require(name: string, what: string): void {
    const needed = this.needs(name);
    if (needed) throw new UnsupportedError(`${what} in this browser`, `It needs ${needed}.`);
  }

  deliver(method: string, params: unknown): void {
    this.events.emit(method, params);
  }

  /**
   * Firefox holds each message back until TCP has acknowledged the one before, which the system puts off for 40 ms unless
   * it has data to send. An unsolicited pong is such data, and the other side ignores it.
   */
  acknowledgePromptly(): void {
    let isDue = false;
    this.socket.on('message', () => {
      if (isDue) return;
      isDue = true;
      setImmediate(() => {
        isDue = false;
        if (!this.failure) this.socket.pong();
      });
    });
  }

  /** Removes all subscriptions, scripts, intercepts and collectors that this socket has added to the session. */
  async removeRegistrations(): Promise<void> {
    await Promise.all(this.registrations.removals.map(([method, params]) => this.send(method, params as never)));
  }

  /** Closes the socket. Pending and later commands reject with `reason`. */
  close(reason: Error): void {
    this.failure ??= reason;
    for (const command of this.pending.values()) command.reject(reason);
    this.pending.clear();
    this.socket.terminate();
  }

  /** Hides a pause that the second client is to answer. An auth challenge takes one answer, so that client gets it. */
  private leaveToSecondClient(method: string, event: Blockable): void {
    const theirs = event.intercepts?.filter((intercept) => this.secondClientIntercepts.has(intercept)) ?? [];
    if (theirs.length && (method === 'network.authRequired' || theirs.length === event.intercepts?.length))
      event.isBlocked = false;
  }

  private receive(message: Message): void {
    const { method = '', params } = message;
    if (message.type === 'event' && log.protocol.enabled) traceEvent(method, params);
    if (message.type === 'event' && this.secondClientIntercepts.size)
      this.leaveToSecondClient(method, params as Blockable);
    if (message.type === 'event')
      return this.interceptEvent?.(method, params) ? undefined : this.deliver(method, params);
    const command = this.pending.get(message.id ?? 0);
    command?.traceReply?.(
      message.type === 'error' ? { error: message.error, message: message.message } : message.result,
    );
    const error =
      message.type === 'error' && new ProtocolError(message.error ?? 'unknown error', message.message ?? '');
    if (error && classify(error) === 'fatal') this.onLost?.(error.message);
    this.pending.delete(message.id ?? 0);
    if (error && command && error.code === 'unknown command') error.needs = this.needs(command.method);
    if (error) return command?.reject(error);
    if (command) this.registrations.succeeded(command.method, message.result);
    command?.resolve(message.result);
  }
}
