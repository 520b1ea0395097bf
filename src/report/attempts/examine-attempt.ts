// Reads an attempt's steps and its worker's notes for missing assertions, fixed sleeps, and what a retry did otherwise.
import type { TestCase, TestResult, TestStep } from '@playwright/test/reporter';
import { relative, sep } from 'node:path';
import { compareCourses } from './compare-courses';
import type { Findings, Sleep } from './findings';
import { workerNotesOf, type WorkerNotes } from './worker-notes';

const SLEEP = /^(?:waitForTimeout |driver\.sleep\()(\S+?)\)?$/;

export const isAllHook = ({ category, title }: TestStep): boolean =>
  category === 'hook' && /^(before|after)All hook$/.test(title);

export const hasFailedAttempt = (test: TestCase, { status }: TestResult): boolean =>
  status !== 'skipped' && status !== test.expectedStatus;

/** `beforeAll` and `afterAll` do not count: the runner files them under whichever test comes first or last in a shard. */
function hasAssertion(step: TestStep, notes?: WorkerNotes): boolean {
  const start = step.startTime.getTime();
  if (isAllHook(step)) return false;
  // A hook with a title of its own is known by its time.
  if (notes && step.parent?.category === 'hook' && (start + step.duration < notes.began || start > notes.ended))
    return false;
  // Older runners report `expect.poll` and `toPass` as plain steps.
  const isAssertion = step.category === 'expect' || /^expect\.(poll|toPass)\b/.test(step.title);
  return isAssertion || step.steps.some((inner) => hasAssertion(inner, notes));
}

const allSteps = (steps: TestStep[]): TestStep[] => steps.flatMap((step) => [step, ...allSteps(step.steps)]);

function sleepsOf({ steps }: TestResult, root: string): Sleep[] | undefined {
  const sleeps = new Map<string, Sleep>();
  for (const { title, location, duration, error } of allSteps(steps)) {
    const asked = SLEEP.exec(title)?.[1];
    // A sleep that never ended lost a `Promise.race`, and nothing waited for it.
    if (!asked || !location || duration < 0) continue;
    const place = `${relative(root, location.file).replaceAll(sep, '/')}:${location.line}`;
    const { times = 0, ms = 0 } = sleeps.get(place) ?? {};
    // The time that was asked for is the same in every run, unlike the measured one.
    const spent = error || !(Number(asked) >= 0) ? duration : Number(asked);
    sleeps.set(place, { place, times: times + 1, ms: ms + spent });
  }
  return sleeps.size ? [...sleeps.values()] : undefined;
}

/** `root` is the config's folder. */
export function examineAttempt(test: TestCase, result: TestResult, root: string): Findings {
  const notes = workerNotesOf(result);
  const isAsserted = notes?.checkedIdentity || result.steps.some((step) => hasAssertion(step, notes));
  const earlier = test.results.slice(0, test.results.indexOf(result));
  const failure = result.status === test.expectedStatus && earlier.findLast((one) => hasFailedAttempt(test, one));
  return {
    lacksAssertion: (result.status === 'passed' && !isAsserted) || undefined,
    sleeps: sleepsOf(result, root),
    differences: failure && notes?.course ? compareCourses(workerNotesOf(failure)?.course, notes.course) : undefined,
  };
}
