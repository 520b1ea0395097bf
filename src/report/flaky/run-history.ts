// The history of runs: one JSON file a run. Allure's own history keeps no retries, so it cannot tell a flake.
import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { readVersioned } from '../../base/stored-json';
import { writeAtomically } from '../../base/write-atomically';
import type { Outcome, Status } from '../results/outcomes';
import { CHANGES_LABEL, COMMIT_LABEL, filesIn, label } from '../results/result-files';

const VERSION = 1;
export const RUNS_KEPT = 50;
const ERROR_LENGTH = 200;
const STATUSES = ['passed', 'flaky', 'failed'];

export interface TestRecord {
  id: string;
  title: string;
  browser: string;
  /** The operating system. Releases before 0.3.0 did not record it. */
  system?: string;
  status: Exclude<Status, 'skipped'>;
  attempts: number;
  /** A digest of the first attempt's UUID. Records with the same one describe the same run. */
  result: string;
  error?: string;
  /** The commit that was tested, if it is known. Releases before 0.3.0 did not record it. */
  commit?: string;
  /** A digest of the changes that were not committed. */
  changes?: string;
}

export interface Run {
  version: number;
  start: string;
  tests: TestRecord[];
}

interface StoredRun extends Run {
  paths: string[];
}

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

const isRecord = ({ id, title, browser, status }: TestRecord): boolean =>
  [id, title, browser].every((text) => typeof text === 'string') && STATUSES.includes(status);

function readRun(path: string): StoredRun[] {
  const run = readVersioned<Run>(
    path,
    VERSION,
    ({ version, start, tests }) => version === VERSION && typeof start === 'string' && !!tests?.every(isRecord),
  );
  return run ? [{ ...run, paths: [path] }] : [];
}

/** Joins records that overlap: those of shards, and that of their merged report. Oldest first. */
function joinOverlapping(parts: StoredRun[]): StoredRun[] {
  const runs = new Set<StoredRun>();
  const runOf = new Map<string, StoredRun>();
  for (const part of parts) {
    const same = [...new Set(part.tests.flatMap(({ result }) => runOf.get(result) ?? [])), part];
    const byAttempts = same.flatMap(({ tests }) => tests).sort((a, b) => a.attempts - b.attempts);
    const run = {
      version: VERSION,
      start: same.map(({ start }) => start).sort()[0] ?? part.start,
      tests: [...new Map(byAttempts.map((test) => [test.result, test])).values()],
      paths: same.flatMap(({ paths }) => paths),
    };
    for (const old of same) runs.delete(old);
    for (const { result } of run.tests) runOf.set(result, run);
    runs.add(run);
  }
  return [...runs].sort((a, b) => a.start.localeCompare(b.start));
}

const storedRuns = (folder: string): StoredRun[] => filesIn(join(folder, 'runs'), '.json').flatMap(readRun);

/** Oldest first. */
export function readRuns(folder: string): Run[] {
  return joinOverlapping(storedRuns(folder));
}

function recordOf({ id, title, browser, system, status, attempts, failure }: Outcome): TestRecord[] {
  if (status === 'skipped') return [];
  const error = failure?.result.statusDetails?.message?.trim().split('\n')[0]?.slice(0, ERROR_LENGTH);
  const first = attempts[0]?.result;
  const result = digest(first?.uuid ?? '');
  const [commit, changes] = [COMMIT_LABEL, CHANGES_LABEL].map((name) => first && label(first, name));
  return [
    {
      id: digest(id),
      title,
      browser,
      system: system || undefined,
      status,
      attempts: attempts.length,
      result,
      error,
      commit,
      changes,
    },
  ];
}

/** Adds a run, or completes it if a part is there. Recording the same results again changes nothing. */
export function recordRun(folder: string, outcomes: Outcome[]): void {
  const tests = outcomes.flatMap(recordOf);
  if (!tests.length) return;
  const start = new Date(outcomes[0]?.attempts[0]?.result.start ?? 0).toISOString();
  // The file is named after its content, so that shards can write concurrently without a lock.
  const path = join(folder, 'runs', `${start.replace(/\W/g, '')}-${digest(JSON.stringify(tests))}.json`);
  const runs = joinOverlapping([...storedRuns(folder), { version: VERSION, start, tests, paths: [path] }]);
  const { paths, ...run } = runs.find(({ paths }) => paths.includes(path)) as StoredRun;
  writeAtomically(path, JSON.stringify(run));
  const obsolete = [
    ...paths.filter((other) => other !== path),
    ...runs.slice(0, -RUNS_KEPT).flatMap((old) => old.paths),
  ];
  for (const old of obsolete) rmSync(old, { force: true });
}

/** Records each run apart, if several used one results folder at the same time. */
export function recordRuns(folder: string, outcomes: Outcome[]): void {
  for (const run of new Set(outcomes.map((outcome) => outcome.run)))
    recordRun(
      folder,
      outcomes.filter((outcome) => outcome.run === run),
    );
}
