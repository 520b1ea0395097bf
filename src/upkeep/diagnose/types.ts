// The terms of a diagnosis: a test is run in experiments, each gives an observation, and those add up to causes.
import type { Environment, Provocation } from '../../runner/provoke/plan';
import type { RunRecord } from '../../runner/provoke/run-record';
import type { ChildResult } from '../child-run/types';
import type { Subject } from './subject';

export interface Experiment {
  provocation?: Provocation;
  environment?: Environment;
  /** Gives the test a run of its own, after just these tests. Without it, other tests' experiments share the run. */
  after?: Subject[];
  hasTrace?: boolean;
}

export interface Observation {
  hasPassed: boolean;
  result: ChildResult;
  /** Absent if the test never began, as after a failed `beforeAll`. */
  record?: RunRecord;
  /** The tests that ended before it in the same run, apart from set-up projects and its own serial group. */
  before: Subject[];
  /** Whether one of those failed, and so may have left its work half done. */
  followsFailure: boolean;
}

export type Kind = 'request' | 'pause' | 'order' | 'environment';

export interface Description {
  summary: string;
  /** The user's file and line. */
  place?: { file: string; line: number };
  cure: string;
}

export interface Cause extends Description {
  kind: Kind;
  /** What a replay does. */
  experiment: Experiment;
  failure: Observation;
}

/** An attempt to make a test fail in many ways at once. If it does fail, fewer and fewer of the parts are tried. */
export interface Probe<Part = unknown> {
  kind: Kind;
  parts: Part[];
  /** Two of the suspects that may be a cause together, when none is one alone. */
  pairOf?(suspects: Part[]): Part[];
  experiment(parts: Part[]): Experiment;
  /** Those of `parts` that took effect before the failure, the likeliest cause first. */
  suspects(parts: Part[], failure: RunRecord): Part[];
  /** Whether the failure only shows that a delay was longer than some timeout. */
  outlastsTimeout?(failure: Observation): boolean;
  /** A run that has all of the experiment's side effects but not the cause. It has to pass. */
  control(parts: Part[], failure: RunRecord): Experiment;
  /** The same as `experiment`, for the run that confirms a cause and for its replay. */
  final?(parts: Part[], failure: RunRecord): Experiment;
  describe(parts: Part[], failure: RunRecord): Description;
  onPass?(parts: Part[], record: RunRecord): void;
  /** These parts make the test fail, but that proves nothing. `timedOut` is the run, if a timeout is the reason. */
  onDismiss?(parts: Part[], timedOut?: RunRecord): void;
  /** These parts made the test fail together, and none of them did alone. */
  onNoSingleCause?(parts: Part[]): void;
}
