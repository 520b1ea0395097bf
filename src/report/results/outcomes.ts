// Turns attempts into one outcome for each test and browser.
import { saveResult, type AllureResult, type ResultFile } from './result-files';

export type Status = 'passed' | 'flaky' | 'failed' | 'skipped';

export interface Outcome {
  /** The same in every run, and for every repetition of `--repeat-each`. */
  id: string;
  title: string;
  /** The name of the project. */
  browser: string;
  status: Status;
  /** Oldest first. */
  attempts: ResultFile[];
  /** The last attempt that failed. */
  failure?: ResultFile;
}

const hasFailed = ({ result }: ResultFile): boolean => result.status === 'failed' || result.status === 'broken';

const parameter = (result: AllureResult, name: string): string | undefined =>
  result.parameters?.find((candidate) => candidate.name === name)?.value;

function identity(result: AllureResult): string {
  const parameters = (result.parameters ?? []).filter(({ name, excluded }) => !excluded && name !== 'Repetition');
  const pairs = parameters.map(({ name, value }) => `${name}=${value}`).sort();
  return [result.testCaseId ?? result.fullName ?? result.name, ...pairs].join(' ');
}

/** `files` are oldest first. */
export function outcomesOf(files: ResultFile[]): Outcome[] {
  const outcomes = new Map<string, Outcome>();
  for (const file of files) {
    const { result } = file;
    const id = identity(result);
    const key = `${id} ${parameter(result, 'Repetition')}`;
    const browser = parameter(result, 'Project') ?? 'default';
    const title = result.fullName ?? result.name;
    const outcome: Outcome = outcomes.get(key) ?? { id, title, browser, status: 'skipped', attempts: [] };
    outcomes.set(key, outcome);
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
