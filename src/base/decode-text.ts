// The one place where the bytes of a user's file become text.
import type * as WhatwgEncoding from 'whatwg-encoding';
import { FileError } from '../errors';

/** How a data, locator or `.env` file is read. */
export interface ReadOptions {
  /**
   * The encoding of a file that has no byte-order mark, such as `'windows-1252'`, `'gbk'`, `'shift_jis'` or
   * `'utf-16le'`. Default: UTF-8.
   */
  encoding?: string;
}

/** The number of the line that holds `offset`, counted from 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/**
 * Decodes by the byte-order mark, or else by `encoding`, or else as UTF-8, and drops the mark. Pass `options` only if
 * the user has a way to give them, since the errors then advise it.
 */
export function decodeText(path: string, bytes: Uint8Array, options?: ReadOptions): string {
  // The library is loaded on first use, since its encoding tables are slow to load and many suites read no data.
  const { getBOMEncoding } = require('whatwg-encoding') as typeof WhatwgEncoding;
  const encoding = getBOMEncoding(bytes) ?? options?.encoding ?? 'utf-8';
  let text: string;
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Without `stream`, some releases of Node read Windows-1252 as Latin-1 and lose € and curly quotes.
    text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw invalidBytes(path, bytes, encoding, options);
    throw new FileError(`Cannot read ${path}: '${encoding}' is not an encoding. Use a name such as 'windows-1252'.`, {
      cause,
    });
  }
  // A minified script may have a zero byte in a string, but no text starts with one.
  if (text.slice(0, 2).includes('\0')) throw zeroBytes(path, options);
  // A tool that does not know the mark keeps it as text, and then adds its own.
  return text.replace(/^\uFEFF+/, '');
}

const advice = (example: string, options?: ReadOptions): string =>
  `Save it as UTF-8${options ? `, or name its encoding, as in { encoding: '${example}' }` : ''}.`;

export function zeroBytes(path: string, options?: ReadOptions): FileError {
  return new FileError(
    `${path} holds zero bytes, so it is UTF-16 without a byte-order mark, UTF-32, or not a text file. ` +
      advice('utf-16le', options),
  );
}

function invalidBytes(path: string, bytes: Uint8Array, encoding: string, options?: ReadOptions): FileError {
  const decoder = new TextDecoder(encoding);
  const lossy = decoder.decode(bytes);
  if (lossy.includes('\0')) return zeroBytes(path, options);
  const place = `${path}:${lineAt(lossy, lossy.indexOf('\uFFFD'))}`;
  if (decoder.encoding !== 'utf-8') return new FileError(`${place}: this is not valid ${encoding} text.`);
  return new FileError(
    `${place}: this is not UTF-8. The file seems to be in a legacy code page such as Windows-1252, GBK or ` +
      `Shift_JIS. ${advice('windows-1252', options)}`,
  );
}
