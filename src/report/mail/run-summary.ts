// The content that the HTML and text forms of the mail share: the matrix, and the full errors.
import { existsSync, statSync } from 'node:fs';
import { redact, shorten } from '../../base/secrets';
import type { Outcome } from '../results/outcomes';
import { attachmentsOf } from '../results/result-files';
import type { Column } from '../summary/columns';
import { shownStatus, type Matrix, type ShownStatus } from '../summary/matrix';

const TESTS_LISTED = 20;
const ERROR_LENGTH = 1500;
const SCREENSHOTS_BYTES = 4e6;

export interface ListedTest {
  name: string;
  error: string;
  screenshot?: { cid: string; path: string };
}

export interface Section {
  heading: string;
  tests: ListedTest[];
  /** How many more there are than the message lists. */
  omitted: number;
}

export interface RunSummary {
  matrix: Matrix;
  sections: Section[];
}

const errorText = (error = ''): string => shorten(redact(error).trim(), ERROR_LENGTH);

function section(heading: string, tests: ListedTest[]): Section[] {
  const omitted = Math.max(0, tests.length - TESTS_LISTED);
  return tests.length ? [{ heading, tests: tests.slice(0, TESTS_LISTED), omitted }] : [];
}

function listed({ title, browser, failure }: Outcome): ListedTest {
  return { name: `[${browser}] ${title}`, error: errorText(failure?.result.statusDetails?.message) };
}

/** Failures get their screenshots until the message would grow too large for a mail server. */
function withScreenshots(failed: Outcome[]): ListedTest[] {
  let room = SCREENSHOTS_BYTES;
  return failed.map((outcome, index) => {
    const attachments = outcome.failure ? attachmentsOf(outcome.failure) : [];
    const path = attachments.findLast(({ name, type }) => name === 'screenshot' && type === 'image/png')?.path;
    if (!path || !existsSync(path) || statSync(path).size > room) return listed(outcome);
    room -= statSync(path).size;
    return { ...listed(outcome), screenshot: { cid: `screenshot-${index + 1}@drivewright`, path } };
  });
}

export function summarise(columns: Column[], matrix: Matrix): RunSummary {
  const outcomes = columns.flatMap(({ name, outcomes: own }) => own.map((outcome) => ({ ...outcome, browser: name })));
  const having = (status: ShownStatus): Outcome[] =>
    outcomes.filter((outcome) => shownStatus(outcome) === status).sort((a, b) => a.title.localeCompare(b.title, 'en'));
  const errors = matrix.errors.map((message) => ({ name: 'Outside any test', error: errorText(message) }));
  return {
    matrix,
    sections: [
      ...section('Errors of the run', errors),
      ...section('Failed tests', withScreenshots(having('failed'))),
      ...section('Flaky tests (passed on retry)', having('flaky').map(listed)),
      ...section('Quarantined tests that failed', having('quarantined').map(listed)),
    ],
  };
}
