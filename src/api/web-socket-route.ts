import type * as playwright from '@playwright/test';
import type { Payload } from '../core/sockets/socket-channel';
import type { CoreSocketRoute, Side } from '../core/sockets/socket-router';
import { DrivewrightError } from '../errors';

export type WebSocketHandler = (route: WebSocketRoute) => unknown;

/** One side of a routed WebSocket: the page's or, from `connectToServer`, the server's. */
export class WebSocketRoute implements playwright.WebSocketRoute {
  readonly #core: CoreSocketRoute;
  readonly #side: Side;

  constructor(core: CoreSocketRoute, side: Side = 'page') {
    this.#core = core;
    this.#side = side;
  }

  url(): string {
    return this.#core.socket.url;
  }

  protocols(): string[] {
    return [...this.#core.socket.protocols];
  }

  connectToServer(): WebSocketRoute {
    if (this.#side === 'server') throw new DrivewrightError('connectToServer must be called on the side of the page');
    this.#core.connect();
    return new WebSocketRoute(this.#core, 'server');
  }

  send(message: Payload): void {
    this.#core.send(this.#side, message);
  }

  onMessage(handler: (message: Payload) => unknown): void {
    this.#core.handlers[this.#side].message = handler;
  }

  onClose(handler: (code: number | undefined, reason: string | undefined) => unknown): void {
    this.#core.handlers[this.#side].close = handler;
  }

  close({ code, reason }: { code?: number; reason?: string } = {}): Promise<void> {
    return this.#core.close(this.#side, { code, reason });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
