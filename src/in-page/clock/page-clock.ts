// The fake clock of one document. The library runs the timers on monotonic ticks, and the date is an offset from those.
import { withGlobal } from '@sinonjs/fake-timers';
import type { ClockChange, ClockState } from './state';

type Timers = ReturnType<ReturnType<typeof withGlobal>['createClock']>;

/** How often a running clock looks for timers that are due. */
const PUMP_MS = 4;

/** Between two timers the library yields with `setTimeout`, which a browser would slow down to 4 ms each. */
function quickTimeout(): (job: () => void) => number {
  const { port1, port2 } = new MessageChannel();
  const jobs: (() => void)[] = [];
  port1.onmessage = () => jobs.shift()?.();
  return (job) => {
    port2.postMessage(0);
    return jobs.push(job);
  };
}

export class PageClock {
  readonly timers: Timers;
  /** Has the `Date`, `Intl` and `Temporal` that tell this clock's date. */
  readonly calendar: Timers;
  private readonly realDate = Date.now;
  private readonly realTicks = performance.now.bind(performance);
  private serial = -1;
  /** While time flows, how far the ticks are ahead of the real ones. */
  private lead?: number;
  /** How far the date is ahead of the ticks. */
  private offset = 0;
  private fixed?: number;
  private work: Promise<unknown> = Promise.resolve();
  private jobs = 0;

  constructor() {
    const { Temporal } = window as { Temporal?: unknown };
    const library = withGlobal({ Date, Intl, Temporal, Promise, setTimeout: quickTimeout(), clearTimeout() {} });
    this.timers = library.createClock(0);
    this.calendar = Object.defineProperty(library.createClock(0), 'now', { get: () => this.date });
    setInterval(() => {
      if (this.lead !== undefined && !this.jobs && this.timers.countTimers()) void this.inTurn(() => this.catchUp());
    }, PUMP_MS);
  }

  get ticks(): number {
    return this.lead === undefined ? this.timers.now : Math.max(this.timers.now, this.realTicks() + this.lead);
  }

  get date(): number {
    return Math.floor(this.fixed ?? this.ticks + this.offset);
  }

  /** The date at which the ticks were 0. */
  get origin(): number {
    return this.offset;
  }

  /** Has `add` set a timer, counted from now rather than from when timers last ran. */
  schedule<T>(add: () => T): T {
    const { now } = this.timers;
    this.timers.now = Math.ceil(this.ticks);
    try {
      return add();
    } finally {
      this.timers.now = now;
    }
  }

  /** Takes on a state without running any timer. */
  adopt({ serial, at, ticks, time, isPaused, isFixed }: ClockState): void {
    if (serial <= this.serial) return;
    const passed = isPaused ? 0 : Math.max(0, this.realDate() - at);
    this.serial = serial;
    if (!this.timers.countTimers()) this.timers.now = Math.floor(ticks + passed);
    this.lead = undefined;
    this.offset = time + passed - this.timers.now;
    this.fixed = isFixed ? time : undefined;
    if (!isPaused) this.flow();
  }

  /** Ignores a change that the document already had in its initial state. */
  change(serial: number, change: ClockChange, value: number): Promise<void> {
    return this.inTurn(async () => {
      if (serial <= this.serial) return;
      this.serial = serial;
      const goesOn = change === 'resume' || (this.lead !== undefined && change !== 'pauseAt');
      await this.catchUp();
      this.lead = undefined;
      try {
        await this.apply(change, value);
      } finally {
        if (goesOn) this.flow();
      }
    });
  }

  private async apply(change: ClockChange, value: number): Promise<void> {
    if (change === 'runFor') await this.timers.tickAsync(Math.ceil(value));
    if (change === 'fastForward') this.timers.jump(Math.trunc(value));
    if (change === 'pauseAt') {
      if (value < this.date) throw new Error('Cannot fast-forward to the past');
      this.timers.jump(value - this.date);
    }
    if (change === 'setFixedTime') this.fixed = value;
    if (change === 'setSystemTime') [this.fixed, this.offset] = [undefined, value - this.timers.now];
  }

  private flow(): void {
    this.lead = this.timers.now - this.realTicks();
  }

  private async catchUp(): Promise<void> {
    if (this.lead === undefined) return;
    await this.timers.tickAsync(Math.floor(this.ticks - this.timers.now)).catch((error) => console.error(error));
  }

  private inTurn(job: () => Promise<void>): Promise<void> {
    this.jobs++;
    const done = this.work.then(job).finally(() => this.jobs--);
    this.work = Promise.allSettled([done]);
    return done;
  }
}
