// Turns attempts into one outcome for each test, browser and operating system.
import { label, parameter, RUN_LABEL, saveResult, type AllureResult, type ResultFile } from './result-files';
import { systemFinder } from './systems';

export type Status = 'passed' | 'flaky' | 'failed' | 'skipped';

export interface Outcome {
  /** Identifies a test in one project. It is the same in every run, on every system and for every repetition. */
  id: string;
  /** Identifies the test across projects. */
  test: string;
  title: string;
  /** The name of the project. */
  browser: string;
  /** The operating system, or '' if the results do not say. */
  system: string;
  /** The id of its run, if that shared a results folder with another run. */
  run?: string;
  /** Numbers the duplicates, from 2, if such runs ran the same test in the same browser. */
  copy?: number;
  status: Status;
  /** Oldest first. */
  attempts: ResultFile[];
  /** The last attempt that failed. */
  failure?: ResultFile;
}

export const hasFailed = ({ result }: ResultFile): boolean => result.status === 'failed' || result.status === 'broken';

const testOf = (result: AllureResult): string => result.testCaseId ?? result.fullName ?? result.name;

function identity(result: AllureResult): string {
  const parameters = (result.parameters ?? []).filter(({ name, excluded }) => !excluded && name !== 'Repetition');
  const pairs = parameters.map(({ name, value }) => `${name}=${value}`).sort();
  return [testOf(result), ...pairs].join(' ');
}

/** `files` are oldest first. `overlapping` are the ids of runs whose results are never retries of another's. */
export function outcomesOf(files: ResultFile[], overlapping = new Set<string>()): Outcome[] {
  const systemOf = systemFinder(files);
  const outcomes = new Map<string, Outcome>();
  const copies = new Map<string, number>();
  for (const file of files) {
    const { result } = file;
    const [id, system, ownRun = ''] = [identity(result), systemOf(file), label(result, RUN_LABEL)];
    const run = overlapping.has(ownRun) ? ownRun : undefined;
    const slot = `${id} ${parameter(result, 'Repetition')} ${system}`;
    let outcome = outcomes.get(`${slot} ${run}`);
    if (!outcome) {
      const copy = (copies.get(slot) ?? 0) + 1;
      const browser = parameter(result, 'Project') ?? 'default';
      const names = { id, test: testOf(result), title: result.fullName ?? result.name, browser, system };
      outcome = { ...names, run, copy: copy > 1 ? copy : undefined, status: 'skipped', attempts: [] };
      copies.set(slot, copy);
      outcomes.set(`${slot} ${run}`, outcome);
    }
    outcome.attempts.push(file);
    if (hasFailed(file)) Object.assign(outcome, { status: 'failed', failure: file });
    else if (result.status === 'passed') outcome.status = outcome.failure ? 'flaky' : 'passed';
  }
  return [...outcomes.values()];
}

/** Allure shows a test that passed on a retry as passed, unless its result says otherwise. */
export function markFlaky(outcomes: Outcome[]): void {
  for (const { status, attempts } of outcomes) {
    const last = attempts.at(-1);
    if (status !== 'flaky' || !last || last.result.statusDetails?.flaky) continue;
    last.result.statusDetails = { ...last.result.statusDetails, flaky: true };
    saveResult(last);
  }
}
