// Stands in for the page's WebSocket, and does what the test says.
import { fromBase64 } from '../base64';
import type { SocketMessage } from './messages';
import { shared, type Report } from './reporting';

const [CONNECTING, OPEN, CLOSING, CLOSED] = [0, 1, 2, 3];
const STATES = { CONNECTING, OPEN, CLOSING, CLOSED };

type Payload = Parameters<WebSocket['send']>[0];

function socketUrl(given: string | URL): string {
  const url = URL.parse(given, document.baseURI);
  if (url && /^(ws|http)s?:$/.test(url.protocol) && !url.hash) return url.href.replace(/^http/, 'ws');
  throw new DOMException(`Failed to construct 'WebSocket': The URL '${String(given)}' is invalid.`, 'SyntaxError');
}

/** Gives the class the `on…` properties, each of which listens from when it is first set. */
function addHandlerProperties(prototype: EventTarget): void {
  for (const type of ['open', 'message', 'error', 'close']) {
    const handlers = new WeakMap<EventTarget, ((event: Event) => unknown) | null>();
    Object.defineProperty(prototype, `on${type}`, {
      configurable: true,
      get(this: EventTarget) {
        return handlers.get(this) ?? null;
      },
      set(this: EventTarget, handler: ((event: Event) => unknown) | null) {
        if (!handlers.has(this)) this.addEventListener(type, (event) => handlers.get(this)?.call(this, event));
        handlers.set(this, typeof handler === 'function' ? handler : null);
      },
    });
  }
}

export function routedSocketClass(report: Report): typeof WebSocket {
  const sockets: RoutedSocket[] = [];

  class RoutedSocket extends EventTarget {
    readonly url: string;
    readyState = CONNECTING;
    protocol = '';
    extensions = '';
    #binaryType: BinaryType = 'blob';
    readonly #id: number;
    readonly #protocols: string[];
    #server?: WebSocket;
    /** No route matches, so messages go straight to the server and back. */
    #passes = false;
    #unsent: Payload[] = [];

    static {
      shared().runCommand = (command) => {
        const socket = sockets[command.id];
        if (socket) socket.#runCommand(command);
      };
    }

    constructor(url: string | URL, protocols: string | Iterable<string> = []) {
      super();
      this.url = socketUrl(url);
      this.#protocols = typeof protocols === 'string' ? [protocols] : [...(protocols ?? [])];
      this.#id = sockets.push(this) - 1;
      report({ id: this.#id, type: 'created', url: this.url, protocols: this.#protocols });
    }

    get bufferedAmount(): number {
      return this.#server?.bufferedAmount ?? 0;
    }

    get binaryType(): BinaryType {
      return this.#binaryType;
    }

    set binaryType(type: BinaryType) {
      this.#binaryType = type;
      if (this.#server) this.#server.binaryType = type;
    }

    send(payload: Payload): void {
      if (this.readyState === CONNECTING)
        throw new DOMException(
          "Failed to execute 'send' on 'WebSocket': Still in CONNECTING state.",
          'InvalidStateError',
        );
      if (this.readyState !== OPEN) return;
      if (this.#passes) this.#server?.send(payload);
      else report({ id: this.#id, type: 'sent' }, payload ?? String(payload));
    }

    close(code?: number, reason?: string): void {
      if (code !== undefined && code !== 1000 && !(code >= 3000 && code < 5000))
        throw new DOMException(`The close code must be 1000, or from 3000 to 4999, not ${code}.`, 'InvalidAccessError');
      if (this.readyState >= CLOSING) return;
      this.readyState = CLOSING;
      if (this.#passes) this.#server?.close(code, reason);
      else report({ id: this.#id, type: 'closed', code, reason, wasClean: true });
    }

    #runCommand({ type, text, base64 = '', code, reason, wasClean }: SocketMessage): void {
      const payload = text ?? fromBase64(base64);
      if (type === 'pass') this.#passes = true;
      if (type === 'pass' && this.readyState === CLOSING) this.#end({ code: 1006 });
      else if (type === 'pass' || type === 'connect') this.#connect();
      if (type === 'opened') this.#open();
      if (type === 'received') this.#receive(text ?? (this.#binaryType === 'blob' ? new Blob([payload]) : payload));
      if (type === 'sent' && this.#server?.readyState === CONNECTING) this.#unsent.push(payload);
      else if (type === 'sent') this.#server?.send(payload);
      if (type === 'closed') this.#end({ code, reason, wasClean });
      // A browser may send only some of the codes that it can receive.
      if (type === 'serverClosed')
        this.#server?.close(code === 1000 || Number(code) >= 3000 ? code : undefined, reason);
    }

    #connect(): void {
      const server = (this.#server = new (shared().Real)(this.url, this.#protocols));
      const id = this.#id;
      server.binaryType = this.#binaryType;
      server.onopen = () => {
        for (const payload of this.#unsent.splice(0)) server.send(payload);
        this.#open();
      };
      server.onmessage = ({ data }) => (this.#passes ? this.#receive(data) : report({ id, type: 'received' }, data));
      server.onerror = () => this.dispatchEvent(new Event('error'));
      server.onclose = ({ code, reason, wasClean }) =>
        this.#passes
          ? this.#end({ code, reason, wasClean })
          : report({ id, type: 'serverClosed', code, reason, wasClean });
    }

    #open(): void {
      if (this.readyState !== CONNECTING) return;
      this.protocol = this.#server?.protocol ?? this.#protocols[0] ?? '';
      this.extensions = this.#server?.extensions ?? '';
      this.readyState = OPEN;
      this.dispatchEvent(new Event('open'));
    }

    #receive(data: unknown): void {
      this.#open();
      if (this.readyState !== OPEN) return;
      this.dispatchEvent(new MessageEvent('message', { data, origin: new URL(this.url).origin }));
    }

    #end(how: CloseEventInit): void {
      if (this.readyState === CLOSED) return;
      const mustReport = this.readyState !== CLOSING && !this.#passes;
      this.readyState = CLOSED;
      this.dispatchEvent(new CloseEvent('close', how));
      if (mustReport) report({ id: this.#id, type: 'closed', ...how });
    }
  }

  addHandlerProperties(RoutedSocket.prototype);
  Object.assign(RoutedSocket.prototype, STATES);
  Object.defineProperty(RoutedSocket.prototype, Symbol.toStringTag, { value: 'WebSocket' });
  Object.defineProperty(RoutedSocket, 'name', { value: 'WebSocket' });
  return Object.assign(RoutedSocket, STATES) as unknown as typeof WebSocket;
}
