import { lookup } from 'mrmime';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { DrivewrightError, UnsupportedError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { attempt } from '../engine/operate';
import { NotYet, retry } from '../calls/retry';

export interface FilePayload {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export type InputFiles = string | FilePayload | readonly string[] | readonly FilePayload[];

const MOST_IN_MEMORY = 50 * 1024 * 1024;

interface CheckedFiles {
  count: number;
  paths: string[];
  folder?: boolean;
  /** Set when the files come from memory, or there are none. */
  files?: { name: string; mimeType: string; base64: string }[];
}

export async function checkedFiles(given: InputFiles): Promise<CheckedFiles> {
  const items = [given].flat();
  const count = items.length;
  const paths = items.filter((item) => typeof item === 'string').map((path) => resolve(path));
  if (!paths.length) return { count, paths, files: fromMemory(items as FilePayload[]) };
  if (paths.length < count) throw new DrivewrightError('File paths cannot be mixed with buffers');

  const found = await Promise.all(
    paths.map((path) =>
      stat(path).catch((error: Error) => {
        throw new DrivewrightError(`cannot read ${path}: ${error.message}`);
      }),
    ),
  );
  return { count, paths, folder: found.some((entry) => entry.isDirectory()) };
}

export async function setInputFiles(call: Call, steps: Step[], given: InputFiles): Promise<void> {
  const { paths, ...args } = await checkedFiles(given);
  if (args.folder && call.page.connection.traits.takesNoFolders)
    throw new UnsupportedError(`Uploading a directory in ${call.page.browser.session.label}`, 'Use Chrome or Edge.');
  await retry(call, async () => {
    const input = await attempt(call, steps, 'setFiles', args);
    if (input instanceof NotYet || args.files) return input;
    return call.page.connection.setFiles(input.place.frame.ref, input.refs[0] ?? '', paths);
  });
}

function fromMemory(payloads: FilePayload[]): CheckedFiles['files'] {
  if (!payloads.every((payload) => Buffer.isBuffer(payload?.buffer))) {
    throw new DrivewrightError('expected a path, or an object with name, mimeType and buffer');
  }
  if (payloads.reduce((total, { buffer }) => total + buffer.length, 0) > MOST_IN_MEMORY) {
    throw new DrivewrightError('buffers are limited to 50 MB in all; write the data to a file and pass its path');
  }
  return payloads.map(({ name, mimeType, buffer }) => ({
    name,
    mimeType: mimeType || (lookup(name) ?? 'application/octet-stream'),
    base64: buffer.toString('base64'),
  }));
}
