// The search for one test's causes: provoke many at once, shrink a failure to one, and confirm it against a control run.
import type { RunRecord } from '../../runner/provoke/run-record';
import { EnvironmentProbes, SETTINGS } from './environments';
import type { Lab } from './lab';
import { findOrderCause, lastingCause, runAlone } from './order';
import { PauseProbes } from './pauses';
import { Places } from './places';
import { RequestProbes } from './requests';
import { shrink, type Shrunk } from './shrink';
import type { Subject } from './subject';
import type { Cause, Experiment, Kind, Observation, Probe } from './types';

type Failure = Observation & { record: RunRecord };

/** A probe is worth a run only if a failure could still be repeated and controlled. */
const RUNS_FOR_PROBE = 3;
/** How often a probe is tried again without the parts that proved nothing. */
const MOST_ROUNDS = 3;
/** How many plain runs have to fail for a test to be broken. */
const RUNS_FOR_BROKEN = 4;

const PURPOSES: Record<Kind, string> = {
  request: 'holding requests',
  pause: 'pausing',
  order: 'reordering',
  environment: 'changing the environment',
};

/** The most promising first, since the runs may not be enough for all. Each is made once those before it have run. */
function* probesOf(subject: Subject, usual: RunRecord): Generator<Probe> {
  const places = new Places(subject.records);
  const pauses = new PauseProbes(subject, places, usual);
  yield pauses.short();
  if (usual.lacksBidi) {
    yield pauses.long();
    subject.notes.add('Requests, time zones, locales and dates were left out, since they need WebDriver BiDi.');
    return;
  }
  const requests = new RequestProbes(subject, places, usual);
  const environments = new EnvironmentProbes(subject, usual);
  const settings = [...SETTINGS];
  function* elsewhere(): Generator<Probe> {
    for (const setting of settings.splice(0, 1)) yield environments.probe(setting);
  }
  yield requests.holdAll('data', 'answer');
  yield requests.sweep();
  yield requests.holdAll('data', 'send');
  yield requests.holdAll('files', 'send');
  yield requests.holdCutShort();
  yield pauses.long();
  yield* elsewhere();
  yield requests.oldestFirst('data');
  yield requests.sweep();
  yield* elsewhere();
  yield* elsewhere();
  yield requests.oldestFirst('files');
  yield requests.holdBystanders('data');
  yield* elsewhere();
  yield requests.holdBystanders('files');
  for (let probe; (probe = requests.sweep()).parts.length;) yield probe;
}

export class Search {
  /** Set if a provoked run failed and the failure did not come again. */
  private hasOpenFailure = false;

  constructor(
    private readonly lab: Lab,
    private readonly subject: Subject,
  ) {}

  async run(): Promise<void> {
    const { lab, subject } = this;
    const order = await findOrderCause(lab, subject);
    if (order) return void subject.causes.push(order);
    const failures = (): number => subject.plain.filter(({ hasPassed }) => !hasPassed).length;
    while (subject.plain.at(-1)?.hasPassed === false && failures() < RUNS_FOR_BROKEN && (await runAlone(lab, subject)));
    const lasting = lastingCause(subject);
    if (lasting) return void subject.causes.push(lasting);

    // The run that had the machine to itself has the truest times.
    const usual = subject.records.find((record) => record === subject.alone?.record) ?? subject.records[0];
    if (!usual) return;
    for (const probe of probesOf(subject, usual)) {
      if (!probe.parts.length || subject.causes.some(({ kind }) => kind === probe.kind)) continue;
      if (lab.runsLeft(subject) < RUNS_FOR_PROBE) {
        if (!subject.causes.length)
          subject.notes.add('The runs ran out before everything was tried. `--runs` allows more.');
        break;
      }
      await this.investigate(probe);
    }
    await this.followUpOpenFailure();
  }

  /** A failure that no provocation explains may be one that needs none. */
  private async followUpOpenFailure(): Promise<void> {
    const { lab, subject } = this;
    if (!this.hasOpenFailure) return;
    for (let run = 0; run < 3 && subject.verdict === 'stable'; run++) await runAlone(lab, subject);
    if (subject.verdict === 'stable')
      subject.notes.add('It failed in a provoked run, but no single cause repeated that.');
  }

