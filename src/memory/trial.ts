// The folder through which `repair` asks for a trial run, and its workers answer.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { filesEndingIn, readJsonLines } from './stored-file';
import type { Break, TrialResult } from './types';

export const TRIAL_VARIABLE = 'DRIVEWRIGHT_REPAIR_TRIAL';

const REQUEST = 'request.json';
const ANSWERS = '.trial.jsonl';

export interface TrialRequest {
  historyDir: string;
  /** The breaks of the last run. Each has waited out its timeout there, so the trial does not wait long for it. */
  known?: Break[];
}

/** Returns the environment that makes a run a trial. */
export function startTrial(folder: string, { historyDir, known }: TrialRequest): Record<string, string> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, REQUEST), JSON.stringify({ historyDir: resolve(historyDir), known }));
  return { [TRIAL_VARIABLE]: resolve(folder) };
}

export const readTrialRequest = (folder: string): TrialRequest =>
  JSON.parse(readFileSync(join(folder, REQUEST), 'utf8')) as TrialRequest;

export function answerTrial(folder: string, result: TrialResult): void {
  appendFileSync(join(folder, process.pid + ANSWERS), `${JSON.stringify(result)}\n`);
}

/** One result for each test that has run. */
export const readTrial = (folder: string): TrialResult[] =>
  filesEndingIn(ANSWERS, folder).flatMap((path) => readJsonLines<TrialResult>(path));
