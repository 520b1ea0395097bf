// What a route receives and returns, and the checks on its input.
import type { IncomingMessage } from 'node:http';
import type { Html } from '../shared/html';
import type { Session } from './sessions';

export type Fields = Record<string, unknown>;

export interface Call {
  url: URL;
  /** The last part of the path, for a route that ends in `/:id`. */
  id: string;
  body: Fields;
  session: Session;
  authorization: string | undefined;
}

/** Handlers by method and path. Anything but a page is sent as JSON. */
export type Routes = Record<string, (call: Call) => Html | object>;

/** An error whose message is meant for the customer. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const largestBody = 1_000_000;

export async function readBody(request: IncomingMessage): Promise<Fields> {
  let source = '';
  for await (const chunk of request.setEncoding('utf8')) {
    source += chunk as string;
    if (source.length > largestBody) throw new Refusal(413, 'The request is larger than 1 MB.');
  }
  try {
    return { ...(JSON.parse(source || '{}') as Fields) };
  } catch {
    throw new Refusal(400, 'The request is not valid JSON.');
  }
}

export function text(fields: Fields, name: string): string {
  const value = fields[name];
  if (typeof value !== 'string' || !value.trim()) throw new Refusal(400, `Enter the ${name}.`);
  return value.trim();
}

export function wholeNumber(fields: Fields, name: string, least: number, most: number): number {
  const value = fields[name];
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Refusal(400, `The ${name} must be a whole number from ${least} to ${most}.`);
}
