import type * as playwright from '@playwright/test';
import { runCall } from '../core/calls/run-call';
import type { Payload } from '../core/sockets/socket-channel';
import type { CoreSocket } from '../core/sockets/sockets';
import { DrivewrightError } from '../errors';
import { eventOptions, Listeners, type EventWait, type Listener } from './listeners';

export interface WebSocketEvents {
  close: WebSocket;
  framereceived: { payload: Payload };
  framesent: { payload: Payload };
  socketerror: string;
}

/** A WebSocket that a page has opened. */
export class WebSocket implements playwright.WebSocket {
  readonly #core: CoreSocket;
  readonly #listeners: Listeners<WebSocketEvents>;

  constructor(core: CoreSocket) {
    this.#core = core;
    this.#listeners = new Listeners<WebSocketEvents>({
      close: () => (emit) => core.close.on(undefined, () => emit(this)),
      framereceived: () => (emit) => core.framereceived.on(undefined, emit),
      framesent: () => (emit) => core.framesent.on(undefined, emit),
      socketerror: () => (emit) => core.socketerror.on(undefined, emit),
    });
  }

  url(): string {
    return this.#core.url;
  }

  isClosed(): boolean {
    return this.#core.isClosed;
  }

  on<Name extends keyof WebSocketEvents>(event: Name, listener: Listener<WebSocketEvents[Name]>): this {
    this.#listeners.add('on', event, listener);
    return this;
  }

  once<Name extends keyof WebSocketEvents>(event: Name, listener: Listener<WebSocketEvents[Name]>): this {
    this.#listeners.add('once', event, listener);
    return this;
  }

  off<Name extends keyof WebSocketEvents>(event: Name, listener: Listener<WebSocketEvents[Name]>): this {
    this.#listeners.remove(event, listener);
    return this;
  }

  addListener<Name extends keyof WebSocketEvents>(event: Name, listener: Listener<WebSocketEvents[Name]>): this {
    return this.on(event, listener);
  }

  prependListener<Name extends keyof WebSocketEvents>(event: Name, listener: Listener<WebSocketEvents[Name]>): this {
    this.#listeners.add('prependListener', event, listener);
    return this;
  }

  removeListener<Name extends keyof WebSocketEvents>(event: Name, listener: Listener<WebSocketEvents[Name]>): this {
    return this.off(event, listener);
  }

  async waitForEvent<Name extends keyof WebSocketEvents>(
    event: Name,
    wait?: EventWait<WebSocketEvents[Name]>,
  ): Promise<WebSocketEvents[Name]> {
    const { page, close, socketerror } = this.#core;
    const options = eventOptions(wait);
    const title = `webSocket.waitForEvent('${event}')`;
    return this.#listeners.wait(event, (next) =>
      runCall(page, { title, kind: 'wait', options, accepts: ['predicate'] }, (call) => {
        const fail = (message: string): void => call.abort(new DrivewrightError(message));
        const stops = [
          close.on(undefined, () => event !== 'close' && fail('Socket closed')),
          socketerror.on(undefined, () => event !== 'socketerror' && fail('Socket error')),
        ];
        return next(call, options.predicate).finally(() => stops.forEach((stop) => stop()));
      }),
    );
  }
}
