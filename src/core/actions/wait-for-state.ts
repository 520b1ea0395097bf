import { LocatorError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { watch } from '../engine/operate';
import { show } from '../locators/query';
import { NotYet } from '../calls/retry';

export type ElementState = 'attached' | 'detached' | 'visible' | 'hidden';

export function waitForState(call: Call, steps: Step[], state: ElementState = 'visible'): Promise<void> {
  return watch(call, steps, { property: 'visible' }, ([visible]) => {
    const reached = { attached: visible !== undefined, detached: visible === undefined, visible, hidden: !visible };
    if (!(state in reached)) throw new LocatorError(`${show(state)} is none of ${Object.keys(reached).join(', ')}`);
    return reached[state] ? undefined : new NotYet(visible === undefined ? '' : `not ${state}`);
  });
}
