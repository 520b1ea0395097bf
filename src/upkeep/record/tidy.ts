// Leaves out the steps that the next one makes needless, such as a click into a field before typing there.
import { effectsOf, isAssertion, type RecordedStep } from './steps';

/** A step to write, with the recorded ones that it stands for. */
export interface Tidied {
  step: RecordedStep;
  absorbed: RecordedStep[];
  /** The click opened a file dialog, in which this upload was made. */
  upload?: RecordedStep;
}

const SETS_FOCUS = ['fill', 'select', 'check', 'upload'];

function isNeedless(step: RecordedStep, next: RecordedStep | undefined): boolean {
  const { action } = step;
  if (action.kind === 'close') return !next;
  if (!next || next.tab !== step.tab || step.effects.some(({ kind }) => kind !== 'request')) return false;
  const isSame = !!step.element && step.element === next.element;
  if (action.kind === 'click') return !!action.onlyFocuses && isSame && next.action.kind === 'fill';
  if (action.kind !== 'press' || !action.onlyFocuses || step.effects.length || isAssertion(next)) return false;
  return SETS_FOCUS.includes(next.action.kind) || (next.action.kind === 'press' && !!next.target);
}

export function tidy(steps: RecordedStep[]): Tidied[] {
  const kept: Tidied[] = [];
  for (const step of steps.toReversed()) {
    const [next] = kept;
    const opensDialog = ['click', 'press'].includes(step.action.kind) && effectsOf(step, 'chooser').length > 0;
    if (opensDialog && next?.step.action.kind === 'upload')
      kept[0] = { step, upload: next.step, absorbed: [next.step, ...next.absorbed] };
    else if (!isNeedless(step, next?.step)) kept.unshift({ step, absorbed: [] });
    else next?.absorbed.push(step);
  }
  return kept;
}
