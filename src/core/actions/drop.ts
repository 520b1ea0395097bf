import { lookup } from 'mrmime';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { DrivewrightError } from '../../errors';
import type { FileData, Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { attempt } from '../engine/operate';
import { withInput, type Aimed } from '../input/send-input';
import { NotYet, retry } from '../calls/retry';
import { Aimer } from './aim';
import type { CheckOptions } from './options';
import { checkedFiles, type InputFiles } from './set-input-files';

export interface DropPayload {
  files?: InputFiles;
  /** Text by MIME type, such as `text/plain`. */
  data?: Record<string, string>;
}

async function fromDisk(path: string): Promise<FileData> {
  return {
    name: basename(path),
    mimeType: lookup(path) ?? 'application/octet-stream',
    base64: await readFile(path, 'base64'),
  };
}

export async function drop(call: Call, steps: Step[], payload: DropPayload, { position }: CheckOptions): Promise<void> {
  const data = payload?.data ?? {};
  const { count, folder, paths, files: inMemory } = await checkedFiles(payload?.files ?? []);
  if (!count && !Object.keys(data).length)
    throw new DrivewrightError('there is nothing to drop: give `files` or `data`');
  if (folder) throw new DrivewrightError('a directory cannot be dropped; give its files');
  const files = inMemory ?? (await Promise.all(paths.map(fromDisk)));
  const aimer = new Aimer(call, steps, { position });
  await retry(call, async () => {
    const aimed = (await withInput(call, () => aimer.aim())) as Aimed | NotYet;
    return aimed instanceof NotYet ? aimed : attempt(call, steps, 'drop', { point: aimed.spot.local, data, files });
  });
}
