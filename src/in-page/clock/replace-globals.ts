// Replaces the page's timers and sources of time with those of its fake clock.
import type { PageClock } from './page-clock';

type AnyFunction = (...args: unknown[]) => unknown;

const TIMERS = [
  ['setTimeout', 'clearTimeout'],
  ['setInterval', 'clearInterval'],
  ['requestAnimationFrame', 'cancelAnimationFrame'],
  ['requestIdleCallback', 'cancelIdleCallback'],
] as const;
/** The library's ids begin here. A lower id belongs to a real timer that was set before the clock was installed. */
const FIRST_FAKE_ID = 1e12;

function replaceTimers(clock: PageClock): void {
  const timers = clock.timers as unknown as Record<(typeof TIMERS)[number][number], AnyFunction>;
  for (const [set, clear] of TIMERS) {
    const clearReal = window[clear]?.bind(window);
    if (!clearReal) continue;
    Reflect.set(window, set, (job: unknown, ...rest: unknown[]) => {
      const run = typeof job === 'function' ? (job as AnyFunction).bind(window) : () => void (0, eval)(String(job));
      return clock.schedule(() => timers[set](run, ...rest));
    });
    Reflect.set(window, clear, (id: number) => void (id >= FIRST_FAKE_ID ? timers[clear](id) : clearReal(id)));
  }
}

export function replaceGlobals(clock: PageClock): void {
  replaceTimers(clock);
  for (const name of ['Date', 'Intl', 'Temporal'])
    if (name in window) Reflect.set(window, name, Reflect.get(clock.calendar, name));
  performance.now = () => clock.ticks;
  Object.defineProperty(performance, 'timeOrigin', { configurable: true, get: () => clock.origin });
  // Some frameworks drop an event that seems older than its listener, so events get their time from the fake clock too.
  const stamps = new WeakMap<Event, number>();
  Object.defineProperty(Event.prototype, 'timeStamp', {
    get(this: Event) {
      if (!stamps.has(this)) stamps.set(this, clock.ticks);
      return stamps.get(this);
    },
  });
  AbortSignal.timeout = (milliseconds) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(new DOMException('signal timed out', 'TimeoutError')), milliseconds);
    return controller.signal;
  };
}
