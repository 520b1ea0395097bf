// The last pass over the results that this process wrote, once every secret of the run is known.
import type { TestResult } from '@playwright/test/reporter';
import { stripVTControlCharacters } from 'node:util';
import { scrubData, scrubFile } from '../scrub';
import { redactTitle } from '../../base/secrets';
import { markFlaky, outcomesOf } from './outcomes';
import {
  attachmentsOf,
  filesIn,
  label,
  readResults,
  RUN_LABEL,
  saveResult,
  type AllureResult,
  type AllureStep,
} from './result-files';

/** Renames the runner's `Expect "toBeVisible"` steps to include their locator. A custom message is kept. */
function nameAssertions(step: AllureStep): void {
  step.steps?.forEach(nameAssertions);
  const [assertion, ...others] = step.parameters ?? [];
  if (assertion?.name !== 'assertion' || others.length || !step.name.startsWith('Expect "')) return;
  step.name = step.name.startsWith('Expect "soft ') ? assertion.value.replace('(', '.soft(') : assertion.value;
  step.parameters = [];
}

/** Allure gets only a test's first error. After a timeout, add the second, which names the call that was waiting. */
function addWaitingCall({ statusDetails: details }: AllureResult, { errors }: TestResult): void {
  const next = stripVTControlCharacters(errors[1]?.message ?? '');
  if (details?.message && !details.message.includes(next)) details.message += `\n\n${next}`;
}

/** `complete` adds what only the reporter knows to a result. It has to redact that itself. */
export function finishResults(
  folder: string,
  run: string,
  attempts: TestResult[],
  complete?: (result: AllureResult) => void,
): void {
  // Other runs may be writing here too. If allure-playwright has not taken our label, a result is known by its start.
  const starts = new Set<unknown>(attempts.map(({ startTime }) => +startTime));
  const isOwn = (result: AllureResult): boolean =>
    label(result, RUN_LABEL) ? label(result, RUN_LABEL) === run : starts.has(result.start);
  const files = readResults([folder]).filter(({ result }) => isOwn(result));
  const cutShort = attempts.filter(({ status }) => status === 'interrupted' || status === 'timedOut');
  for (const file of files) {
    const { result } = file;
    const attempt = cutShort.find(
      ({ startTime, duration }) => +startTime === result.start && +startTime + duration === result.stop,
    );
    if (attempt?.status === 'timedOut') addWaitingCall(result, attempt);
    if (attempt?.status === 'interrupted') {
      Object.assign(result, { status: 'skipped', statusDetails: { message: 'The run stopped during this test.' } });
    }
    for (const { path, name, type } of attachmentsOf(file)) scrubFile(path, name, type);
    result.steps?.forEach(nameAssertions);
    const { name, fullName, titlePath, labels, ...rest } = result;
    file.result = { ...scrubData(rest), ...scrubData({ name, fullName, titlePath, labels }, redactTitle) };
    complete?.(file.result);
    saveResult(file);
  }
  markFlaky(outcomesOf(files));
  for (const path of filesIn(folder, '-globals.json')) scrubFile(path, 'globals');
}
