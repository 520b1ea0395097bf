// HTTP headers, as a list and as a record.
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { DrivewrightError } from '../errors';

export type Headers = Record<string, string>;

export interface Header {
  name: string;
  value: string;
}

/** Lower-cases the names, and joins the values of a repeated header. */
export function headerRecord(headers: Header[]): Headers {
  const joined = new Map<string, string>();
  for (const { name, value } of headers) {
    const key = name.toLowerCase();
    joined.set(key, joined.has(key) ? `${joined.get(key)}${key === 'set-cookie' ? '\n' : ', '}${value}` : value);
  }
  return Object.fromEntries(joined);
}

/** Validates the user's headers, and drops those that are `undefined`. */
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

/** The headers as a record, without cookies. */
export const visibleHeaders = (headers: Header[]): Headers =>
  headerRecord(headers.filter(({ name }) => !/^(set-)?cookie$/i.test(name)));

export function headerValue(headers: Header[], name: string): string | null {
  return new Map(Object.entries(headerRecord(headers))).get(name.toLowerCase()) ?? null;
}
