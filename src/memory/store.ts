// The memory on disk, and the file in a run's results that carries it and the broken locators from CI.
import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../base/write-atomically';
import { Memory, testKey } from './memory';
import { pack, Packer, unpack, type Packed } from './pack';
import { filesEndingIn, readStored, VERSION } from './stored-file';
import type { Break, RememberedTest } from './types';

export const MOST_BYTES = 10_000_000;
export const RESULTS_SUFFIX = '.drivewright-locators';

const folderIn = (historyDir: string): string => join(historyDir, 'locators');

/** The newest record of each test, newest first. */
function newest(tests: RememberedTest[]): RememberedTest[] {
  const oldestFirst = tests.toSorted((a, b) => a.time - b.time);
  return [...new Map(oldestFirst.map((one) => [testKey(one.test), one])).values()].sort((a, b) => b.time - a.time);
}

const testsIn = (path: string): RememberedTest[] => readStored(path, (packed: Packed) => unpack([packed])) ?? [];

/** The tests in the folder, and the files that they came from. */
function readFolder(historyDir: string): { tests: RememberedTest[]; paths: string[] } {
  const read = new Map<string, RememberedTest[]>();
  // A shard that ends now writes its merged file before it removes the old ones, so a second listing has that file.
  for (;;) {
    const unread = filesEndingIn('.json', folderIn(historyDir)).filter((path) => !read.has(path));
    if (!unread.length) return { tests: [...read.values()].flat(), paths: [...read.keys()] };
    for (const path of unread) read.set(path, testsIn(path));
  }
}

/** It is empty if there is none yet. */
export const readMemory = (historyDir: string): Memory => new Memory(newest(readFolder(historyDir).tests));

/** Adds tests to the memory. Above `mostBytes`, those that passed longest ago are forgotten. */
export function remember(historyDir: string, added: RememberedTest[], mostBytes = MOST_BYTES): void {
  if (!added.length) return;
  const { tests, paths } = readFolder(historyDir);
  const all = newest([...tests, ...added]);
  const packer = new Packer();
  const firstTooMany = all.findIndex((test) => {
    packer.add(test);
    return packer.bytes > mostBytes - 100;
  });
  const json = JSON.stringify({
    version: VERSION,
    ...(firstTooMany < 0 ? packer.take() : pack(all.slice(0, firstTooMany))),
  });
  // A name that follows from the content lets shards write side by side, with no lock. The next writer joins their files.
  const path = join(folderIn(historyDir), `${createHash('sha256').update(json).digest('hex').slice(0, 16)}.json`);
  writeAtomically(path, json);
  for (const old of paths) if (old !== path) rmSync(old, { force: true });
}

/** `tests` are those that passed, and what was remembered of those that failed. */
export function writeResults(folder: string, runId: string, tests: RememberedTest[], breaks: Break[]): void {
  if (tests.length || breaks.length)
    writeAtomically(join(folder, runId + RESULTS_SUFFIX), JSON.stringify({ version: VERSION, breaks, ...pack(tests) }));
}

const resultFiles = (folders: string[]): string[] => folders.flatMap((folder) => filesEndingIn(RESULTS_SUFFIX, folder));

/** The broken locators of the tests that failed in the end. */
export const readBreaks = (resultFolders: string[]): Break[] =>
  resultFiles(resultFolders).flatMap(
    (path) => readStored(path, ({ breaks }: { breaks: Break[] }) => [...breaks]) ?? [],
  );

/** Adds what the runs in these folders remembered, which may have been on other machines. */
export function absorbResults(resultFolders: string[], historyDir: string): void {
  remember(historyDir, resultFiles(resultFolders).flatMap(testsIn));
}
