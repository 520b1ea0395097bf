// Classic WebDriver over HTTP. Selenium's own client has no deadline and resends a POST after a reset, which can click twice.
import * as http from 'node:http';
import * as https from 'node:https';
import * as querystring from 'node:querystring';
import { shorten } from '../base/secrets';
import { ProtocolError } from './classify-error';
import { isEncrypted, portOf, proxyAgent, proxyFor } from './env-proxy';

export interface HttpReply {
  status: number;
  body: string;
}

interface Route {
  agent: http.Agent;
  proxy?: URL;
}

interface HttpRequest {
  method: string;
  url: URL;
  body?: string;
}

/** Shorter than any driver's or Grid's idle limit, so that a command is never written to a socket that is closing. */
const IDLE_SOCKET_MS = 4000;
/** The default timeout, above the drivers' own page-load limit. Calls have their own, shorter deadlines. */
const BACKSTOP_MS = 330_000;
const REDIRECTS = [301, 302, 303, 307, 308];
/** A vendor may redirect again and again while a request waits in its queue. */
const MOST_REDIRECTS = 50;

/** Unlike `decodeURIComponent`, this accepts a password with a `%` that starts no escape sequence. */
const decode = (text: string): string => querystring.unescape(text);

/** Moves the credentials of a URL into a header, so that the address can be shown. */
export function splitCredentials(url: string): { address: URL; headers: Record<string, string> } {
  const address = new URL(url);
  if (!address.username && !address.password) return { address, headers: {} };
  const credentials = Buffer.from(`${decode(address.username)}:${decode(address.password)}`);
  address.username = address.password = '';
  return { address, headers: { authorization: `Basic ${credentials.toString('base64')}` } };
}

export class HttpClient {
  /** The server's address, without credentials. */
  readonly url: URL;
  waiting = 0;
  answered = 0;
  answeredAt = 0;
  // These are #private, so that logging a session or an error does not print the credentials.
  readonly #given: URL;
  readonly #headers: Record<string, string>;
  readonly #routes = new Map<string, Route>();

  /** A server that is `remote` is reached through the environment's proxy. */
  constructor(
    address: string,
    private readonly options: { remote?: boolean } = {},
  ) {
    this.#given = new URL(address);
    ({ address: this.url, headers: this.#headers } = splitCredentials(address));
  }

  /** Whether `url` is unencrypted although this server's address is. */
  isWeaker(url: URL): boolean {
    return isEncrypted(this.url) && !isEncrypted(url);
  }

  /** Whether `url` is this server, with no weaker encryption. Credentials are sent only to such a URL. */
  isTrusted(url: URL): boolean {
    const isSamePort = portOf(url) === portOf(this.url) || (!url.port && !this.url.port);
    return url.hostname === this.url.hostname && isSamePort && !this.isWeaker(url);
  }

  /** Adds this server's credentials to `address`, if it is trusted. */
  withCredentials(address: string): string {
    const url = new URL(address);
    const { username, password } = this.#given;
    return this.isTrusted(url) && !url.username ? Object.assign(url, { username, password }).href : address;
  }

  async request(method: string, path: string, data: unknown, timeout = BACKSTOP_MS): Promise<HttpReply> {
    const url = new URL(this.url);
    url.pathname = url.pathname.replace(/\/$/, '') + path;
    let request: HttpRequest = { method, url, body: method === 'POST' ? JSON.stringify(data ?? {}) : undefined };
    const deadline = performance.now() + timeout;
    this.waiting++;
    try {
      for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
        const { location, ...reply } = await this.exchange(request, await this.routeTo(request.url), deadline, timeout);
        if (!location || !REDIRECTS.includes(reply.status)) return reply;
        request = this.redirected(request, reply.status, location);
      }
      throw new Error(`it redirected more than ${MOST_REDIRECTS} times`);
    } finally {
      this.waiting--;
    }
  }

  close(): void {
    for (const { agent } of this.#routes.values()) agent.destroy();
  }

  private redirected(request: HttpRequest, status: number, location: string): HttpRequest {
    const { address: url } = splitCredentials(new URL(location, request.url).href);
    if (this.isWeaker(url)) throw new Error(`it redirects to ${url.origin}, which is not encrypted`);
    if (status === 303 || (status === 302 && request.method === 'POST')) return { method: 'GET', url };
    // A body is never sent on to another server, since it may hold an access key or a typed password.
    if (request.body === undefined || this.isTrusted(url)) return { ...request, url };
    throw new Error(`it redirects to another server, ${url.origin}. If that is the Grid, make it the \`gridUrl\``);
  }

  private async routeTo(url: URL): Promise<Route> {
    let route = this.#routes.get(url.origin);
    if (route) return route;
    const proxy = this.options.remote ? proxyFor(url) : undefined;
    const options = { keepAlive: true, timeout: IDLE_SOCKET_MS };
    route = {
      proxy,
      agent: proxy ? await proxyAgent(proxy, url, options) : new (isEncrypted(url) ? https : http).Agent(options),
    };
    this.#routes.set(url.origin, route);
    return route;
  }

  private exchange(
    { method, url, body }: HttpRequest,
    { agent, proxy }: Route,
    deadline: number,
    timeout: number,
  ): Promise<HttpReply & { location?: string }> {
    const headers = { ...(this.isTrusted(url) && this.#headers), 'content-type': 'application/json; charset=utf-8' };
    let timer: NodeJS.Timeout;
    return new Promise<HttpReply & { location?: string }>((resolve, reject) => {
      const fail = (error: NodeJS.ErrnoException): void => {
        reject(proxy ? new Error(`${error.message || error.code} (through the proxy at ${proxy.host})`) : error);
        request.destroy();
      };
      const request = (isEncrypted(url) ? https : http).request(url, { method, headers, agent }, (response) => {
        const status = response.statusCode ?? 0;
        const chunks: Buffer[] = [];
        response.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', fail);
        if (proxy && status === 407) return fail(new Error('the proxy wants a user and a password in its address'));
        response.on('end', () => {
          this.answered++;
          this.answeredAt = performance.now();
          resolve({ status, body: Buffer.concat(chunks).toString(), location: response.headers.location });
        });
      });
      // If the proxy refuses the tunnel, https-proxy-agent would return its response as if the server had sent it.
      request.on('proxyConnect', ({ statusCode = 200 }: { statusCode?: number }) => {
        if (statusCode !== 200 && statusCode !== 407) fail(new Error(`the tunnel was refused with HTTP ${statusCode}`));
      });
      timer = setTimeout(() => fail(new Error(`no answer within ${timeout} ms`)), deadline - performance.now());
      request.on('error', fail).end(body);
    }).finally(() => clearTimeout(timer));
  }
}

/** The `value` of a reply. Throws a `ProtocolError` for an error reply. */
export function valueOf<T>({ status, body }: HttpReply): T {
  let value: unknown;
  try {
    ({ value } = JSON.parse(body) as { value: unknown });
  } catch (cause) {
    throw Object.assign(new ProtocolError('unknown error', `HTTP ${status} ${shorten(body, 200)}`.trim()), { cause });
  }
  if (status < 400) return value as T;
  const { error, message } = (value ?? {}) as { error?: string; message?: string };
  throw new ProtocolError(error ?? 'unknown error', message ?? `HTTP ${status}`);
}
