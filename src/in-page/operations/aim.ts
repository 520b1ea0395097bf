// Gets an element ready for the pointer, and afterwards says whether the input reached it.
import { onElement, preview, Wait, type Attempt, type Operation } from '../attempt';
import { ClickSeries } from '../click-series';
import { mayHideFrame, seenFromOutside } from '../closed-roots';
import { freePoint, isClipped, occupies } from '../free-point';
import { ALIGNMENTS, coverAt, elementAt, pointOn, scrollTo } from '../geometry';
import { pause } from '../next-change';
import type { AimArgs, Point, Verdict } from '../protocol';
import { resolve } from '../resolve';
import { checkedState, controlOf, isEnabled, unready } from '../state';
import { resetStability, moving } from '../stillness';
import { isFrame } from './frames';

declare module '../protocol' {
  interface Operations {
    aim: Repeatable<AimArgs, { point: Point; mayBeInFrame: boolean } | 'unneeded'>;
    countClicks: Repeatable<{ token: string; delivered: number }, null>;
    reveal: Repeatable<{ visible?: boolean }, null>;
    verdict: Repeatable<{ token: string; checked?: boolean }, Verdict>;
  }
}

/** Input for these goes to another document or to the browser's own widget, where the guard cannot see it. */
const OPAQUE = 'iframe, frame, object, embed, option, video[controls], audio[controls]';
const LATE_INPUT_MS = 300;
const LASTING_COVER_MS = 1500;

/** A click on an icon counts when it lands anywhere on the button or link around it. */
const receiverOf = (element: Element): Element => element.closest('button, a, [role=button], [role=link]') ?? element;

let rescrolled = '';
let covered: { call: number; since: number } | undefined;

export const aim = onElement<'aim'>((element, args, attempt) => {
  const { call } = attempt.request;
  if (args.checked !== undefined && alreadySet(element, args.checked)) return 'unneeded';
  if (args.force && !element.getClientRects().length) throw new Error(`${preview(element)} is not visible`);
  const wait = args.force ? undefined : unready(element, args);
  if (wait) return wait;

  if (args.rescroll && args.scroll !== 'none' && rescrolled !== `${call} ${args.rescroll}`) {
    rescrolled = `${call} ${args.rescroll}`;
    scrollTo(element, ALIGNMENTS[(args.rescroll - 1) % ALIGNMENTS.length] ?? 'center', args.position);
  }
  const point = clearPoint(element, args, call);
  if (point instanceof Wait) return point;
  if (!args.force) {
    const unsettled = moving(element, call);
    if (unsettled) return unsettled;
    resetStability(call);
  }
  const hit = elementAt(point);
  const mayBeInFrame = !!hit && (isFrame(hit) || mayHideFrame(hit, attempt.request.frames));
  arm(element, { isOpaque: !!hit?.matches(OPAQUE), mayBeInFrame }, args, attempt);
  return { point, mayBeInFrame };
});

function alreadySet(element: Element, checked: boolean): boolean {
  if ((checkedState(element) === true) === checked) return true;
  if (!checked && controlOf(element).matches('input[type=radio]')) {
    throw new Error('Cannot uncheck radio button: check another of its group instead');
  }
  return false;
}

/** A point where the element takes input, scrolling it from under sticky bars if need be. */
function clearPoint(element: Element, { position, force, scroll, carrying }: AimArgs, call: number): Point | Wait {
  const receiver = receiverOf(element);
  const probe = (mayScroll: boolean): Point | Wait => {
    const point = pointOn(element, position);
    if (!point) return new Wait('outside of the viewport');
    const cover = coverAt(receiver, point);
    if (!cover) return point;
    const isThere = occupies(receiver, point);
    // During a drag, the dragged element or a library's overlay lies under the pointer, and does not count as a cover.
    if (isThere && carrying && occupies(cover, carrying)) return point;
    const isGap = !position && !isThere && !(mayScroll && isClipped(element, point));
    return (isGap && freePoint(element, receiver, point)) || new Wait(`covered by ${preview(cover)}`);
  };
  let result = probe(scroll !== 'none');
  if (result instanceof Wait && scroll !== 'none') {
    const before = JSON.stringify(element.getBoundingClientRect());
    for (const [index, alignment] of [...ALIGNMENTS, 'center' as const].entries()) {
      scrollTo(element, alignment, position);
      result = probe(index < ALIGNMENTS.length);
      if (!(result instanceof Wait)) break;
    }
    if (JSON.stringify(element.getBoundingClientRect()) !== before) resetStability(call);
  }
  if (!(result instanceof Wait)) return result;
  const point = pointOn(element, position);
  if (force && !point) throw new Error(`${preview(element)} is outside of the viewport`);
  if (force || !point) return point ?? result;
  return (!position && hasLasted(call) && freePoint(element, receiver, point, true)) || result;
}

/** Whether this call has found its element covered for so long that the cover is unlikely to be a spinner. */
function hasLasted(call: number): boolean {
  if (covered?.call !== call) covered = { call, since: performance.now() };
  return performance.now() - covered.since > LASTING_COVER_MS;
}

function arm(
  element: Element,
  hit: { isOpaque: boolean; mayBeInFrame: boolean },
  { guard, enabled, force }: AimArgs,
  attempt: Attempt,
): void {
  if (!guard) return;
  const series = guard.isSeries ? new ClickSeries(0) : undefined;
  if (force || hit.isOpaque) return series && attempt.guard.count(guard.token, series);
  const refind = (): Element | undefined => {
    const [twin, another] = resolve(attempt.request.steps);
    return twin && !another && (!enabled || isEnabled(twin)) ? receiverOf(twin) : undefined;
  };
  attempt.guard.arm({
    ...guard,
    target: seenFromOutside(receiverOf(element)),
    refind,
    series,
    mayBeUnobserved: hit.mayBeInFrame,
  });
}

export const countClicks: Operation<'countClicks'> = ({ token, delivered }, { guard }) => {
  guard.count(token, new ClickSeries(delivered));
  return null;
};

export const reveal = onElement<'reveal'>((element, { visible }, { request }) => {
  const wait = visible
    ? unready(element)
    : element.getClientRects().length
      ? undefined
      : unready(element) && new Wait('not displayed');
  const unsettled = wait ?? moving(element, request.call);
  if (unsettled) return unsettled;
  resetStability(request.call);
  const before = element.getBoundingClientRect();
  scrollTo(element, 'nearest');
  const after = element.getBoundingClientRect();
  if (before.x !== after.x || before.y !== after.y) scrollTo(element, 'center');
  return null;
});

export const verdict: Operation<'verdict'> = ({ token, checked }, { guard, request }) => {
  const conclude = (): Verdict => {
    const target = guard.current?.token === token ? guard.current.target : undefined;
    return { ...guard.disarm(token), checked: checked && target ? stateAfterClick(target) : undefined };
  };
  if (!request.patience) return conclude();
  // A form starts its navigation in a task after the click, and a busy browser can deliver input after it has replied.
  const end = performance.now() + LATE_INPUT_MS;
  const whenDelivered = (): Verdict | Promise<Verdict> =>
    guard.expects(token) && performance.now() < end ? pause(5).then(whenDelivered) : conclude();
  return pause(0).then(whenDelivered);
};

function stateAfterClick(target: Element): boolean | 'mixed' | undefined {
  try {
    return checkedState(target);
  } catch {
    return undefined;
  }
}
