// Keeps this run's record in the results folder, and detects other runs that are using the folder.
import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { log } from '../../base/log';
import { writeAtomically } from '../../base/write-atomically';
import { warn } from '../../base/warn';
import { RUN_LABEL, SYSTEM_LABEL } from './result-files';
import {
  liesWhereWritten,
  placeOf,
  RECORD_SUFFIX,
  RECORD_VERSION,
  recordsIn,
  type RunPlan,
  type RunRecord,
  type StoredRecord,
} from './run-record';
import { systemName } from './systems';

/** A run touches its record this often. A process id would not do: it may be reused, or on another machine. */
const HEARTBEAT_MS = 3000;
const SILENCE_MS = 60_000;

const modified = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function hasProcess(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function isRunning(record: StoredRecord): boolean {
  if (record.status !== 'running' || Date.now() - modified(record.path) > SILENCE_MS) return false;
  return !liesWhereWritten(record) || (record.pid !== process.pid && hasProcess(record.pid));
}

export class OwnRun {
  readonly record: RunRecord;
  private readonly path: string;
  private heartbeat?: NodeJS.Timeout;

  constructor(
    private readonly folder: string,
    plan: RunPlan,
  ) {
    const [id, start] = [randomUUID(), Date.now()];
    this.path = join(folder, id + RECORD_SUFFIX);
    this.record = {
      version: RECORD_VERSION,
      id,
      system: systemName(process.platform),
      place: placeOf(folder),
      pid: process.pid,
      start,
      since: start,
      beside: [],
      status: 'running',
      ...plan,
    };
  }

  /** `clear` has to remove earlier runs' files, except those for which `isInUse` returns true. */
  begin(clear: (isInUse: (path: string) => boolean) => void): void {
    // allure-playwright adds a label to each result for every ALLURE_LABEL_* variable.
    process.env[`ALLURE_LABEL_${RUN_LABEL}`] = this.record.id;
    process.env[`ALLURE_LABEL_${SYSTEM_LABEL}`] = this.record.system;
    // Write our record before reading the others, so that of two runs that start together, at least one sees the other.
    this.save();
    const running = this.others().filter(isRunning);
    const since = (this.record.since = Math.min(this.record.start, ...running.map((other) => other.since)));
    const records = [this.path, ...running.map(({ path }) => path)];
    clear((path) => records.includes(path) || modified(path) >= since);
    this.noteOthers();
    this.heartbeat = setInterval(() => {
      utimes(this.path, new Date(), new Date()).catch(log.api.dropped('the end of the run writes the record again'));
    }, HEARTBEAT_MS).unref();
  }

  end(status: RunRecord['status']): void {
    clearInterval(this.heartbeat);
    this.record.status = status;
    this.noteOthers();
  }

  private others(): StoredRecord[] {
    return recordsIn(this.folder).filter(({ id }) => id !== this.record.id);
  }

  private noteOthers(): void {
    const { shard, beside } = this.record;
    const isOwnShard = ({ shard: other }: RunRecord): boolean =>
      !!shard && other?.total === shard.total && other.current !== shard.current;
    const found = this.others().filter((other) => !isOwnShard(other) && !beside.includes(other.id));
    if (found.length && !beside.length) {
      warn(
        `Another run shares ${this.folder} with this one. The results of both are kept, and a report shows both. ` +
          "To keep runs apart, give each its own `resultsDir` in allure-playwright's options, and its own --output.",
      );
    }
    beside.push(...found.map(({ id }) => id));
    this.save();
  }

  private save(): void {
    writeAtomically(this.path, JSON.stringify(this.record));
  }
}
