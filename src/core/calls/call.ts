// One call by the user: its deadline, and the result of its latest attempt.
import { setMaxListeners } from 'node:events';
import type { CallInfo } from './instruments';
import type { LocatorTracker } from './locator-observer';
import type { CorePage } from '../page';
import type { NotYet } from './retry';

/** The reason with which a call's signal aborts when its time is up. */
export class Expired extends Error {}

/** The reason with which pending calls abort when their test is over. */
export class TestEnded extends Error {}

/** How long a running attempt may continue past the deadline, so that a click is not cut in half. */
const GRACE_MS = 1500;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** The longest wait in the page while locator handlers exist, since they run only between attempts. */
const HANDLER_TURN_MS = 100;

let calls = 0;

export const newCallId = (): number => ++calls;

export class Call {
  readonly id = newCallId();
  last?: NotYet;
  checks = 0;
  /** Runs the locator handlers that are due, and resolves to whether there were any. */
  beforeAttempt?: () => Promise<boolean>;
  /** Whether the call continues when its tab closes, because it waits for that or its own input may cause it. */
  outlivesPage = false;
  /** Whether locator handlers run before each of its attempts. */
  runsLocatorHandlers = false;
  typed?: CallInfo['typed'];
  observer?: CallInfo['observer'];
  /** The locator memory's view of this call. */
  locators?: LocatorTracker;
  /** Whether it waits for its element to be hidden or gone. */
  wantsAbsence = false;
  private readonly controller = new AbortController();
  private began = performance.now();
  private timer?: NodeJS.Timeout;
  private attempts = 0;

  /** A `timeout` of 0 means none. */
  constructor(
    readonly page: CorePage,
    readonly timeout: number,
    /** The frame that the call acts on. A locator's own frame takes precedence. */
    readonly frame = page.mainFrame,
  ) {
    setMaxListeners(0, this.signal);
    this.startClock();
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  get elapsed(): number {
    return performance.now() - this.began;
  }

  get remaining(): number {
    return this.timeout > 0 ? this.timeout - this.elapsed : Infinity;
  }

  /** How long the next attempt may wait in the page. It is at least 1, since 0 would not allow one animation frame. */
  patience(most: number): number {
    return Math.max(1, Math.floor(Math.min(most, this.remaining, this.beforeAttempt ? HANDLER_TURN_MS : most)));
  }

  async attempting<T>(attempt: () => Promise<T>): Promise<T> {
    this.attempts++;
    try {
      return await attempt();
    } finally {
      this.attempts--;
    }
  }

  abort(reason: unknown): void {
    this.controller.abort(reason);
  }

  expire(): void {
    this.abort(new Expired());
  }

  /** Cancels the timeout, which covers finding an element but not running the user's own function. */
  stopClock(): void {
    clearTimeout(this.timer);
  }

  /** The time that `repair` takes does not count. If it succeeds, the call gets all its time again. */
  async whileRepairing(repair: () => Promise<boolean>): Promise<boolean> {
    const { elapsed } = this;
    this.stopClock();
    const isRepaired = await repair();
    this.began = performance.now() - (isRepaired ? 0 : elapsed);
    if (!this.signal.aborted) this.startClock();
    return isRepaired;
  }

  private startClock(): void {
    if (this.timeout <= 0) return;
    const atDeadline = (): void => {
      if (this.attempts) this.timer = setTimeout(() => this.expire(), GRACE_MS);
      else this.expire();
    };
    this.timer = setTimeout(atDeadline, Math.min(Math.max(0, Math.ceil(this.remaining)), LONGEST_TIMER_MS));
  }
}