  private async investigate(probe: Probe): Promise<void> {
    const { lab, subject } = this;
    let { parts } = probe;
    for (let round = 0; round < MOST_ROUNDS && parts.length && lab.runsLeft(subject) >= RUNS_FOR_PROBE; round++) {
      const first = await lab.run(subject, probe.experiment(parts), PURPOSES[probe.kind]);
      if (first?.hasPassed && first.record) probe.onPass?.(parts, first.record);
      if (!first || first.hasPassed) return;
      const suspects = first.record ? probe.suspects(parts, first.record) : [];
      const found =
        suspects.length === 1
          ? { parts: suspects, evidence: first as Failure }
          : await shrink(
              suspects,
              (some) => this.attempt(probe, some),
              (all) => probe.pairOf?.(all) ?? [],
            );
      const cause = found && (await this.confirm(probe, found));
      // A pause can also let a late answer in, and the request is then the more exact cause.
      if (cause) return void subject.causes[cause.kind === 'request' ? 'unshift' : 'push'](cause);
      this.hasOpenFailure ||= !found;
      if (!found) probe.onNoSingleCause?.(suspects);
      if (!suspects.length) return;
      parts = parts.filter((part) => !(found?.parts ?? suspects).includes(part));
    }
  }

  /** One run stays for the control. */
  private attempt(probe: Probe, parts: unknown[]): Promise<Failure | undefined> {
    if (this.lab.runsLeft(this.subject) < 2) return Promise.resolve(undefined);
    return this.fails(probe, parts, probe.experiment(parts), 'narrowing down');
  }

  private async fails(
    probe: Probe,
    parts: unknown[],
    experiment: Experiment,
    purpose: string,
  ): Promise<Failure | undefined> {
    const observation = await this.lab.run(this.subject, experiment, purpose);
    const { record, hasPassed } = observation ?? {};
    if (record && hasPassed) probe.onPass?.(parts, record);
    return record && !hasPassed && probe.suspects(parts, record).length ? (observation as Failure) : undefined;
  }

  private async confirm(probe: Probe, { parts, evidence }: Shrunk<unknown, Failure>): Promise<Cause | undefined> {
    const { lab, subject } = this;
    if (probe.outlastsTimeout?.(evidence)) return void probe.onDismiss?.(parts, evidence.record);
    if (!(await this.passesControl(probe.control(parts, evidence.record)))) return void probe.onDismiss?.(parts);

    // A test that fails by chance would seem to have any cause, so the failure has to keep coming.
    const repeats = subject.plain.some(({ hasPassed }) => !hasPassed) ? 4 : 1;
    let failure: Failure | undefined = evidence;
    for (let run = 0; failure && run < repeats && lab.runsLeft(subject) > 1; run++)
      failure = await this.fails(probe, parts, probe.experiment(parts), 'repeating');

    // This is the replay itself: alone, and with the test's own timeouts.
    const experiment = { ...(probe.final?.(parts, evidence.record) ?? probe.experiment(parts)), after: [] };
    if (failure && lab.runsLeft(subject) > 0) {
      failure = await this.fails(probe, parts, { ...experiment, hasTrace: true }, 'confirming');
      // Tracing slows each call down, which can hide a race.
      failure ??= await this.fails(probe, parts, experiment, 'confirming');
    }
    this.hasOpenFailure ||= !failure;
    if (!failure || probe.outlastsTimeout?.(failure)) return undefined;
    return { kind: probe.kind, ...probe.describe(parts, failure.record), experiment, failure };
  }

  /** In a shared run, another test's provocation may be what made it fail. */
  private async passesControl(control: Experiment): Promise<boolean> {
    const { lab, subject } = this;
    let observation = await lab.run(subject, control, 'as a control');
    const isDoubtful = observation?.followsFailure || subject.plain.some(({ hasPassed }) => !hasPassed);
    if (observation?.hasPassed === false && isDoubtful && lab.runsLeft(subject) > 1)
      observation = await lab.run(subject, { ...control, after: [] }, 'as a control');
    const isPlain = !control.provocation && !control.environment;
    if (observation && isPlain && !observation.before.length) subject.plain.push(observation);
    return !!observation?.hasPassed;
  }
}
