// HAR files as Playwright keeps them: alone, with bodies in files beside them, or all in a zip.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { decodeText } from '../../base/decode-text';
import { FileError } from '../../errors';
import type { Header } from '../../protocol/headers';

export interface HarBody {
  mimeType?: string;
  size?: number;
  text?: string;
  encoding?: string;
  /** The name of the file that holds it. */
  _file?: string;
  /** What older releases of Playwright called `_file`. */
  _sha1?: string;
}

export interface HarEntry {
  request: { method: string; url: string; headers?: Header[]; postData?: HarBody };
  response: { status: number; headers?: Header[]; content?: HarBody };
}

export interface Har {
  entries: HarEntry[];
  bytesOf(body?: HarBody): Buffer;
}

const zipping = (): typeof import('fflate') => require('fflate') as typeof import('fflate');

export const isZip = (path: string): boolean => /\.zip$/i.test(path);

function open(path: string): { json?: Uint8Array; attached(name: string): Uint8Array | undefined } {
  const bytes = readFileSync(path);
  if (bytes.toString('latin1', 0, 2) === 'PK') {
    const files = new Map(Object.entries(zipping().unzipSync(bytes)));
    return { json: [...files].find(([name]) => name.endsWith('.har'))?.[1], attached: (name) => files.get(name) };
  }
  const attached = (name: string): Uint8Array => {
    const file = resolve(dirname(path), name);
    const way = relative(dirname(path), file);
    if (/^\.\.([/\\]|$)/.test(way) || isAbsolute(way)) throw new Error("it lies outside the HAR's folder");
    return readFileSync(file);
  };
  return { json: bytes, attached };
}

function entriesOf(path: string, json?: Uint8Array): HarEntry[] {
  if (!json) throw new Error('the zip holds no .har file');
  const { log } = (JSON.parse(decodeText(basename(path), json)) ?? {}) as { log?: { entries?: Partial<HarEntry>[] } };
  if (!Array.isArray(log?.entries)) throw new Error('it has no `log.entries`');
  return log.entries.filter((entry): entry is HarEntry => !!entry?.request?.url && !!entry.response);
}

function explained<T>(what: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    // `JSON.parse` quotes the file in its message, and the file may hold a token.
    const cause = error instanceof SyntaxError ? 'it is not valid JSON' : (error as Error).message;
    throw new FileError(`Cannot ${what}: ${cause}`);
  }
}

export function readHar(path: string): Har {
  return explained(`read the HAR ${path}`, () => {
    const file = open(path);
    const bytesOf = ({ text, encoding, _sha1, _file = _sha1 }: HarBody = {}): Buffer => {
      if (!_file) return Buffer.from(text ?? '', encoding === 'base64' ? 'base64' : 'utf8');
      return explained(`read ${_file}, a body of the HAR ${path}`, () => {
        const bytes = file.attached(_file);
        if (!bytes) throw new Error('it is not in the zip');
        return Buffer.from(bytes);
      });
    };
    return { entries: entriesOf(path, file.json), bytesOf };
  });
}

/** Fails early for a path that cannot be written. */
export function prepareHar(path: string): void {
  explained(`write the HAR ${path}`, () => mkdirSync(dirname(path), { recursive: true }));
}

export function writeHar(path: string, log: object, attached: Map<string, Buffer>): void {
  const json = Buffer.from(JSON.stringify({ log }, null, 2));
  explained(`write the HAR ${path}`, () => {
    if (isZip(path))
      return writeFileSync(path, zipping().zipSync({ 'har.har': json, ...Object.fromEntries(attached) }));
    for (const [name, bytes] of attached) writeFileSync(join(dirname(path), name), bytes);
    writeFileSync(path, json);
  });
}
