// Transfers uploads and downloads between this machine and the browser, which may run on a Grid's node.
import { copyFile, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, win32 } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../base/log';
import { DrivewrightError, UnsupportedError } from '../errors';
import type { Transport } from './transport';

const LISTING_MS = 5000;
const POLL_MS = 50;

const hasManagedDownloads = ({ capabilities }: Transport): boolean => !!capabilities['se:downloadsEnabled'];

/** Paths that the browser can read: these, or on a Grid the paths of copies sent to its node. */
export async function pathsForBrowser(transport: Transport, paths: string[]): Promise<string[]> {
  if (transport.isLocal) return paths;
  const { zipSync } = await import('fflate');
  const copies: string[] = [];
  for (const path of paths) {
    const file = Buffer.from(zipSync({ [basename(path)]: await readFile(path) })).toString('base64');
    copies.push(await transport.send<string>('POST', '/se/file', { file }));
  }
  return copies;
}

/** Moves a finished download from the browser's folder, or from the Grid's node, to `target`. */
export async function takeFile(transport: Transport, source: string, target: string): Promise<void> {
  if (transport.isLocal) {
    return rename(source, target).catch((error: unknown) => {
      log.api.dropped('a file on another disk can be copied')(error);
      return copyFile(source, target).then(() => rm(source));
    });
  }
  if (!hasManagedDownloads(transport)) {
    throw new UnsupportedError(
      'Reading a download from a Grid without managed downloads',
      'Start its nodes with `--enable-managed-downloads true`.',
    );
  }
  // The node may run another operating system, and `win32.basename` accepts both separators.
  const name = win32.basename(source);
  const end = performance.now() + LISTING_MS;
  while (!(await transport.send<{ names: string[] }>('GET', '/se/files')).names.includes(name)) {
    if (performance.now() > end) throw new DrivewrightError(`The Grid does not list the download ${name}`);
    await delay(POLL_MS);
  }
  const { contents } = await transport.send<{ contents: string }>('POST', '/se/files', { name });
  const { unzipSync } = await import('fflate');
  await writeFile(target, Object.values(unzipSync(Buffer.from(contents, 'base64')))[0] ?? '');
}

export async function clearNodeFiles(transport: Transport): Promise<void> {
  if (hasManagedDownloads(transport)) await transport.send('DELETE', '/se/files');
}
