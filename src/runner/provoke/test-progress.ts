// Follows a test's calls, to tell which one has just ended and whether the test is waiting for something.
import type { TestInfo } from '@playwright/test';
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
const PATIENCE_MS = { retrying: 500, waiting: 800, busy: 1500, sleeping: 2000 };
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

  constructor(
    private readonly test: TestInfo,
    private readonly usualMs: Record<string, number> = {},
  ) {}

  get hasFailed(): boolean {
    return this.test.errors.length > 0;
  }

  /** How long a quick call takes on this machine now. Every wait for the browser grows with it. */
  get pace(): number {
    const sorted = this.durations.toSorted((a, b) => a - b);
    return Math.min(sorted[Math.floor((sorted.length - 1) / 2)] ?? 50, LONGEST_PACE_MS);
  }

  get current(): FollowedCall | undefined {
    return [...this.pending].at(-1);
  }

  /** Whether the test has stood still for so long that it must be waiting for what is held. */
  get isWaiting(): boolean {
    return this.isPolling || performance.now() - this.movedAt >= this.patience();
  }

  /** Whether holding on would eat into the time that a call has for succeeding. */
  get isShortOfTime(): boolean {
    const isShort = ({ running }: FollowedCall): boolean =>
      !!running && running.remaining < running.timeout * RESERVED_SHARE;
    return [...this.pending].some(isShort) || performance.now() - this.movedAt >= this.patience() + 2500;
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

  private patience(): number {
    const { current } = this;
    if (!current || current.info.title.startsWith('waitForTimeout')) return PATIENCE_MS.sleeping;
    const { info, running, index } = current;
    const usual = (this.usualMs[this.titles[index] ?? ''] ?? 0) + 2 * this.pace;
    if (running?.last) return PATIENCE_MS.retrying + usual;
    // `findElement` waits if the session has an implicit wait.
    const mayWait = info.kind === 'wait' || info.kind === 'navigation' || info.title.includes('findElement');
    return (mayWait ? PATIENCE_MS.waiting : PATIENCE_MS.busy) + usual;
  }
}
