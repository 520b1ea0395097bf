// Classic WebDriver over HTTP. Selenium's own client has no deadline and resends a POST after a reset, which can click twice.
import * as http from 'node:http';
import * as https from 'node:https';
import { ProtocolError } from './classify-error';

export interface HttpReply {
  status: number;
  body: string;
}

/** Shorter than any driver's or Grid's idle limit, so that a command is never written to a socket that is closing. */
const IDLE_SOCKET_MS = 4000;

export class HttpClient {
  /** The server's address, without credentials. */
  readonly url: URL;
  readonly headers: Record<string, string> = {};
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;

  constructor(address: string) {
    this.url = new URL(address);
    if (this.url.username || this.url.password) {
      const credentials = `${decodeURIComponent(this.url.username)}:${decodeURIComponent(this.url.password)}`;
      this.headers.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`;
      this.url.username = this.url.password = '';
    }
    this.transport = this.url.protocol === 'https:' ? https : http;
    this.agent = new this.transport.Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS });
  }

  request(method: string, path: string, data: unknown, timeout: number): Promise<HttpReply> {
    const url = new URL(this.url);
    url.pathname = url.pathname.replace(/\/$/, '') + path;
    const body = method === 'POST' ? JSON.stringify(data ?? {}) : undefined;
    const headers = { ...this.headers, 'content-type': 'application/json; charset=utf-8' };
    let timer: NodeJS.Timeout;
    return new Promise<HttpReply>((resolve, reject) => {
      const request = this.transport.request(url, { method, headers, agent: this.agent }, (response) => {
        const chunks: Buffer[] = [];
        response.on('data', (chunk: Buffer) => chunks.push(chunk));
        response.on('error', reject);
        response.on('end', () => resolve({ status: response.statusCode ?? 0, body: Buffer.concat(chunks).toString() }));
      });
      timer = setTimeout(() => request.destroy(new Error(`no answer within ${timeout} ms`)), timeout);
      request.on('error', reject).end(body);
    }).finally(() => clearTimeout(timer));
  }

  close(): void {
    this.agent.destroy();
  }
}

/** The `value` of a reply. Throws a `ProtocolError` for an error reply. */
export function valueOf<T>({ status, body }: HttpReply): T {
  let value: unknown;
  try {
    ({ value } = JSON.parse(body) as { value: unknown });
  } catch {
    throw new ProtocolError('unknown error', `HTTP ${status} ${body.slice(0, 200)}`.trim());
  }
  if (status < 400) return value as T;
  const { error, message } = (value ?? {}) as { error?: string; message?: string };
  throw new ProtocolError(error ?? 'unknown error', message ?? `HTTP ${status}`);
}
