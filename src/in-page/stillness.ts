// Whether an element has stopped moving. Only its box is compared, so an element that is re-rendered in place is
// stable.
import { Wait } from './attempt';
import { encloses } from './state';

/** The box that each call saw last. */
const lastBoxes = new Map<number, { box: string; repeats: number; moved: boolean }>();

/** Two checks within one animation frame see the same box, so a running animation needs more equal readings. */
const REPEATS_WHILE_ANIMATED = 3;

function isAnimated(element: Element): boolean {
  return document.getAnimations().some(({ playState, effect }) => {
    const target = (effect as KeyframeEffect | null)?.target;
    return playState === 'running' && !!target && encloses(target, element);
  });
}

export function moving(element: Element, call: number): Wait | undefined {
  const { x, y, width, height } = element.getBoundingClientRect();
  const box = [x, y, width, height].join();
  const before = lastBoxes.get(call);
  const same = before?.box === box;
  const last = { box, repeats: same ? before.repeats + 1 : 0, moved: !!before && (before.moved || !same) };
  lastBoxes.set(call, last);
  const needed = last.moved || isAnimated(element) ? REPEATS_WHILE_ANIMATED : 1;
  return last.repeats >= needed ? undefined : new Wait('still moving', 'frame');
}

/** Starts the count afresh, for an element that was scrolled or is about to be used. */
export function resetStability(call: number): void {
  lastBoxes.delete(call);
}
