// The small part that runs first in each document. It loads the engine only when a call needs it.
import { Guard } from '../guard';
import type { Request } from '../protocol';

interface Engine {
  run(request: Request, guard: Guard): unknown;
}

/** `early` says that no script of the page has run yet, so the guard hears each event first. */
export function install(load: () => Engine, early: boolean): void {
  const key = Symbol.for('drivewright');
  if (key in window) return;
  const guard = new Guard(early);
  let engine: Engine | undefined;
  // Returns undefined if the engine cannot be loaded. The caller then tries again with `loadInstead`.
  const value = (request: Request, loadInstead?: () => Engine): unknown => {
    try {
      engine ??= (loadInstead ?? load)();
    } catch (error) {
      if (loadInstead) throw error;
    }
    return engine?.run(request, guard);
  };
  Object.defineProperty(window, key, { value });
}
