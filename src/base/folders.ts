// The folders that a run has to write to, and what the user is told when one is full or cannot be written.
import { accessSync, constants, mkdirSync, mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { FileError } from '../errors';

const CAUSES: Record<string, string> = {
  ENOSPC: 'its disk is full',
  EDQUOT: "this user's disk quota is used up",
  EROFS: 'it is read-only',
  EACCES: 'this user has no permission',
  EPERM: 'this user has no permission',
  EEXIST: 'a file has its name',
  ENOTDIR: 'its path leads through a file',
  ENOENT: 'it does not exist',
};

const REMEDIES = {
  temporary: 'set TMPDIR (TEMP on Windows) to another folder',
  output: "set the config's `outputDir` to another folder",
};

type FolderKind = keyof typeof REMEDIES;

/** A new Firefox profile takes 30 MB before the first page loads. */
const NEEDED_MB = 50;

/** On Node 20, a recursive `mkdir` reports ENOENT for any cause. The nearest existing folder gives the real one. */
function codeOf(folder: string, { code = '' }: NodeJS.ErrnoException): string {
  if (code !== 'ENOENT') return code;
  try {
    accessSync(folder, constants.W_OK);
    return code;
  } catch (error) {
    return dirname(folder) === folder ? code : codeOf(dirname(folder), error as Error);
  }
}

/** Turns a file system error into one that names the folder, the cause and the remedy. Others are returned as is. */
export function folderError(kind: FolderKind, folder: string, error: Error): Error {
  const code = codeOf(folder, error);
  const cause = CAUSES[code];
  if (!cause) return error;
  return new FileError(
    `Cannot write to the ${kind} folder ${folder}: ${cause} (${code}). Correct that, or ${REMEDIES[kind]}.`,
  );
}

export function writingTo<T>(kind: FolderKind, folder: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw folderError(kind, folder, error as Error);
  }
}

/** Creating a folder can succeed on a full disk, so one byte is written into it as a check. */
function makeFolderIn(kind: FolderKind, parent: string, prefix: string): string {
  return writingTo(kind, parent, () => {
    mkdirSync(parent, { recursive: true });
    const folder = mkdtempSync(join(parent, prefix));
    try {
      writeFileSync(join(folder, 'probe'), '.');
      rmSync(join(folder, 'probe'));
    } catch (error) {
      rmSync(folder, { recursive: true, force: true });
      throw error;
    }
    return folder;
  });
}

export const makeTempFolder = (prefix: string, root = tmpdir()): string => makeFolderIn('temporary', root, prefix);

export function requireWritable(kind: FolderKind, folder: string): void {
  rmSync(makeFolderIn(kind, folder, '.drivewright-probe-'), { recursive: true });
}

/** The runner compiles into the temporary folder unless PWTEST_CACHE_DIR is set, and fails obscurely if it cannot. */
export function requireRunnerCache(): void {
  if (!process.env.PWTEST_CACHE_DIR) requireWritable('temporary', tmpdir());
}

/** A browser that runs out of space does not say so: it fails to start, crashes or loses what it stores. */
export function lowSpaceWarning(temporaryFolder: string): string | undefined {
  const { bavail, bsize, blocks } = statfsSync(temporaryFolder);
  const free = Math.floor((bavail * bsize) / 2 ** 20);
  // A file system without a size, such as ramfs, reports no blocks at all.
  if (!blocks || free >= NEEDED_MB) return undefined;
  return `The temporary folder ${temporaryFolder} is nearly full, with ${free} MB free. Free some space, or ${REMEDIES.temporary}.`;
}
