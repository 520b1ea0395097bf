import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { platform } from './platform';

/** Writes so that a reader, or a run that is killed, finds the old file or the new one and never a part. */
export function writeAtomically(path: string, content: string | Buffer): void {
  const draft = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, content);
    platform.replaceFile(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
