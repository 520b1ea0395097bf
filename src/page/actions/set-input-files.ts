import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { DrivewrightError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import type { Call } from '../call/call';
import { attempt, operate } from '../engine/operate';
import { NotYet, retry } from '../retry';

export interface FilePayload {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export type InputFiles = string | FilePayload | readonly string[] | readonly FilePayload[];

const MOST_IN_MEMORY = 50 * 1024 * 1024;

export async function setInputFiles(call: Call, steps: Step[], given: InputFiles): Promise<void> {
  const items = [given].flat();
  const paths = items.filter((item) => typeof item === 'string');
  if (!paths.length) return fromMemory(call, steps, items as FilePayload[]);
  if (paths.length < items.length) throw new DrivewrightError('File paths cannot be mixed with buffers');

  const found = await Promise.all(
    paths.map((path) =>
      stat(path).catch((error: Error) => {
        throw new DrivewrightError(`cannot read ${resolve(path)}: ${error.message}`);
      }),
    ),
  );
  const folder = found.some((entry) => entry.isDirectory());
  await retry(call, async () => {
    const input = await attempt(call, steps, 'setFiles', { count: paths.length, folder });
    if (input instanceof NotYet) return input;
    return call.tab.session.wire.setFiles(
      input.place.frame,
      input.refs[0] ?? '',
      paths.map((path) => resolve(path)),
    );
  });
}

async function fromMemory(call: Call, steps: Step[], payloads: FilePayload[]): Promise<void> {
  if (!payloads.every((payload) => Buffer.isBuffer(payload?.buffer))) {
    throw new DrivewrightError('expected a path, or an object with name, mimeType and buffer');
  }
  if (payloads.reduce((total, { buffer }) => total + buffer.length, 0) > MOST_IN_MEMORY) {
    throw new DrivewrightError('buffers are limited to 50 MB in all; write the data to a file and pass its path');
  }
  const files = payloads.map(({ name, mimeType, buffer }) => ({ name, mimeType, base64: buffer.toString('base64') }));
  await operate(call, steps, 'setFiles', { count: files.length, files });
}
