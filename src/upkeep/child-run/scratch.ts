// The frame of a command that runs tests: a temporary folder, and an orderly end on Ctrl+C.
import { mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { requireWritable } from '../../base/folders';
import { platform } from '../../base/platform';
import { removeAfterExit } from '../../base/remove-after-exit';
import { DrivewrightError } from '../../errors';

/** The user stopped the command, so it exits with 130. */
export class Interrupted extends DrivewrightError {}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** `signal` aborts with `Interrupted` on Ctrl+C. The folder is removed afterwards, even if this process is killed. */
export async function withScratch<T>(
  work: (scratch: string, signal: AbortSignal) => Promise<T>,
  parent = tmpdir(),
): Promise<T> {
  requireWritable('temporary', parent);
  mkdirSync(parent, { recursive: true });
  // Node reports a module under its real path, and macOS's temporary folder is behind a link.
  const scratch = realpathSync(mkdtempSync(join(parent, 'drivewright-')));
  const stopWatching = removeAfterExit(scratch);
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new Interrupted('Interrupted. No file was changed.'));
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    return await work(scratch, controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
    platform.removeFolder(scratch);
    stopWatching();
  }
}
