import type * as playwright from '@playwright/test';
import type { CoreClock, Ticks, Time } from '../core/clock/clock';

/** Controls the date and the timers of every page in a context. Any of its methods puts the fake clock in place. */
export class Clock implements playwright.Clock {
  readonly #core: CoreClock;

  constructor(core: CoreClock) {
    this.#core = core;
  }

  install(options: { time?: Time } = {}): Promise<void> {
    return this.#core.change('install', options.time ?? Date.now());
  }

  fastForward(ticks: Ticks): Promise<void> {
    return this.#core.change('fastForward', ticks);
  }

  runFor(ticks: Ticks): Promise<void> {
    return this.#core.change('runFor', ticks);
  }

  pauseAt(time: Time): Promise<void> {
    return this.#core.change('pauseAt', time);
  }

  resume(): Promise<void> {
    return this.#core.change('resume', 0);
  }

  setFixedTime(time: Time): Promise<void> {
    return this.#core.change('setFixedTime', time);
  }

  setSystemTime(time: Time): Promise<void> {
    return this.#core.change('setSystemTime', time);
  }
}
