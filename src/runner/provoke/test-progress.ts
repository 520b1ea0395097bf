// Follows a test's calls, to tell which one has just ended and whether the test is waiting for something.
import type { TestInfo } from '@playwright/test';
import { availableParallelism, loadavg } from 'node:os';
import { CallSite, type Location } from '../../base/call-site';
import { redact } from '../../base/secrets';
import type { Call } from '../../core/calls/call';
import type { CallInfo } from '../../core/calls/instruments';
import { findPlace, type Place } from './pattern';

export interface FollowedCall {
  info: CallInfo;
  index: number;
  site: CallSite;
  began: number;
  /** Absent for a command of `driver`. */
  running?: Call;
}

/** How long a test may stand still before it counts as waiting, by what it is doing. */
const PATIENCE_MS = { retrying: 500, waiting: 800, busy: 1500, outsideCalls: 2300, sleeping: 3300 };
const POLL_REPEATS = 3;
const LONGEST_PACE_MS = 300;
/** A call keeps this share of its timeout for after everything has been released. */
const RESERVED_SHARE = 0.65;

export class TestProgress {
  readonly calls: FollowedCall[] = [];
  readonly pending = new Set<FollowedCall>();
  /** When the test last did something new. */
  movedAt = performance.now();
  callsBeforeFailure = 0;
  private readonly titles: string[] = [];
  private readonly durations: number[] = [];
  /** How often each call was made since the last action. */
  private readonly repeats = new Map<string, number>();
  private isPolling = false;
  /** On an overloaded machine, a call can take long without waiting for anything. */
  private readonly slowness = Math.min(Math.max(1, (loadavg()[0] ?? 0) / availableParallelism() / 3), 2);

  constructor(
    private readonly test: TestInfo,
    private readonly usualMs: Record<string, number> = {},
  ) {}

  get hasFailed(): boolean {
    return this.test.errors.length > 0;
  }

  /** The line of the spec in the stack of the test's first error. */
  get failedLine(): number | undefined {
    const { errors, file } = this.test;
    const after = errors[0]?.stack?.split(`${file}:`)[1];
    return after ? parseInt(after) : undefined;
  }

  /** How long a quick call takes on this machine now. Every wait for the browser grows with it. */
  get pace(): number {
    const sorted = this.durations.toSorted((a, b) => a - b);
    return Math.min(sorted[Math.floor((sorted.length - 1) / 2)] ?? 50, LONGEST_PACE_MS);
  }

  get current(): FollowedCall | undefined {
    return [...this.pending].at(-1);
  }

  /** Whether holding on would eat into the time that a call has for succeeding. */
  get isShortOfTime(): boolean {
    return [...this.pending].some(({ running }) => running && running.remaining < running.timeout * RESERVED_SHARE);
  }

  /** Whether the test has stood still for so long that it must be waiting for something that has been held `since` then. */
  isWaiting(since: number, holdsFile: boolean): boolean {
    return this.isPolling || performance.now() - Math.max(this.movedAt, since) >= this.patience(holdsFile);
  }

  begin(info: CallInfo): FollowedCall {
    const call = { info, index: this.calls.length, site: new CallSite(60), began: performance.now() };
    this.calls.push(call);
    this.titles.push(redact(info.title));
    this.pending.add(call);
    if (!this.hasFailed) this.callsBeforeFailure = this.calls.length;
    if (info.kind === 'action' || info.kind === 'navigation') this.repeats.clear();
    const key = `${info.location()?.line} ${info.title}`;
    const count = (this.repeats.get(key) ?? 0) + 1;
    this.repeats.set(key, count);
    this.isPolling = count >= POLL_REPEATS;
    this.move();
    return call;
  }

  /** Links a call to the engine's state of it, which knows its deadline and its last attempt. */
  readonly link = (running: Call): void => {
    for (const call of this.pending) if (call.info.id === running.id) call.running = running;
  };

  end(call: FollowedCall): void {
    this.pending.delete(call);
    if (call.info.kind !== 'wait' && !call.running?.last) this.durations.push(performance.now() - call.began);
    this.move();
  }

  move(): void {
    if (!this.isPolling) this.movedAt = performance.now();
  }

  /** The index of the call at `place`, or -1 if it has not been made. */
  indexOf(place: Place): number {
    return findPlace(place, this.titles);
  }

  /** Adds to the test's timeout, so that a provocation's own delays cannot use it up. */
  grant(ms: number): void {
    if (this.test.timeout) this.test.setTimeout(this.test.timeout + Math.ceil(ms));
  }

  readonly locationsOf = (info: CallInfo): Location[] => {
    const outer = this.calls.find((call) => call.info === info)?.site.locations ?? [];
    return [info.location() ?? [], outer].flat();
  };

  private patience(holdsFile: boolean): number {
    const { current } = this;
    if (!current) return PATIENCE_MS.outsideCalls;
    if (current.info.title.startsWith('waitForTimeout')) return PATIENCE_MS.sleeping;
    const { info, running, index } = current;
    // `findElement` waits if the session has an implicit wait, and a navigation waits for files but not for data.
    const mayWait =
      info.kind === 'wait' || (info.kind === 'navigation' && holdsFile) || info.title.includes('findElement');
    const least = PATIENCE_MS[running?.last ? 'retrying' : mayWait ? 'waiting' : 'busy'];
    return least * this.slowness + (this.usualMs[this.titles[index] ?? ''] ?? 0) + 2 * this.pace;
  }
}
