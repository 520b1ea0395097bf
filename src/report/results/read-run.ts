import { outcomesOf, type Outcome } from './outcomes';
import { label, readOutlines, RUN_LABEL } from './result-files';
import { readRunErrors, type RunError } from './run-errors';
import { readRecords, type StoredRecord } from './run-record';

export interface ResultSource {
  /** Folders of Allure results. Several are merged. */
  results: string[];
  /** The ids of runs in those folders to leave out. */
  without?: string[];
}

export interface RunResults {
  outcomes: Outcome[];
  errors: RunError[];
  records: StoredRecord[];
  /** The runs that shared a folder at the same time. The results of one are never retries of another's. */
  overlapping: Set<string>;
}

export function readRun({ results, without = [] }: ResultSource): RunResults {
  const records = readRecords(results).filter(({ id }) => !without.includes(id));
  const files = readOutlines(results).filter(({ result }) => !without.includes(label(result, RUN_LABEL) ?? ''));
  const present = new Set(records.map(({ id }) => id));
  const overlapping = new Set(
    records.flatMap(({ id, beside }) => beside.filter((other) => present.has(other)).flatMap((other) => [id, other])),
  );
  return { outcomes: outcomesOf(files, overlapping), errors: readRunErrors(results, without), records, overlapping };
}
