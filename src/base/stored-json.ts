// Reads the JSON files that a run leaves behind. `writeAtomically` writes them.
import { readFileSync } from 'node:fs';
import { DrivewrightError } from '../errors';
import { decodeText } from './decode-text';
import { log } from './log';
import { warn } from './warn';

type Check<T> = (data: Partial<T>) => boolean;

/** Returns undefined for a missing file. A damaged one is skipped with a warning, so the others can be used. */
export function readStored<T>(path: string, isValid: Check<T>): T | undefined {
  try {
    const data = JSON.parse(decodeText(path, readFileSync(path))) as T;
    if (isValid(data)) return data;
  } catch (error) {
    // Another shard may remove a file between our listing and our reading.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    log.api.dropped('the warning names the damaged file')(error);
  }
  warn(`${path} is damaged and was left out.`);
  return undefined;
}

/** Like `readStored`, but it refuses a file whose `version` is above `newest`, so that nothing overwrites it. */
export function readVersioned<T extends { version: number }>(
  path: string,
  newest: number,
  isValid: Check<T>,
): T | undefined {
  const data = readStored<T>(path, (found) => (found.version ?? 0) > newest || isValid(found));
  if (data && data.version > newest) {
    throw new DrivewrightError(
      `${path} has format version ${data.version}, and this Drivewright reads version ${newest}. Upgrade Drivewright.`,
    );
  }
  return data;
}
