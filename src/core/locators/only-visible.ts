// Adds the visibility filters for the `locateOnlyVisible` option. A locator's own visibility filter takes precedence.
import type { Step } from '../../in-page/protocol';

const VISIBLE: Step = { kind: 'selector', selector: 'visible=true' };

/** The filter that has to follow these steps, if any. */
export function visibleAfter(steps: Step[]): Step[] {
  const last = steps.findLast(({ kind }) => kind !== 'nth');
  if (!last || ['root', 'frame', 'element'].includes(last.kind)) return [];
  return last.kind === 'selector' && /(^|>>\s*)visible=\w+$/.test(last.selector) ? [] : [VISIBLE];
}

/** `first()`, `last()` and `nth()` count only what is visible, in inner locators too. */
export function visibleBeforeIndexes(steps: Step[]): Step[] {
  return steps.flatMap((step, at) => {
    if (step.kind === 'nth') return [...visibleAfter(steps.slice(0, at)), step];
    return 'steps' in step ? { ...step, steps: visibleBeforeIndexes(step.steps) } : step;
  });
}
