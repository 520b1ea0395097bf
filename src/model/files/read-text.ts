// Reads a data, locator or `.env` file.
import { readFileSync, statSync } from 'node:fs';
import { decodeText, zeroBytes, type ReadOptions } from '../../base/decode-text';
import { FileError } from '../../errors';

const MEGABYTE = 1024 * 1024;

/** The file's text without a byte-order mark, and with `\n` for each line end. */
export function readText(path: string, options: ReadOptions = {}, maxMegabytes = 10): string {
  const text = decodeText(path, readBytes(path, maxMegabytes), options);
  if (text.includes('\0')) throw zeroBytes(path, options);
  return text.replace(/\r{0,2}\n|\r/g, '\n');
}

function readBytes(path: string, maxMegabytes: number): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    if (stats.size > maxMegabytes * MEGABYTE) throw new Error(`it is larger than the limit of ${maxMegabytes} MB`);
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new FileError(`Cannot read ${path}: ${code === 'ENOENT' ? 'there is no such file' : message}.`);
  }
}
