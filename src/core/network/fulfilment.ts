import type { APIResponse } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { STATUS_CODES } from 'node:http';
import { DrivewrightError } from '../../errors';
import { checkedHeaders, headerRecord, type Headers } from '../../protocol/headers';
import type { Fulfilment } from '../../protocol/network';
import type { Exchange } from './exchange';

export interface FulfillOptions {
  status?: number;
  headers?: Headers;
  contentType?: string;
  body?: string | Buffer;
  json?: unknown;
  /** A file to send. Its extension gives the content type. */
  path?: string;
  /** A response from `route.fetch()` or `request`, which supplies whatever the other options do not set. */
  response?: APIResponse;
}

export const FULFILL_OPTIONS = ['status', 'headers', 'contentType', 'body', 'json', 'path', 'response'];

async function content({ body, json, path, response }: FulfillOptions): Promise<[Buffer, type?: string]> {
  if (json !== undefined && body !== undefined) throw new DrivewrightError('Give either `body` or `json`, not both');
  if (path) return [await readFile(path), (await import('mrmime')).lookup(path) ?? 'application/octet-stream'];
  if (json !== undefined) return [Buffer.from(JSON.stringify(json)), 'application/json'];
  if (body === undefined) return [(await response?.body()) ?? Buffer.alloc(0)];
  if (typeof body === 'string' || body instanceof Uint8Array) return [Buffer.from(body)];
  throw new DrivewrightError('`body` must be a string or a Buffer. Use `json` for an object.');
}

/** Lets a page read a supplied response from another origin, unless the route says otherwise. */
function corsHeaders(exchange: Exchange): Headers {
  const { origin } = headerRecord(exchange.requestHeaders);
  if (!origin || origin === new URL(exchange.url).origin) return {};
  return { 'access-control-allow-origin': origin, 'access-control-allow-credentials': 'true', vary: 'Origin' };
}

function complete(status: number, headers: Headers, body: Buffer): Fulfilment {
  if (!Number.isInteger(status) || status < 100 || status > 999)
    throw new DrivewrightError(`${JSON.stringify(status)} is not an HTTP status`);
  const sized = checkedHeaders({ ...headers, 'content-length': String(body.length) });
  return { status, statusText: STATUS_CODES[status] ?? 'Unknown', headers: sized, body };
}

export async function fulfilment(exchange: Exchange, options: FulfillOptions): Promise<Fulfilment> {
  const [body, impliedType] = await content(options);
  const headers = headerRecord(checkedHeaders(options.headers ?? options.response?.headers() ?? {}));
  // The body is complete and decoded, so the server's encoding headers no longer apply.
  delete headers['content-encoding'];
  delete headers['transfer-encoding'];
  const type = options.contentType ?? impliedType;
  if (type) headers['content-type'] = type;
  const cors = 'access-control-allow-origin' in headers ? {} : corsHeaders(exchange);
  return complete(options.status ?? options.response?.status() ?? 200, { ...cors, ...headers }, body);
}

/** Answers a CORS preflight for a routed URL, since the mocked server may not exist. */
export function allowPreflight(exchange: Exchange): Fulfilment {
  const asked = headerRecord(exchange.requestHeaders);
  const headers = {
    ...corsHeaders(exchange),
    'access-control-allow-methods': asked['access-control-request-method'] ?? '',
    'access-control-allow-headers': asked['access-control-request-headers'] ?? '*',
    'access-control-max-age': '0',
  };
  return complete(204, headers, Buffer.alloc(0));
}
