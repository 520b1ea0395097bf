/** Moves the date by `offset` milliseconds. Time goes on passing, and timers stay real. It also runs in Node. */
export function shiftDate(offset: number): void {
  const Real = Date;
  const now = (): number => Real.now() + offset;
  function Shifted(...args: unknown[]): unknown {
    if (!new.target) return new Real(now()).toString();
    return Reflect.construct(Real, args.length ? args : [now()], new.target);
  }
  Object.setPrototypeOf(Shifted, Real);
  Object.defineProperty(Shifted, 'name', { value: 'Date' });
  Object.assign(globalThis, { Date: Object.assign(Shifted, { now }) });
  Shifted.prototype = Real.prototype;
}
