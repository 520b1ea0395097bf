// Whether an element has stopped moving. It goes by the box, so an element that is rendered anew in place is still.
import { Wait } from './attempt';
import { encloses } from './state';

/** What each call saw last. */
const looks = new Map<number, { box: string; repeats: number; moved: boolean }>();

/** Two looks at one animation frame can see the same box, so a running animation asks for more of them. */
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
  const before = looks.get(call);
  const same = before?.box === box;
  const last = { box, repeats: same ? before.repeats + 1 : 0, moved: !!before && (before.moved || !same) };
  looks.set(call, last);
  const needed = last.moved || isAnimated(element) ? REPEATS_WHILE_ANIMATED : 1;
  return last.repeats >= needed ? undefined : new Wait('still moving', 'frame');
}

/** Starts the count afresh, for an element that was scrolled or is about to be used. */
export function forgetLooks(call: number): void {
  looks.delete(call);
}
