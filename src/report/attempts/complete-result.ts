// Adds the reporter's findings and the run's commit to the results that allure-playwright has written.
import type { TestCase, TestResult } from '@playwright/test/reporter';
import type { Revision } from '../flaky/revision';
import { CHANGES_LABEL, COMMIT_LABEL, parameter, type AllureResult } from '../results/result-files';
import { scrubData } from '../scrub';
import { examineAttempt } from './examine-attempt';
import { storeFindings, type QuarantineNote } from './findings';

interface RunFacts {
  /** The config's folder. */
  root: string;
  quarantine?: { noteOf(test: TestCase): QuarantineNote | undefined };
  revision?: Revision;
}

type Attempt = [TestResult, TestCase];

/** A result is known by its times. Two workers can have the same ones, and then the test's names decide. */
function takeAttempt(candidates: Attempt[], result: AllureResult): Attempt | undefined {
  const isSame = ([, test]: Attempt): boolean => {
    const [, project, ...titles] = test.titlePath();
    const isInProject = !project || project === parameter(result, 'Project');
    return isInProject && titles.every((title) => result.fullName?.includes(title.replaceAll('\\', '/')));
  };
  const at = candidates.length === 1 ? 0 : candidates.findIndex(isSame);
  return at < 0 ? undefined : candidates.splice(at, 1)[0];
}

export function resultCompleter(
  attempts: Map<TestResult, TestCase>,
  { root, quarantine, revision }: RunFacts,
): (result: AllureResult) => void {
  const byTime = new Map<string, Attempt[]>();
  for (const [attempt, test] of attempts) {
    const key = `${+attempt.startTime} ${+attempt.startTime + attempt.duration}`;
    byTime.set(key, [...(byTime.get(key) ?? []), [attempt, test]]);
  }
  return (result) => {
    const labels = { [COMMIT_LABEL]: revision?.commit, [CHANGES_LABEL]: revision?.changes };
    for (const [name, value] of Object.entries(labels)) if (value) (result.labels ??= []).push({ name, value });
    const [attempt, test] = takeAttempt(byTime.get(`${result.start} ${result.stop}`) ?? [], result) ?? [];
    if (attempt && test)
      storeFindings(
        result,
        scrubData({ ...examineAttempt(test, attempt, root), quarantine: quarantine?.noteOf(test) }),
      );
  };
}
