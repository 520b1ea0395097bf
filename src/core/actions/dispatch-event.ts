import type { Step } from '../../in-page/protocol';
import { dispatchOn } from '../../in-page/scripts/dispatch-event';
import type { Call } from '../calls/call';
import { evaluate } from '../engine/evaluate';

export async function dispatchEvent(call: Call, steps: Step[], type: string, init?: object): Promise<void> {
  await evaluate(call, { fn: dispatchOn, arg: [type, init], subject: { steps } });
}
