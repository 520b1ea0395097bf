// The runner charges a test with what fails around it too: `beforeAll`, `afterAll`, a worker's fixtures, a crash.
import type { TestResult, TestStep } from '@playwright/test/reporter';
import { isAllHook } from '../attempts/examine-attempt';
import { workerNotesOf } from '../attempts/worker-notes';

const NO_BROWSER = /^(BrowserNotFoundError|SessionError: Cannot start)\b/;

const failedHooks = (root?: TestStep): TestStep[] =>
  root?.steps.filter(({ category, error }) => category === 'hook' && error) ?? [];

/** What failed outside the test in a failed attempt, or undefined if nothing did. In doubt it names something. */
export function failureOutsideTest(result: TestResult): string | undefined {
  const [before, after, cleanup] = ['Before Hooks', 'After Hooks', 'Worker Cleanup'].map((name) =>
    result.steps.find(({ category, title }) => category === 'hook' && title === name),
  );
  if (result.status === 'interrupted') return 'it was interrupted';
  const hasCrashed = result.errors.some(({ message }) => message?.includes('worker process exited unexpectedly'));
  if (hasCrashed || !after || after.duration < 0) return 'its worker ended, or could not run it';
  if (result.errors.some(({ message = '' }) => NO_BROWSER.test(message))) return 'its browser did not start';
  if (cleanup?.error) return "its worker's teardown failed";
  const allHook = [...failedHooks(before), ...failedHooks(after)].find(isAllHook);
  if (allHook) return `its ${allHook.title} failed`;

  // A step does not tell the kind of a hook that has a title, or the scope of a fixture. The worker's notes do.
  const notes = workerNotesOf(result);
  const isEachHook = ({ title }: TestStep): boolean => /^(before|after)Each hook$/.test(title);
  if (notes ? notes.errorsBefore : before?.error && !failedHooks(before).some(isEachHook))
    return 'something failed before it began, such as a beforeAll hook';
  const hasOtherHookFailed = !failedHooks(after).every(isEachHook);
  // After a timeout, the call that was cut off may fail late.
  const hasLaterError = notes
    ? result.errors.length > notes.errorsAtEnd && (result.status !== 'timedOut' || hasOtherHookFailed)
    : hasOtherHookFailed;
  return hasLaterError ? 'something failed after it had ended, such as an afterAll hook' : undefined;
}
