// The course of a repair: try the failed tests, plan changes, verify them, and go round again for what that turns up.
import { showSite } from '../../memory/show';
import { readMemory } from '../../memory/store';
import type { Break } from '../../memory/types';
import type { ListedTest } from '../child-run/types';
import { textOf } from '../source/edit-call';
import type { Patch } from '../source/patch';
import { isOutcomeOf, type LastRun } from './last-run';
import { brokenLinksOf, planChanges, type BrokenLink, type Change } from './plan';
import { firstLine, keyInAnyProject, oncePerTest, showTest, type Suite } from './suite';
import { hasPassed, Trials } from './trials';
import { UserFinder } from './users';
import { patchOf, Verifier } from './verifier';

const MOST_ROUNDS = 4;

export class Repair {
  readonly trials: Trials;
  readonly links: BrokenLink[] = [];
  /** The tests that failed in the last run, and are here too. */
  readonly failed: Set<ListedTest>;
  changes: Change[] = [];
  /** Why a change does not count. Those without an entry are verified. */
  readonly objections = new Map<Change, string>();
  private readonly users: UserFinder;
  private readonly verifier: Verifier;
  private readonly rejected = new Set<string>();

  constructor(
    readonly suite: Suite,
    readonly lastRun: LastRun,
    historyDir: string,
  ) {
    this.trials = new Trials(suite, { historyDir, known: lastRun.breaks });
    this.users = new UserFinder(suite, readMemory(historyDir));
    this.verifier = new Verifier(suite, this.users);
    this.failed = new Set([
      ...lastRun.breaks.flatMap(({ test }) => suite.find(test) ?? []),
      ...lastRun.failures.flatMap((outcome) => suite.tests.find((test) => isOutcomeOf(outcome, test)) ?? []),
    ]);
  }

