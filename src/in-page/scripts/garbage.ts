// Leaves an unreferenced node in the page. Once it is gone, a garbage collection has run.
const key = (): symbol => Symbol.for('drivewright.garbage');

export function leaveGarbage(): void {
  Reflect.set(window, key(), new WeakRef(document.createElement('p')));
}

export const isGarbageGone = (): boolean => !(Reflect.get(window, key()) as WeakRef<object> | undefined)?.deref();
