// A whole diagnosis: the selected tests as they are, then alone and in other orders, then each one's search.
import { counted } from '../../base/counted';
import { DrivewrightError } from '../../errors';
import { PlanFolder } from '../../runner/provoke/plan';
import { runChild, type ChildRun } from '../child-run/run-child';
import type { ListedTest, Listing } from '../child-run/types';
import { Lab } from './lab';
import { runAlone, runInOtherOrders } from './order';
import { Search } from './search';
import { keyOf, type Subject } from './subject';
import { listFiles, requireNoErrors, sharedArguments, subjectsOf, type Session } from './suite';

/** A set-up or teardown project runs whenever the tests that need it do, so it is not provoked. */
function isSetUp({ project }: ListedTest, { projects, tests }: Listing): boolean {
  const running = projects.filter(({ name }) => tests.some((test) => test.project === name));
  return running.some(({ dependencies, teardown }) => dependencies.includes(project) || teardown === project);
}

async function runAsTheyAre(session: Session, folder: PlanFolder, mostRuns: number): Promise<ChildRun> {
  const { runner } = session;
  let [ended, total] = [0, 0];
  const run = await runChild({
    ...session,
    args: [...sharedArguments(runner), ...runner.projects, ...runner.filters, '--repeat-each=1'],
    env: folder.variables,
    onBegin({ length }) {
      total = length;
      if (!length) return;
      console.error(
        `Each test runs up to ${counted(mostRuns, 'time')}, with all its side effects, and the other tests of its file run too.` +
          `\nRun 1, as they are: ${counted(length, 'test')}`,
      );
    },
    onResult: ({ test, status }) => console.error(`  ${++ended}/${total} ${test.title}: ${status}`),
  });
  return requireNoErrors(run);
}

/** Resolves to the tests that ran, each with its verdict. */
export async function runDiagnosis(session: Session, mostRuns: number): Promise<Subject[]> {
  const { filters } = session.runner;
  const folder = PlanFolder.create(session.scratch, {});
  const first = await runAsTheyAre(session, folder, mostRuns);
  if (!first.tests.length) {
    // A pull request need not change any test.
    if (filters.some((filter) => /^--(only-changed|shard)/.test(filter))) return [];
    throw new DrivewrightError(`No tests were found${filters.length ? ` for ${filters.join(' ')}` : ''}.`);
  }

  const chosen = first.tests.filter((test) => !isSetUp(test, first));
  const listing = filters.length && mostRuns > 1 ? await listFiles(session, chosen) : first;
  const subjects = subjectsOf(listing);
  const everyTest = new Map(subjects.map((subject) => [subject, {}]));
  const [observed = new Map<Subject, never>()] = new Lab(session, subjects, mostRuns).observe(first, folder.records, [
    everyTest,
  ]);
  const own = subjects.filter(({ test }) => !isSetUp(test, first));
  for (const [subject, observation] of observed) {
    // The selection may have cut a serial group in two, and a failure then says nothing about the test.
    if (!observation.hasPassed && subject.serialBefore.some((other) => !observed.has(other))) continue;
    subject.plain.push({ ...observation, before: observation.before.filter((other) => own.includes(other)) });
  }
  const brokenSetUp = subjects.filter((subject) => !own.includes(subject) && subject.verdict === 'broken');
  const selected = own.filter((subject) => observed.has(subject));
  const skipped = chosen.filter((test) => !selected.some(({ key }) => key === keyOf(test)));
  if (skipped.length) console.error(`Leaving out ${counted(skipped.length, 'test')} that did not run.`);
  if (!selected.length && !brokenSetUp.length) throw new DrivewrightError('All of the selected tests were skipped.');

  const lab = new Lab(session, own, mostRuns);
  // One run of a whole serial group is the run alone of each of its tests.
  const lasts = selected.filter((subject) => !selected.some(({ serialBefore }) => serialBefore.includes(subject)));
  if (lasts.length === 1) for (const subject of selected) subject.alone = subject.plain[0];
  await lab.drive(lasts.filter(({ alone }) => !alone).map((subject) => runAlone(lab, subject)));
  await runInOtherOrders(lab, selected);
  await lab.drive(selected.map((subject) => new Search(lab, subject).run()));
  return [...brokenSetUp, ...selected];
}
