// A context's fake clock. Each document has its own; this keeps the state that a new one begins with.
import { types } from 'node:util';
import { log } from '../../base/log';
import { Queue } from '../../base/queue';
import { Scope } from '../../base/scope';
import { DrivewrightError } from '../../errors';
import type { ClockChange, ClockState } from '../../in-page/clock/state';
import { adoptClockState, changeClock, readDate } from '../../in-page/scripts/clock-changes';
import { classify } from '../../protocol/classify-error';
import type { InitScripts } from '../../protocol/features';
import { applyChange } from '../lifetime/apply-change';
import type { CoreContext } from '../context';
import type { CoreFrame } from '../frame';

export type Time = number | string | Date;
/** Milliseconds, or text such as `'08'`, `'01:00'` or `'02:34:10'`. */
export type Ticks = number | string;

function parseTime(time: Time): number {
  const parsed = typeof time === 'string' || types.isDate(time) ? new Date(time).getTime() : time;
  if (!Number.isFinite(parsed)) throw new DrivewrightError(`Invalid date: ${String(time)}`);
  return Math.floor(parsed);
}

function parseTicks(ticks: Ticks): number {
  if (typeof ticks === 'number') {
    if (ticks >= 0 && Number.isFinite(ticks)) return ticks;
    throw new DrivewrightError(
      `Invalid ticks: ${ticks}. Negative ticks are not supported: time cannot go to the past.`,
    );
  }
  if (!/^(([0-5]\d:){0,2}[0-5]?\d)?$/.test(ticks))
    throw new DrivewrightError(`Invalid time ${ticks}. Clock only understands numbers, 'mm:ss' and 'hh:mm:ss'.`);
  return ticks.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0) * 1000;
}

function advanced(state: ClockState, by: number): ClockState {
  return { ...state, ticks: state.ticks + by, time: state.time + (state.isFixed ? 0 : by) };
}

const CHANGES: Record<ClockChange, (state: ClockState, value: number) => ClockState> = {
  fastForward: advanced,
  runFor: advanced,
  pauseAt: (state, time) => ({ ...advanced(state, Math.max(0, time - state.time)), isPaused: true }),
  resume: (state) => ({ ...state, isPaused: false }),
  setFixedTime: (state, time) => ({ ...state, time, isFixed: true }),
  setSystemTime: (state, time) => ({ ...state, time, isFixed: false }),
};

const callOf = (script: (state: ClockState) => void, state: ClockState): string =>
  `() => (${script.toString()})(${JSON.stringify(state)})`;

export class CoreClock {
  private state?: ClockState;
  /** How far the browser's real clock is ahead of ours, which matters on a Grid. */
  private skew = 0;
  private latestScript?: Scope;
  private readonly queue = new Queue();

  constructor(private readonly context: CoreContext) {}

  get isInstalled(): boolean {
    return !!this.state;
  }

  change(method: ClockChange | 'install', given: Time | Ticks): Promise<void> {
    return applyChange(this.context, `clock.${method}()`, ({ initScripts }) => {
      const change = method === 'install' ? 'setSystemTime' : method;
      const value = change === 'runFor' || change === 'fastForward' ? parseTicks(given as Ticks) : parseTime(given);
      return this.queue.run(async () => {
        const before = this.state ?? (await this.firstState());
        const at = Date.now() + this.skew;
        const present = advanced(before, before.isPaused || !this.state ? 0 : at - before.at);
        const state = { ...CHANGES[change](present, value), at, serial: before.serial + 1 };
        // If the first change only sets the time, install the clock with it, so that init scripts see that time too.
        const isStart = !this.state && change.startsWith('set');
        if (!this.state) await this.install(initScripts, isStart ? state : before);
        this.state = state;
        if (isStart) return;
        await this.keepForNewDocuments(initScripts, state);
        const errors = await Promise.all(this.frames.map((frame) => this.changeIn(frame, state.serial, change, value)));
        const error = errors.find(Boolean);
        if (error) throw new DrivewrightError(`clock.${method}(): ${error}`);
      });
    });
  }

  private get frames(): CoreFrame[] {
    return this.context.pages.flatMap((page) => page.frames);
  }

  private async firstState(): Promise<ClockState> {
    const reading = this.context.browser.session.isLocal ? undefined : this.frames[0]?.realm('engine').run(readDate);
    const theirs = await reading?.catch(log.api.dropped('the two clocks are most likely alike'));
    this.skew = theirs ? theirs - Date.now() : 0;
    const at = Date.now() + this.skew;
    return { serial: 0, at, time: at, ticks: 0, isPaused: false, isFixed: false };
  }

  private async install(initScripts: InitScripts, state: ClockState): Promise<void> {
    const { installClock } = require('../../in-page/scripts/clock') as typeof import('../../in-page/scripts/clock');
    const source = callOf(installClock, state);
    await initScripts.add(this.context.scope, this.context.where(), source);
    await Promise.all(this.frames.map(({ id }) => initScripts.runNow(id, source)));
  }

  private async keepForNewDocuments(initScripts: InitScripts, state: ClockState): Promise<void> {
    const old = this.latestScript;
    this.latestScript = new Scope(this.context.scope);
    await initScripts.add(this.latestScript, this.context.where(), callOf(adoptClockState, state));
    await old?.close();
  }

  private changeIn(frame: CoreFrame, ...args: Parameters<typeof changeClock>): Promise<string | undefined> {
    return frame
      .realm('page')
      .run(changeClock, { args })
      .catch((error: unknown) => {
        if (classify(error) !== 'changed') throw error;
        return log.api.dropped('the next document begins with the change')(error);
      });
  }
}
