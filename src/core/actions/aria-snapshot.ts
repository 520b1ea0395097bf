import { requireOneOf } from '../../base/options';
import type { Step } from '../../in-page/protocol';
import { DOCUMENT_ROOT, outline } from '../aria/outline';
import { toJson, type AriaJson } from '../aria/render';
import type { Call } from '../calls/call';
import type { WaitOptions } from '../calls/run-call';
import { readOne } from '../engine/operate';

export interface AriaOptions extends WaitOptions {
  /** Add each element's box in the viewport. */
  boxes?: boolean;
  /** How many levels below the top to keep. */
  depth?: number;
  /** With `'ai'`, frames are included, and elements get refs for `page.getByRef()`. */
  mode?: 'default' | 'ai';
}

export const ARIA_OPTIONS = ['boxes', 'depth', 'mode'];

/** Empty steps mean the whole page. */
export const ariaRoot = (steps: Step[]): Step[] => (steps.length ? steps : [DOCUMENT_ROOT]);

export async function ariaSnapshot(call: Call, steps: Step[], options: AriaOptions = {}): Promise<AriaJson[]> {
  const { boxes, depth, mode = 'default' } = options;
  requireOneOf('mode', mode, ['default', 'ai']);
  if (mode === 'ai') return toJson(await outline(call, ariaRoot(steps), boxes ? ['boxes'] : []), depth);
  return toJson(await readOne(call, ariaRoot(steps), 'ariaTree', boxes ? ['boxes'] : []), depth);
}
