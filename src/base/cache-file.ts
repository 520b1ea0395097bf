// A file in the user's cache folder that only saves time. One that is missing, damaged or cannot be written is done without.
import { accessSync, constants, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { log } from './log';
import { platform } from './platform';
import { writeWhole } from './write-whole';

/** A checksum comes first. The rest stays aligned to eight bytes, as V8 wants its own data. */
const HEAD_BYTES = 8;
/** Nothing tells when a program has been removed, so its file goes by age. One that is still needed is written again. */
const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

export class CacheFile {
  private readonly folder: string;
  private readonly path: string;

  /** There is one file for each `key`. Its content is good only while `version` stays the same. */
  constructor(
    kind: string,
    key: string,
    private readonly version = '',
  ) {
    this.folder = join(platform.cacheFolder, kind);
    this.path = join(this.folder, crc32(key).toString(16));
  }

  read(): Buffer | undefined {
    try {
      const bytes = readFileSync(this.path);
      const content = bytes.subarray(HEAD_BYTES);
      return bytes.subarray(0, HEAD_BYTES).equals(this.headOf(content)) ? content : undefined;
    } catch (error) {
      return log.launch.dropped('a cache only saves time')(error);
    }
  }

  /** Worth asking before content is made at a cost. */
  isWritable(): boolean {
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      accessSync(this.folder, constants.W_OK);
      return true;
    } catch (error) {
      return !!log.launch.dropped('a cache only saves time')(error);
    }
  }

  write(makeContent: () => Buffer): void {
    if (!this.isWritable()) return;
    try {
      const content = makeContent();
      writeWhole(this.path, Buffer.concat([this.headOf(content), content]));
      for (const path of readdirSync(this.folder).map((name) => join(this.folder, name)))
        if (statSync(path).mtimeMs < Date.now() - KEPT_MS) rmSync(path, { recursive: true });
    } catch (error) {
      log.launch.dropped('a cache only saves time')(error);
    }
  }

  remove(): void {
    if (this.isWritable()) rmSync(this.path, { force: true });
  }

  private headOf(content: Buffer): Buffer {
    const head = Buffer.alloc(HEAD_BYTES);
    head.writeUInt32LE(crc32(this.version), 0);
    head.writeUInt32LE(crc32(content), 4);
    return head;
  }
}
