// The `order` kind: a test passes only after another one, or only without it.
import type { Lab } from './lab';
import { shrink } from './shrink';
import type { Subject } from './subject';
import type { Pass } from './suite';
import type { Cause, Observation } from './types';

/** With more tests than this in a project, all of them run twice. */
const FEW_TESTS = 4;
/** Below this many runs, they are better spent on the other kinds. */
const RUNS_FOR_ORDER = 8;
/** The share of its runs that a test keeps for its own search, however often it is wanted before others. */
const OWN_SHARE = 0.4;

const CURES = {
  needs:
    'Let the test create what it needs, in a fixture or `beforeEach`. If the two really are one story, put them in `test.describe.serial`.',
  after: 'Give each test data of its own, or undo what the other test leaves behind in a fixture or `afterEach`.',
};

export async function runAlone(lab: Lab, subject: Subject, hasTrace = false): Promise<Observation | undefined> {
  const observation = await lab.run(subject, { after: [], hasTrace }, 'alone');
  if (observation) subject.plain.push(observation);
  subject.alone ??= observation;
  return observation;
}

/**
 * Pairs of passes in which each test runs after each later one at least once. For each bit of the tests' positions, those
 * that have it run first. That takes too many runs for many tests, which instead all run and then run again.
 */
export function reorderings<T>(all: T[]): [T[], T[]][] {
  if (all.length > FEW_TESTS) return [[all, all]];
  return [1, 2]
    .filter((bit) => bit < all.length)
    .map((bit) => [all.filter((_, index) => index & bit), all.filter((_, index) => !(index & bit))]);
}

/** Runs the tests after one another. Those that were not selected take part if they share a file with one that was. */
export async function runInOtherOrders(lab: Lab, selected: Subject[]): Promise<void> {
  if (lab.mostRuns < RUNS_FOR_ORDER) return;
  for (const project of new Set(selected.map(({ test }) => test.project))) {
    const all = lab.subjects.filter(({ test }) => test.project === project);
    const groups = all
      .filter((subject) => !all.some(({ serialBefore }) => serialBefore.includes(subject)))
      .map((last) => [...last.serialBefore, last]);
    const orders: Subject[][][][] = reorderings(groups);
    const hasRunInTurn = all.every(({ runs }) => runs > 0) || groups.length < 2 || groups.length > FEW_TESTS;
    for (const order of hasRunInTurn ? orders : [[groups], ...orders]) {
      if (all.some((subject) => lab.runsLeft(subject) < order.length)) break;
      const passes = order.map((some): Pass => new Map(some.flat().map((subject) => [subject, {}])));
      for (const observed of await lab.runPasses(passes, 'after other tests', { isOrdered: true }))
        for (const [subject, observation] of observed) subject.plain.push(observation);
    }
  }
}

function causeOf(subject: Subject, summary: string, after: Subject[], failure: Observation): Cause {
  const cure = summary.startsWith('needs') ? CURES.needs : CURES.after;
  return { kind: 'order', summary, cure, place: subject.test.location, experiment: { after }, failure };
}

function quoted(subject: Subject, { test }: Subject): string {
  const title = test.file === subject.test.file ? test.titles.join(' › ') : test.title;
  return `"${title}"${test.project === subject.test.project ? '' : ` in ${test.project}`}`;
}

/** For a server that outlives the runs: the test passed at first, and has failed ever since. */
export function lastingCause(subject: Subject): Cause | undefined {
  const { plain } = subject;
  const failures = plain.slice(plain.findIndex(({ hasPassed }) => !hasPassed));
  const [first] = failures;
  if (!first || !plain[0]?.hasPassed || failures.length < 4 || failures.some(({ hasPassed }) => hasPassed))
    return undefined;
  const others = first.before.filter((other) => other !== subject);
  const who = others.length
    ? others
        .map((other) => quoted(subject, other))
        .slice(-3)
        .join(' or ')
    : 'it';
  return causeOf(subject, `fails once ${who} has run, and in every run after that`, [], failures.at(-1) ?? first);
}

/** Many a test cannot run twice on one server. No ordinary run asks that of it, so it is only noted. */
async function dropSecondRunFailures(lab: Lab, subject: Subject): Promise<void> {
  const index = subject.plain.findIndex(({ hasPassed, before }) => !hasPassed && before.includes(subject));
  if (index < 0 || subject.plain.filter(({ hasPassed }) => !hasPassed).length > 1) return;
  if ((await lab.run(subject, { after: [subject] }, 'twice'))?.hasPassed !== false) return;
  if (!(await runAlone(lab, subject))?.hasPassed) return;
  subject.plain.splice(index, 1);
  subject.notes.add('It fails when it runs twice on the same server, as it would on a retry.');
}

export async function findOrderCause(lab: Lab, subject: Subject): Promise<Cause | undefined> {
  await dropSecondRunFailures(lab, subject);
  const passesAlone = subject.alone?.hasPassed;
  if (passesAlone === undefined) return undefined;
  const [differing] = subject.plain
    .filter(({ hasPassed, before }) => hasPassed !== passesAlone && before.length)
    .sort((a, b) => a.before.length - b.before.length);
  if (!differing) return undefined;

  const differs = async (after: Subject[], hasTrace = false): Promise<Observation | undefined> => {
    const observation = await lab.run(subject, { after, hasTrace }, 'after another test');
    return observation?.hasPassed === !passesAlone ? observation : undefined;
  };
  // Whatever ran before it with the same outcome as alone is less likely, and the nearest is the most likely.
  const cleared = subject.plain.flatMap(({ hasPassed, before }) => (hasPassed === passesAlone ? before : []));
  const suspects = differing.before
    .filter((other) => other !== subject && lab.runsLeft(other) > lab.mostRuns * OWN_SHARE)
    .reverse()
    .sort((a, b) => Number(cleared.includes(a)) - Number(cleared.includes(b)));
  const found = await shrink(suspects, differs, (all) => all.slice(0, 2));
  if (!found) return undefined;

  // A test that fails at random would seem to depend on anything, so both outcomes have to come again.
  const alone = await runAlone(lab, subject, !passesAlone);
  if (alone?.hasPassed !== passesAlone) return undefined;
  const canRepeat = [subject, ...found.parts].every((one) => lab.runsLeft(one) > 0);
  const again = canRepeat ? await differs(found.parts, passesAlone) : found.evidence;
  if (!again || (await runAlone(lab, subject))?.hasPassed === !passesAlone) return undefined;
  const who = found.parts.map((other) => quoted(subject, other)).join(' and ');
  return passesAlone
    ? causeOf(subject, `fails after ${who} has run`, found.parts, again)
    : causeOf(subject, `needs ${who} to run first`, [], alone);
}
