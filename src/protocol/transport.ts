// The HTTP and BiDi channels to one WebDriver session, and whether the session is still alive.
import { setMaxListeners } from 'node:events';
import type { WebSocket } from 'ws';
import { unlessAborted } from '../base/deadline';
import { log } from '../base/log';
import { SessionError } from '../errors';
import { Bidi } from './bidi/socket';
import { classify } from './classify-error';
import { valueOf, type HttpClient, type HttpReply } from './http-client';
import { traceCommand } from './trace-message';

export interface TransportParts {
  id: string;
  /** The browser's display name, such as "Firefox". */
  label: string;
  /** Whether the browser runs on this machine, and so sees its files. */
  isLocal: boolean;
  requested: Record<string, unknown>;
  capabilities: Record<string, unknown>;
  http: HttpClient;
  socket?: WebSocket;
}

function parsed(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch (error) {
    return `not JSON (${(error as Error).name})`;
  }
}

export class Transport {
  readonly id: string;
  readonly label: string;
  readonly isLocal: boolean;
  readonly requested: Record<string, unknown>;
  /** What the browser answered: `browserName`, `browserVersion`, `platformName` and the rest. */
  readonly capabilities: Record<string, unknown>;
  readonly http: HttpClient;
  readonly bidi?: Bidi;
  private httpSent = 0;
  private readonly life = new AbortController();

  constructor(parts: TransportParts) {
    this.id = parts.id;
    this.label = parts.label;
    this.isLocal = parts.isLocal;
    this.requested = parts.requested;
    this.capabilities = parts.capabilities;
    this.http = parts.http;
    this.bidi = parts.socket && new Bidi(parts.socket);
    if (this.bidi) this.bidi.onLost = (cause) => this.lose(cause);
    setMaxListeners(0, this.lost);
  }

  /** Aborts, with a `SessionError`, when the session is lost or ended. */
  get lost(): AbortSignal {
    return this.life.signal;
  }

  /** The browser's major version, or NaN if the driver reports none. */
  get majorVersion(): number {
    return parseInt(String(this.capabilities.browserVersion));
  }

  /** Commands sent so far, over both protocols. */
  get roundTrips(): number {
    return this.httpSent + (this.bidi?.sent ?? 0);
  }

  /** Sends a classic command once. `path` is relative to the session. */
  async request(method: string, path: string, data?: unknown, timeout?: number): Promise<HttpReply> {
    this.lost.throwIfAborted();
    this.httpSent++;
    const traceReply = log.protocol.enabled ? traceCommand(`${method} ${path}`, data) : undefined;
    const sent = this.http.request(method, `/session/${this.id}${path}`, data, timeout).catch((error: Error) => {
      throw this.lose(`the connection to its driver failed (${error.message})`);
    });
    const reply = await unlessAborted(this.lost, sent);
    traceReply?.(parsed(reply.body));
    try {
      if (reply.status >= 400) valueOf(reply);
    } catch (error) {
      if (classify(error) === 'fatal') throw this.lose((error as Error).message);
    }
    return reply;
  }

  async send<T = unknown>(method: string, path: string, data?: unknown, timeout?: number): Promise<T> {
    return valueOf<T>(await this.request(method, path, data, timeout));
  }

  /** Marks the session as unusable, fails everything that waits on it, and returns the error they get. */
  lose(cause: string): SessionError {
    if (this.lost.aborted) return this.lost.reason as SessionError;
    const error = new SessionError(`The ${this.label} session was lost: ${cause.split('\n')[0]}`);
    log.launch(`${this.label} session ${this.id} is over: ${cause}`);
    this.bidi?.close(error);
    this.life.abort(error);
    return error;
  }
}

const STATUS_MS = 60_000;

/** Requests /status from the driver or the Grid, which works without the session. */
export const askStatus = ({ http }: Transport): Promise<unknown> =>
  http.request('GET', '/status', undefined, STATUS_MS);

/** Builds a classic reply, for a command that we answer in place of the driver. */
export const replyWith = (value: unknown, status = 200): HttpReply => ({
  status,
  body: JSON.stringify({ value: value ?? null }),
});
