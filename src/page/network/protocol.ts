// BiDi's network messages, and their headers and bodies as Node has them.
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { DrivewrightError } from '../../errors';

export interface Bytes {
  type: 'string' | 'base64';
  value: string;
}

export interface WireHeader {
  name: string;
  value: Bytes;
}

export interface RequestData {
  request: string;
  url: string;
  method: string;
  headers: WireHeader[];
  bodySize: number | null;
  destination: string;
  initiatorType: string | null;
  timings: Record<string, number>;
  'goog:postData'?: string;
  'goog:hasPostData'?: boolean;
  'goog:resourceType'?: string;
}

export interface ResponseData {
  status: number;
  statusText: string;
  protocol: string;
  content: { size: number };
  headers: WireHeader[];
}

export interface NetworkEvent {
  context: string | null;
  navigation: string | null;
  isBlocked: boolean;
  intercepts?: string[];
  redirectCount: number;
  request: RequestData;
  response?: ResponseData;
  errorText?: string;
}

export type Headers = Record<string, string>;

export interface Header {
  name: string;
  value: string;
}

export const toBuffer = ({ type, value }: Bytes): Buffer => Buffer.from(value, type === 'base64' ? 'base64' : 'utf8');

export const toBytes = (buffer: Buffer): Bytes => ({ type: 'base64', value: buffer.toString('base64') });

/** Chromium joins repeated headers with newlines, and lists a header once for each layer that saw it. */
export function headerList(headers: WireHeader[]): Header[] {
  const all = headers.flatMap(({ name, value }) =>
    toBuffer(value)
      .toString()
      .split('\n')
      .map((line) => ({ name, value: line })),
  );
  return [...new Map(all.map((header) => [`${header.name.toLowerCase()}:${header.value}`, header])).values()];
}

/** Names become lower case, and repeated headers one value. */
export function headerRecord(headers: Header[]): Headers {
  const joined = new Map<string, string>();
  for (const { name, value } of headers) {
    const key = name.toLowerCase();
    joined.set(key, joined.has(key) ? `${joined.get(key)}${key === 'set-cookie' ? '\n' : ', '}${value}` : value);
  }
  return Object.fromEntries(joined);
}

/** A user's headers, checked, and without those set to `undefined`. */
export function checkedHeaders(headers: Record<string, string | undefined>): Header[] {
  return Object.entries(headers).flatMap(([name, given]) => {
    if (given === undefined) return [];
    const values = /^set-cookie$/i.test(name) ? String(given).split('\n') : [String(given)];
    try {
      validateHeaderName(name);
      for (const value of values) validateHeaderValue(name, Buffer.from(value).toString('latin1'));
    } catch (error) {
      throw new DrivewrightError((error as Error).message, { cause: error });
    }
    return values.map((value) => ({ name, value }));
  });
}

export const toWire = (headers: Header[]): WireHeader[] =>
  headers.map(({ name, value }) => ({ name, value: { type: 'string', value } }));
