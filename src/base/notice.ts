// Prints a notice once for each run, however many workers and tests raise it.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from './log';
import { redact } from './secrets';

const given = new Set<string>();
let sharedFolder: string | undefined;

/** Makes the runner and its workers record their notices in one folder, so that none is printed twice. */
export function shareNotices(outputDir: string, runnerPid: number): void {
  sharedFolder = join(outputDir, `.notices-${runnerPid}`);
}

function isFirstInRun(topic: string): boolean {
  if (!sharedFolder) return true;
  try {
    mkdirSync(sharedFolder, { recursive: true });
    writeFileSync(join(sharedFolder, createHash('sha256').update(topic).digest('hex')), '', { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    log.api.dropped('a notice may as well be given twice')(error);
  }
  return true;
}

/** Prints `message`, unless the run has had a notice on the same `topic`. */
export function notice(message: string, topic = message): void {
  if (given.has(topic)) return;
  given.add(topic);
  if (isFirstInRun(topic)) console.error(`drivewright: ${redact(message)}`);
}
