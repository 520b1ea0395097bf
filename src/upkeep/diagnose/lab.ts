// Runs experiments. Starting the runner and a browser costs seconds, so the experiments of many tests share one run.
import { counted } from '../../base/counted';
import type { Environment } from '../../runner/provoke/plan';
import type { RunRecord } from '../../runner/provoke/run-record';
import { runChild, type ChildRun } from '../child-run/run-child';
import { keyOf, type Subject } from './subject';
import { passesFor, planRun, requireNoErrors, type Pass, type Session } from './suite';
import type { Experiment, Observation } from './types';

interface Request {
  subject: Subject;
  experiment: Experiment;
  purpose: string;
  resolve(observation?: Observation): void;
  /** How often it did not get to run, because an earlier test of its serial group had failed. */
  misses: number;
}

interface RunOptions extends Pick<Experiment, 'environment' | 'hasTrace'> {
  isOrdered?: boolean;
}

const MOST_MISSES = 3;

export class Lab {
  private requests: Request[] = [];
  private childRuns = 1;

  constructor(
    private readonly session: Session,
    /** In the runner's order. */
    readonly subjects: Subject[],
    readonly mostRuns: number,
  ) {}

  /** How many more times a test may run. */
  runsLeft(subject: Subject): number {
    return this.mostRuns - Math.max(...[subject, ...subject.serialBefore].map(({ runs }) => runs));
  }

  /** Resolves to undefined if the test has no runs left, or did not run. It needs `drive` to be running. */
  run(subject: Subject, experiment: Experiment, purpose: string): Promise<Observation | undefined> {
    return new Promise((resolve) => this.requests.push({ subject, experiment, purpose, resolve, misses: 0 }));
  }

  /** Serves searches until all are over. They wait for nothing else, so after one turn each has made its next request. */
  async drive(searches: Promise<unknown>[]): Promise<void> {
    const all = Promise.all(searches);
    for (;;) {
      await Promise.race([new Promise(setImmediate), all]);
      if (!this.requests.length) return void (await all);
      await this.serve(this.takeBatch());
    }
  }

  /** The observations of each pass. */
  async runPasses(passes: Pass[], purpose: string, options: RunOptions): Promise<Map<Subject, Observation>[]> {
    const subjects = [...new Set(passes.flatMap((pass) => [...pass.keys()]))];
    const who = subjects.length === 1 ? subjects[0]?.name : counted(subjects.length, 'test');
    console.error(`Run ${++this.childRuns}, ${purpose}: ${who}`);
    const { folder, args, ...planned } = planRun(this.session, passes, options.environment);
    const own = [...(options.isOrdered ? ['--workers=1'] : []), `--trace=${options.hasTrace ? 'on' : 'off'}`];
    const start = (): Promise<ChildRun> => runChild({ ...this.session, ...planned, args: [...args, ...own] });
    const hasNotStarted = ({ errors, results }: ChildRun): boolean => errors.length > 0 && !results.length;
    let run = await start();
    // The last run's server may still have held its port.
    if (hasNotStarted(run)) run = await start();
    // Otherwise tests that were never provoked would be called stable.
    if (hasNotStarted(run) && !options.environment) requireNoErrors(run);
    if (hasNotStarted(run))
      for (const { notes } of subjects)
        notes.add(`The run did not start${showEnvironment(options.environment)}: ${run.errors[0]?.split('\n')[0]}`);
    return this.observe(run, folder.records, passes);
  }

  /** Counts the runs that took place, and pairs each result with the worker's record of it. */
  observe({ results, tests }: ChildRun, records: RunRecord[], passes: Pass[]): Map<Subject, Observation>[] {
    const observed = passes.map(() => new Map<Subject, Observation>());
    const ended: Subject[] = [];
    let followsFailure = false;
    for (const result of results) {
      const subject = this.subjects.find(({ key }) => key === keyOf(result.test));
      const pass = tests.filter((test) => keyOf(test) === subject?.key).findIndex(({ id }) => id === result.test.id);
      if (!subject || !passes[pass]?.has(subject) || result.status === 'skipped') continue;
      subject.runs++;
      observed[pass]?.set(subject, {
        result,
        hasPassed: result.status === result.expectedStatus,
        record: records.find(({ id }) => id === result.test.id),
        before: [...new Set(ended)].filter((other) => !subject.serialBefore.includes(other)),
        followsFailure,
      });
      ended.push(subject);
      followsFailure ||= result.status !== result.expectedStatus;
    }
    return observed;
  }

  /** The usual environment goes first, so that the tests which want another one gather meanwhile. */
  private takeBatch(): Request[] {
    const [own] = this.requests.filter(({ experiment }) => experiment.after);
    const settingOf = ({ experiment }: Request): string => JSON.stringify(experiment.environment ?? {});
    const batches = this.requests.map((one) => this.requests.filter((other) => settingOf(other) === settingOf(one)));
    const rank = (batch: Request[]): number => (batch[0]?.experiment.environment ? batch.length : Infinity);
    const batch = own ? [own] : batches.reduce((best, other) => (rank(other) > rank(best) ? other : best));
    this.requests = this.requests.filter((request) => !batch.includes(request));
    return batch;
  }

  private async serve(batch: Request[]): Promise<void> {
    const canRun = ({ subject, experiment: { after = [] } }: Request): boolean =>
      [subject, ...after].every((one) => this.runsLeft(one) >= (one === subject && after.includes(one) ? 2 : 1));
    for (const request of batch) if (!canRun(request)) request.resolve();
    const running = batch.filter(canRun);
    const [first] = running;
    if (!first) return;
    const { after, environment, hasTrace } = first.experiment;
    const passes = after
      ? passesFor(first.subject, first.experiment.provocation ?? {}, after, this.subjects)
      : [sharedPass(running)];
    const purposes = [...new Set(running.map(({ purpose }) => purpose))].join(', ');
    const options = { environment, hasTrace, isOrdered: !!after };
    const observed = (await this.runPasses(passes, purposes + showEnvironment(environment), options)).at(-1);
    for (const request of running) {
      const { subject } = request;
      const observation = observed?.get(subject);
      const isCutOff = running.some((other) => subject.serialBefore.includes(other.subject));
      if (!observation && isCutOff && ++request.misses < MOST_MISSES) {
        this.requests.push(request);
        continue;
      }
      if (!observation) subject.notes.add(`It was skipped in a run for ${request.purpose}, so that was not tried.`);
      request.resolve(observation);
    }
  }
}

function sharedPass(requests: Request[]): Pass {
  const pass: Pass = new Map(requests.flatMap(({ subject }) => subject.serialBefore).map((one) => [one, {}]));
  for (const { subject, experiment } of requests) pass.set(subject, experiment.provocation ?? {});
  return pass;
}

const showEnvironment = (environment?: Environment): string =>
  environment ? ` (${Object.values(environment).join(', ')})` : '';