  /** The patch of the changes that were verified. */
  async run(): Promise<Patch> {
    const broken = this.brokenTests();
    let untried = oncePerTest(broken);
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      if (untried.length) await this.tryOut(untried);
      this.changes = planChanges(this.links, this.rejected);
      const hopeful = this.changes.filter((change) => !this.objectionBeforeRun(change));
      await this.verify(
        this.changes,
        hopeful.flatMap((change) => this.testsFor(change)),
      );
      // A locator may have broken in one browser alone, or in a test that was not tried yet.
      const doubtful = [...broken, ...hopeful.flatMap((change) => this.testsFor(change))];
      untried = oncePerTest([...new Set(doubtful)].filter((test) => this.isWorthTrial(test)));
      if (!untried.length && !this.rejectFaultyOptions(hopeful)) break;
    }
    await this.settle();
    return patchOf(this.verified);
  }

  get verified(): Change[] {
    return this.changes.filter((change) => !this.objections.has(change));
  }

  /** Whether the test has passed with just those changes that the patch has for it. */
  isRepaired(test: ListedTest): boolean {
    return this.verifier.hasRun(test, this.verified) && hasPassed(this.verifier.resultOf(test));
  }

  /** What the test last failed with. */
  errorOf(test: ListedTest): string | undefined {
    const results = [this.verifier.resultOf(test), this.trials.byTest.get(test)?.result];
    return results.flatMap((result) => result?.errors ?? [])[0];
  }

  /** The chosen tests that met a broken locator, and those that such a failure kept from running. */
  private brokenTests(): ListedTest[] {
    const { suite } = this;
    const broken = new Set(this.lastRun.breaks.flatMap(({ test }) => suite.find(test) ?? []));
    const keptFromRunning = new Set(
      [...broken].flatMap(({ project, file }) => {
        const [projects, isSerial] = [suite.withDependents([project]), suite.isSerial(file)];
        return suite.tests.filter((test) =>
          test.project === project ? isSerial && test.file === file : projects.has(test.project),
        );
      }),
    );
    return suite.tests.filter((test) => suite.chosen.has(test) && (broken.has(test) || keptFromRunning.has(test)));
  }

  private async tryOut(tests: ListedTest[]): Promise<void> {
    const breaks = await this.trials.run(tests, (test) => !this.failed.has(test));
    this.links.push(...breaks.flatMap((broken) => brokenLinksOf(broken, this.suite.sources, this.users.uses)));
  }

  private async verify(changes: Change[], tests: ListedTest[]): Promise<void> {
    const gotThrough = (own: ListedTest): boolean =>
      hasPassed(this.trials.byTest.get(own)?.result) && !this.blockerOf(own);
    const mayPass = (test: ListedTest): boolean => !this.failed.has(test) || this.trialsOf(test).some(gotThrough);
    await this.verifier.run(changes, [...new Set(tests)], mayPass);
  }

  /** The same test in each project in which it was tried. */
  private trialsOf(test: ListedTest): ListedTest[] {
    return [...this.trials.byTest.keys()].filter((other) => keyInAnyProject(other) === keyInAnyProject(test));
  }

  /** A trial in a second browser can only tell something new if the first one got through. */
  private isWorthTrial(test: ListedTest): boolean {
    const [result, others] = [this.verifier.resultOf(test), this.trialsOf(test)];
    if (others.includes(test) || (result && result.status === result.expectedStatus)) return false;
    if (!result) return others.length > 0 && others.every((other) => this.trials.passesAsItIs(other));
    return others.every((other) => hasPassed(this.verifier.resultOf(other)) || this.trials.passesAsItIs(other));
  }

  /** The last run's breaks that the change is for. */
  private lastBreaksOf(change: Change): Break[] {
    return this.lastRun.breaks.filter(({ links, test }) =>
      links.some((link) => this.users.alters(change, link, [test])),
    );
  }

  /** Each test that uses the change, in the projects of the last run. One that is in none of them runs in its first. */
  private testsFor(change: Change): ListedTest[] {
    const { certain, possible } = this.users.of(change);
    for (const { test } of this.lastBreaksOf(change)) certain.add(keyInAnyProject(test));
    const users = this.suite.tests.filter((test) =>
      [certain, possible].some((keys) => keys.has(keyInAnyProject(test))),
    );
    const projects = this.suite.withDependents([...this.failed].map(({ project }) => project));
    const inLastRun = users.filter(({ project }) => projects.has(project) || this.lastRun.projects.has(project));
    return [...new Set([...inLastRun, ...oncePerTest([...inLastRun, ...users])])];
  }

  /** A break of the test that no change mends, so that the test cannot pass. */
  private blockerOf(test: ListedTest): Break | undefined {
    const isMended = (link: BrokenLink): boolean => this.changes.some(({ links }) => links.includes(link));
    const left = this.links.find((link) => this.suite.find(link.broken.test) === test && !isMended(link));
    return left?.broken ?? this.trials.deadEndOf(test);
  }

  private usesForCertain(test: ListedTest, change: Change): boolean {
    return this.users.of(change).certain.has(keyInAnyProject(test));
  }

  /** What is known to stand in the change's way, so that its tests need not run. */
  private objectionBeforeRun(change: Change): string | undefined {
    const { suite } = this;
    const names = new Set(suite.listing.projects.map(({ name }) => name));
    const absent = this.lastBreaksOf(change).find(({ test }) => !names.has(test.project));
    if (absent && !suite.runner.projects.length)
      return `It broke in the project "${absent.test.project}", which this config lacks. Name others with --project.`;
    const idle = this.users.idleCopyOf(change, this.changes);
    if (idle) {
      const place = idle.site ? ` at ${showSite(idle.site)}` : '';
      return `The test also has ${idle.code}${place}, which would then pass by finding nothing. Change both yourself.`;
    }
    for (const test of this.testsFor(change).filter((one) => this.usesForCertain(one, change))) {
      const blocker = this.blockerOf(test);
      if (blocker) return `${showTest(test)} uses it, and still fails at ${blocker.locator}.`;
    }
    return undefined;
  }

  private objectionAfterRun(change: Change): string | undefined {
    for (const test of this.testsFor(change)) {
      const result = this.verifier.resultOf(test);
      const hasToPass =
        this.failed.has(test) || change.links.some(({ broken }) => this.suite.find(broken.test) === test);
      if (hasPassed(result) || (!hasToPass && result && result.status === result.expectedStatus)) continue;
      // A test that fails without the change too, and never met the locator, says nothing about it.
      const failsAnyway = this.trialsOf(test).some((own) => !this.trials.passesAsItIs(own));
      if (failsAnyway && !this.usesForCertain(test, change)) continue;
      const error = firstLine(result?.errors[0]);
      return `${showTest(test)} ${error ? `fails with it: ${error}` : 'did not run, or was skipped.'}`;
    }
    return undefined;
  }

  /** A test that got through its trial, and fails on the patch, faults the way a change is written. Says if any was. */
  private rejectFaultyOptions(changes: Change[]): boolean {
    const faulty = changes.filter((change) =>
      this.testsFor(change).some((test) => {
        const [error] = this.verifier.resultOf(test)?.errors ?? [];
        if (!error || !hasPassed(this.trials.byTest.get(test)?.result)) return false;
        const isNamed = change.finders.some((finder) => firstLine(error).includes(textOf(finder) ?? finder.by));
        return isNamed || (this.trials.passesAsItIs(test) && this.usesForCertain(test, change));
      }),
    );
    const hasOther = ({ key, links: [link] }: Change): boolean =>
      planChanges(this.links, new Set([...this.rejected, key])).some(({ links }) => link && links.includes(link));
    const replaceable = faulty.filter(hasOther);
    for (const { key } of replaceable) this.rejected.add(key);
    return replaceable.length > 0;
  }

  /** Drops the changes that are not verified, and makes sure that the rest break no passing test without them. */
  private async settle(): Promise<void> {
    for (const change of this.changes) {
      const objection = this.objectionBeforeRun(change) ?? this.objectionAfterRun(change);
      if (objection) this.objections.set(change, objection);
    }
    const passesToday = (test: ListedTest): boolean =>
      !this.failed.has(test) && this.trialsOf(test).every((own) => this.trials.passesAsItIs(own));
    for (let count = this.changes.length; count > this.verified.length;) {
      const { verified } = this;
      count = verified.length;
      await this.verify(verified, verified.flatMap((change) => this.testsFor(change)).filter(passesToday));
      for (const change of verified) {
        const objection = this.objectionAfterRun(change);
        if (objection) this.objections.set(change, objection);
      }
    }
  }
}
