// A user's file as it is on disk. Its text keeps the line ends and the byte-order mark, so it can be written back.
import { decode, encode, encodingExists } from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { getBOMEncoding } from 'whatwg-encoding';
import { decodeText, type ReadOptions } from '../../base/decode-text';
import { FileError } from '../../errors';

export class SourceFile {
  readonly bytes: Buffer;
  readonly text: string;
  private readonly encoding: string;
  private starts?: number[];

  /** With `bytes`, it is a draft of the file, and the disk is not read. */
  constructor(
    readonly path: string,
    options?: ReadOptions,
    bytes?: Buffer,
  ) {
    try {
      this.bytes = bytes ?? readFileSync(path);
    } catch (cause) {
      throw new FileError(`Cannot read ${path}: ${(cause as Error).message}`, { cause });
    }
    const marked = getBOMEncoding(this.bytes);
    this.text = (marked ? '\uFEFF' : '') + decodeText(path, this.bytes, options);
    this.encoding = new TextDecoder(marked ?? options?.encoding).encoding;
  }

  /** Some code pages have two codes for one character, and writing such a file would change lines that nobody edited. */
  get isIntact(): boolean {
    return encodingExists(this.encoding) && this.encode(this.text).equals(this.bytes);
  }

  encode(text: string): Buffer {
    return encode(text, this.encoding, { addBOM: false });
  }

  /** A draft of this file with another text, in the same encoding. */
  withText(text: string): SourceFile {
    if (!this.isIntact || !this.canHold(text))
      throw new FileError(`${this.path} cannot be edited in ${this.encoding}. Save it as UTF-8.`);
    return new SourceFile(this.path, { encoding: this.encoding }, this.encode(text));
  }

  /** Whether the file's encoding has all of these characters. */
  canHold(text: string): boolean {
    return decode(this.encode(text), this.encoding, { stripBOM: false }) === text;
  }

  /** Counted from 1. */
  lineAt(offset: number): number {
    return this.lineStarts().findLastIndex((start) => start <= offset) + 1;
  }

  /** Both numbers count from 1. */
  offsetOf(line: number, column = 1): number {
    return (this.lineStarts()[line - 1] ?? this.text.length) + column - 1;
  }

  /** A line end as the file has them, and the indentation of the line that holds `offset`. */
  newLineAt(offset: number): string {
    const [indentation] = /^[ \t]*/.exec(this.text.slice(this.offsetOf(this.lineAt(offset)))) ?? [];
    return (this.text.includes('\r\n') ? '\r\n' : '\n') + indentation;
  }

  private lineStarts(): number[] {
    return (this.starts ??= [0, ...[...this.text.matchAll(/\r*\n|\r/g)].map((end) => end.index + end[0].length)]);
  }
}
