// Where a recording is written: into the runner's trace, beside the live one of UI mode, or as a trace of its own.
import type { TestInfo } from '@playwright/test';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../base/write-atomically';
import type { Recording } from '../recording';
import { entriesOf } from './events';
import { readRunnerPart, withoutAllureMessages } from './runner-steps';
import { scrubEntries } from './scrub';
import { readZip, writeZip } from './zip';

/** If this throws, the runner's trace is as it was. */
export function addToRunnerTrace(path: string, recording: Recording): void {
  const theirs = readZip(readFileSync(path));
  const steps = theirs.get('test.trace')?.toString() ?? '';
  const runner = readRunnerPart(steps, recording);
  theirs.set('test.trace', Buffer.from(withoutAllureMessages(steps)));
  // Our entries go first: the viewer takes the browser's name from the first trace, and that of `request` has none.
  const entries = new Map([...entriesOf(recording, 'drivewright', runner), ...theirs]);
  scrubEntries(entries);
  writeAtomically(path, writeZip(entries));
}

/** While a test runs, UI mode reads each file in the worker's folder whose name begins with the test's id. */
export function writeLiveTrace({ project, workerIndex, testId }: TestInfo, recording: Recording): void {
  const folder = join(project.outputDir, `.playwright-artifacts-${workerIndex}`, 'traces');
  const theirs = join(folder, `${testId}-test.trace`);
  if (!existsSync(theirs)) return;
  const text = readFileSync(theirs, 'utf8');
  const runner = readRunnerPart(text.slice(0, text.lastIndexOf('\n')), recording);
  const entries = entriesOf(recording, `${testId}-drivewright`, runner);
  for (const name of entries.keys()) {
    if (name.startsWith('resources/') && existsSync(join(folder, name))) entries.delete(name);
  }
  scrubEntries(entries);
  for (const [name, content] of entries) writeAtomically(join(folder, name), content);
}

export function writeOwnTrace(path: string, recording: Recording, withSources: boolean): void {
  const entries = entriesOf(recording, 'trace');
  for (const file of new Set(withSources ? recording.calls.map(({ location }) => location?.file) : [])) {
    if (!file || !existsSync(file)) continue;
    entries.set(`resources/src@${createHash('sha1').update(file).digest('hex')}.txt`, readFileSync(file));
  }
  scrubEntries(entries);
  writeAtomically(path, writeZip(entries));
}
