// The last pass over the results that this process wrote, once every secret of the run is known.
import type { TestResult } from '@playwright/test/reporter';
import { scrubData, scrubFile } from '../scrub';
import { markFlaky, outcomesOf } from './outcomes';
import { attachmentsOf, filesIn, readResults, saveResult } from './result-files';

export function finishResults(folder: string, attempts: TestResult[]): void {
  // Other shards may be writing here too. An attempt's start time tells which files are ours.
  const ours = new Set(attempts.map(({ startTime }) => startTime.getTime()));
  const interrupted = attempts.filter(({ status }) => status === 'interrupted');
  const files = readResults([folder]).filter(({ result }) => ours.has(result.start));
  for (const file of files) {
    const { result } = file;
    const before = JSON.stringify(result);
    if (interrupted.some(({ startTime, duration }) => +startTime + duration === result.stop)) {
      Object.assign(result, { status: 'skipped', statusDetails: { message: 'The run stopped during this test.' } });
    }
    for (const { path, name, type } of attachmentsOf(file)) scrubFile(path, name, type);
    if (JSON.stringify(scrubData(result)) !== before) saveResult(file);
  }
  markFlaky(outcomesOf(files));
  for (const path of filesIn(folder, '-globals.json')) scrubFile(path, 'globals');
}
