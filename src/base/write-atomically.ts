import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { platform } from './platform';

/** Writes a temporary file and renames it, so that nobody sees a partial file, even if this process is killed. */
export function writeAtomically(path: string, content: string | Buffer, mode?: number): void {
  // The dot hides it from UI mode, which reads each trace file whose name begins with a test's id.
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, content, { mode });
    platform.replaceFile(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
