// The files that a trace's events refer to: bodies and images.
import { createHash, randomUUID } from 'node:crypto';
import type { Entries } from './zip';

/** A file keeps its name each time a live trace is written. */
const names = new WeakMap<Buffer, { name: string; hash: string }>();

export class Resources {
  private readonly byHash = new Map<string, string>();

  constructor(private readonly entries: Entries) {}

  /** Stores a file under a random name. The format expects a SHA-1, but that would let a body's password be guessed. */
  add(bytes: Buffer, extension: string): string {
    const known = names.get(bytes) ?? {
      name: `${randomUUID()}.${extension}`,
      hash: createHash('sha1').update(bytes).digest('hex'),
    };
    names.set(bytes, known);
    const name = this.byHash.get(known.hash) ?? known.name;
    this.byHash.set(known.hash, name);
    this.entries.set(`resources/${name}`, bytes);
    return name;
  }
}
