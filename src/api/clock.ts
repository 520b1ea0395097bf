import type * as playwright from '@playwright/test';
import type { CoreClock, Ticks, Time } from '../core/clock/clock';

/** Controls the date and the timers of every page in a context. Any of its methods puts the fake clock in place. */
export class Clock implements playwright.Clock {
  readonly #core: CoreClock;

  constructor(core: CoreClock) {
    this.#core = core;
  }

  /** Starts the fake clock at `time`, or now. Call it before the page sets the timers that you want to control. */
  install(options: { time?: Time } = {}): Promise<void> {
    return this.#core.change('install', options.time ?? Date.now());
  }

  /** Jumps ahead, as a laptop does when it wakes. Each timer that is due fires once. */
  fastForward(ticks: Ticks): Promise<void> {
    return this.#core.change('fastForward', ticks);
  }

  /** Lets time pass at once, and fires every timer on the way. */
  runFor(ticks: Ticks): Promise<void> {
    return this.#core.change('runFor', ticks);
  }

  /** Jumps ahead to `time`, and stops there. */
  pauseAt(time: Time): Promise<void> {
    return this.#core.change('pauseAt', time);
  }

  /** Lets time flow again. */
  resume(): Promise<void> {
    return this.#core.change('resume', 0);
  }

  /** Makes the date stand still at `time`, while timers go on. */
  setFixedTime(time: Time): Promise<void> {
    return this.#core.change('setFixedTime', time);
  }

  /** Sets the date, and fires no timer for it. */
  setSystemTime(time: Time): Promise<void> {
    return this.#core.change('setSystemTime', time);
  }
}
