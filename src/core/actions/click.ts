import { LocatorError } from '../../errors';
import type { Step, Verdict } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { watch } from '../engine/operate';
import { isSeries } from '../input/click-series';
import { Devices, type Spot } from '../input/devices';
import { moveTo } from '../input/dragging';
import { ignoringUnload } from '../input/send-input';
import { NotYet } from '../calls/retry';
import { Aimer, deliver } from './aim';
import type { CheckOptions, ClickOptions, HoverOptions } from './options';

/** How long a checkbox may take to change. In a framework such as React, it waits for the application's state. */
const STATE_CHANGE_MS = 2000;

export async function click(call: Call, steps: Step[], options: ClickOptions): Promise<void> {
  await clickOn(call, steps, options);
}

function clickOn(call: Call, steps: Step[], options: ClickOptions, checked?: boolean): Promise<Verdict | undefined> {
  const gesture = (options.button ?? 'left') === 'left' ? 'click' : 'press';
  return deliver(call, steps, options, {
    gesture,
    isSeries: isSeries(options),
    needs: { enabled: true, checked },
    send: call.page.part(Devices).clicker(options),
    trial: (spot) => moveTo(call, spot, 1, options.modifiers),
  });
}

export async function hover(call: Call, steps: Step[], options: HoverOptions): Promise<void> {
  const send = (spot: Spot): Promise<void> => moveTo(call, spot, 1, options.modifiers);
  // The hover may open something that covers the element. If a locator handler then moves the pointer, hover again.
  const aimer = new Aimer(call, steps, { position: options.position, scroll: 'none' });
  const isCovered = async (): Promise<boolean> => (await ignoringUnload(call, aimer.aim())) instanceof NotYet;
  do await deliver(call, steps, options, { gesture: 'hover', needs: {}, send, trial: send });
  while (call.beforeAttempt && (await isCovered()) && (await ignoringUnload(call, call.beforeAttempt())));
}

export async function setChecked(call: Call, steps: Step[], checked: boolean, options: CheckOptions): Promise<void> {
  const verdict = await clickOn(call, steps, options, checked);
  if (!verdict || verdict.checked === checked || call.page.closed.aborted) return;
  const clickedAt = call.elapsed;
  await watch(call, steps, { property: 'checked' }, ([state = checked]) => {
    if ((state === true) === checked) return undefined;
    const unchanged = 'Clicking the checkbox did not change its state';
    if (call.elapsed - clickedAt > STATE_CHANGE_MS || call.remaining <= 0) throw new LocatorError(unchanged);
    return new NotYet(unchanged);
  });
}
