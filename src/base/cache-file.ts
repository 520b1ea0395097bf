// A file in the user's cache folder that only saves time. One that is missing, damaged or cannot be written is done without.
import { accessSync, constants, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { log } from './log';
import { platform } from './platform';
import { writeAtomically } from './write-atomically';

/** A checksum comes first. The rest stays aligned to eight bytes, as V8 wants its own data. */
const HEAD_BYTES = 8;
/** Nothing tells when a program has been removed, so its file goes by age. One that is still needed is written again. */
const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    return log.launch.dropped('a cache only saves time')(error);
  }
}

export class CacheFile {
  /** There is one file for each `key`. Its content is good only while `version` stays the same. */
  constructor(
    private readonly kind: string,
    private readonly key: string,
    private readonly version = '',
  ) {}

  read(): Buffer | undefined {
    const bytes = attempt(() => readFileSync(this.path));
    const content = bytes?.subarray(HEAD_BYTES);
    return content && bytes?.subarray(0, HEAD_BYTES).equals(this.headOf(content)) ? content : undefined;
  }

  /** Worth asking before content is made at a cost. */
  isWritable(): boolean {
    return !!attempt(() => {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      accessSync(this.folder, constants.W_OK);
      return true;
    });
  }

  write(makeContent: () => Buffer): void {
    if (!this.isWritable()) return;
    attempt(() => {
      const content = makeContent();
      writeAtomically(this.path, Buffer.concat([this.headOf(content), content]));
      for (const path of readdirSync(this.folder).map((name) => join(this.folder, name)))
        if (statSync(path).mtimeMs < Date.now() - KEPT_MS) rmSync(path);
    });
  }

  remove(): void {
    attempt(() => rmSync(this.path, { force: true }));
  }

  /** It throws for a user without a home, as in some containers. */
  private get folder(): string {
    return join(platform.cacheFolder, this.kind);
  }

  private get path(): string {
    return join(this.folder, crc32(this.key).toString(16));
  }

  private headOf(content: Buffer): Buffer {
    const head = Buffer.alloc(HEAD_BYTES);
    head.writeUInt32LE(crc32(this.version), 0);
    head.writeUInt32LE(crc32(content), 4);
    return head;
  }
}
