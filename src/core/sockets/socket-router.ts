import { DrivewrightError } from '../../errors';
import { routeSockets } from '../../in-page/scripts/sockets';
import { applyChange } from '../lifetime/apply-change';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';
import { urlMatcher, type UrlMatch } from '../network/url-match';
import { openSocketChannel, payloadOf, type PageSocket, type Payload, type SocketCommand } from './socket-channel';

export type Side = 'page' | 'server';

export interface SideHandlers {
  message?: (message: Payload) => unknown;
  close?: (code: number | undefined, reason: string | undefined) => unknown;
}

/** A handler's error becomes an unhandled rejection, which fails the test without disturbing the BiDi connection. */
const runHandler = (handler: () => unknown): void => void (async () => await handler())();

/** The state behind both sides of a WebSocketRoute. A message without a handler is forwarded to the other side. */
export class CoreSocketRoute {
  readonly handlers: Record<Side, SideHandlers> = { page: {}, server: {} };
  private readonly closed = new Set<Side>();
  private isConnected = false;

  constructor(readonly socket: PageSocket) {}

  connect(): void {
    if (this.isConnected) throw new DrivewrightError('Already connected to the server');
    this.isConnected = true;
    void this.socket.command({ type: 'connect' });
  }

  /** Opens the page's side of a socket that the handler has not connected to a server. */
  async open(): Promise<void> {
    if (!this.isConnected) await this.socket.command({ type: 'opened' });
  }

  send(to: Side, payload: Payload): void {
    if (typeof payload !== 'string' && !((payload as unknown) instanceof Uint8Array))
      throw new DrivewrightError('A WebSocket message is a string or a Buffer. Use `JSON.stringify` for an object.');
    const content =
      typeof payload === 'string' ? { text: payload } : { base64: Buffer.from(payload).toString('base64') };
    void this.socket.command({ type: to === 'page' ? 'received' : 'sent', ...content });
  }

  close(side: Side, { code, reason, wasClean = true }: Omit<SocketCommand, 'type'>): Promise<void> {
    return this.socket.command({ type: side === 'page' ? 'closed' : 'serverClosed', code, reason, wasClean });
  }

  receive(message: SocketCommand): void {
    const [from, to]: [Side, Side] = ['sent', 'closed'].includes(message.type)
      ? ['page', 'server']
      : ['server', 'page'];
    const handlers = this.handlers[from];
    if (message.type === 'sent' || message.type === 'received') {
      const payload = payloadOf(message);
      return handlers.message ? runHandler(() => handlers.message?.(payload)) : this.send(to, payload);
    }
    if (this.closed.has(from)) return;
    this.closed.add(from);
    if (handlers.close) runHandler(() => handlers.close?.(message.code, message.reason));
    else void this.close(this.isConnected ? to : 'page', message);
  }
}

interface Rule {
  page?: CorePage;
  matches(url: string): boolean;
  run(route: CoreSocketRoute): unknown;
}

export class SocketRouter {
  /** Newest first. */
  private readonly rules: Rule[] = [];
  private subscribed?: Promise<unknown>;

  constructor(private readonly context: CoreContext) {}

  add(page: CorePage | undefined, url: UrlMatch, run: Rule['run']): Promise<void> {
    const { context } = this;
    return applyChange(context, 'routeWebSocket()', async () => {
      this.rules.unshift({ page, matches: urlMatcher(url, context.options.baseURL?.replace(/^http/i, 'ws')), run });
      await (this.subscribed ??= openSocketChannel(context, routeSockets, (socket) => this.dispatch(socket)));
    });
  }

  private dispatch(socket: PageSocket): (message: SocketCommand) => void {
    const route = new CoreSocketRoute(socket);
    const find = (page?: CorePage): Rule | undefined =>
      this.rules.find((rule) => rule.page === page && rule.matches(socket.url));
    runHandler(async () => {
      const rule = find(socket.page) ?? find();
      if (!rule) return socket.command({ type: 'pass' });
      await rule.run(route);
      await route.open();
    });
    return (message) => route.receive(message);
  }
}
