// What each `playwright test` command says of itself in the results folder, so that a report can tell what is missing.
import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { dirname, resolve } from 'node:path';
import { readStored, readVersioned } from '../../base/stored-json';
import type { EntryState } from '../quarantine/entry-problems';
import { filesIn } from './result-files';

export const RECORD_VERSION = 1;
export const RECORD_SUFFIX = '.drivewright-run';

export interface Shard {
  current: number;
  total: number;
}

export interface RunPlan {
  shard: Shard | null;
  /** The config's projects, less those that only prepare others. `selected` is false for one that `--project` left out. */
  projects: { name: string; selected: boolean }[];
  tests: number;
}

export interface RunRecord extends RunPlan {
  version: number;
  id: string;
  /** The runner's operating system. */
  system: string;
  /** A digest of the machine and the folder that the run wrote to. */
  place: string;
  pid: number;
  start: number;
  /** Files older than this belong to neither this run nor one beside it. */
  since: number;
  /** The ids of other runs that used the folder at the same time. Shards of this run are not among them. */
  beside: string[];
  /** What became of each entry of the quarantine file. */
  quarantine?: EntryState[];
  status: 'running' | 'passed' | 'failed' | 'timedout' | 'interrupted';
}

export interface StoredRecord extends RunRecord {
  path: string;
}

export const placeOf = (folder: string): string =>
  createHash('sha256')
    .update(`${hostname()} ${resolve(folder)}`)
    .digest('hex')
    .slice(0, 16);

/** False for results that were collected from other jobs. */
export const liesWhereWritten = ({ place, path }: StoredRecord): boolean => place === placeOf(dirname(path));

const isRecord = ({ id, projects, beside }: Partial<RunRecord>): boolean =>
  typeof id === 'string' && Array.isArray(projects) && Array.isArray(beside);

function readAll(folder: string, read: (path: string) => RunRecord | undefined): StoredRecord[] {
  return filesIn(folder, RECORD_SUFFIX).flatMap((path) => {
    const record = read(path);
    return record ? [{ ...record, path }] : [];
  });
}

/** Records of any version, since a new run only has to clear them away. */
export const recordsIn = (folder: string): StoredRecord[] =>
  readAll(folder, (path) =>
    readStored<RunRecord>(path, (found) => (found.version ?? 0) > RECORD_VERSION || isRecord(found)),
  );

/** Oldest first. A record that is in two folders counts once. */
export function readRecords(folders: string[]): StoredRecord[] {
  const records = folders.flatMap((folder) => readAll(folder, (path) => readVersioned(path, RECORD_VERSION, isRecord)));
  return [...new Map(records.map((record) => [record.id, record])).values()].sort((a, b) => a.start - b.start);
}
