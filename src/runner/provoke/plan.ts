// The folder through which `diagnose` tells the workers what to do to each test, and they tell it what happened.
import { appendFileSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Step } from '../../in-page/protocol';
import { readJsonLines } from '../../memory/stored-file';
import type { Place } from './pattern';
import type { RunRecord } from './run-record';

/** Keeps one request back. Unless a call frees it first, that lasts until the test cannot go on without it. */
export interface Hold {
  request: Place;
  /** Whether the server gets the request late, or the page gets the answer late. */
  phase: 'send' | 'answer';
  /** The call at whose end it is released. */
  after?: Place;
  /** In place of `after`, the call that it is released just before. A wait that the test has begun then sees it. */
  before?: Place;
  /** A later request that is to be answered before that. */
  behind?: Place;
  /** Later requests of the same pattern wait behind it, so that the answers of a poll stay in order. */
  keepsOrder?: boolean;
}

/** Makes the test slow to go on from one call. */
export interface Pause {
  after: Place;
  ms: number;
  /** In a replay, the call may have been rewritten. Until it is seen, each call from this index on stands in for it. */
  orFrom?: number;
  /** The locator of an element whose disappearance is timed. */
  watch?: Step[];
}

export interface Provocation {
  holds?: Hold[];
  /** Which of several held requests a waiting test gets first. By default it is the newest. */
  releasesOldestFirst?: boolean;
  /** Makes it a control run: the first hold lasts this long, while the test and the other holds wait for it. */
  controlMs?: number;
  /** How long the slower calls usually take, by title. Until then they are not taken to wait for a held request. */
  usualMs?: Record<string, number>;
  pauses?: Pause[];
  /** Fails a call that has waited this long for nothing that is held. */
  giveUpMs?: number;
}

export interface Environment {
  timezoneId?: string;
  locale?: string;
  /** A local time, such as `2028-02-29T12:00`. */
  date?: string;
}

export interface Plan {
  environment?: Environment;
  /** The tests to run in each repetition, by `testKey`. Without it, all tests run as they are. */
  passes?: Record<string, Provocation>[];
  /** The projects in which a test that `passes` does not name is skipped. Others are set-up projects. */
  projects?: string[];
}

const VARIABLE = 'DRIVEWRIGHT_DIAGNOSE';
const PLAN = 'plan.json';
const RECORDS = 'records.jsonl';

/** `title` begins with the file, as the runner prints it. */
export const testKey = (project: string, title: string): string => JSON.stringify([project, title]);

export class PlanFolder {
  private constructor(
    private readonly path: string,
    readonly plan: Plan,
  ) {}

  static create(scratch: string, plan: Plan): PlanFolder {
    const path = mkdtempSync(join(scratch, 'plan-'));
    writeFileSync(join(path, PLAN), JSON.stringify(plan));
    return new PlanFolder(path, plan);
  }

  /** Undefined unless `diagnose` has started this run. */
  static open(): PlanFolder | undefined {
    const path = process.env[VARIABLE];
    return path ? new PlanFolder(path, JSON.parse(readFileSync(join(path, PLAN), 'utf8')) as Plan) : undefined;
  }

  /** The variable that leads a run's workers here. */
  get variables(): Record<string, string> {
    return { [VARIABLE]: this.path };
  }

  /** In the order in which the tests ended. */
  get records(): RunRecord[] {
    const path = join(this.path, RECORDS);
    return existsSync(path) ? readJsonLines(path) : [];
  }

  add(record: RunRecord): void {
    appendFileSync(join(this.path, RECORDS), `${JSON.stringify(record)}\n`);
  }
}
