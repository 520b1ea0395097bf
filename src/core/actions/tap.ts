import { DrivewrightError, UnsupportedError } from '../../errors';
import type { Point, Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { Devices } from '../input/devices';
import { pointToPress, spotAt } from '../input/find-spot';
import { ignoringUnload, withInput } from '../input/send-input';
import { deliver } from './aim';
import type { HoverOptions } from './options';

function touchscreenOf({ page }: Call): Devices {
  if (!page.context.modes.hasTouch)
    throw new DrivewrightError(
      'the page does not support tap. Set the option `hasTouch: true`, or use a phone from `devices`.',
    );
  return page.part(Devices);
}

export async function tap(call: Call, steps: Step[], options: HoverOptions): Promise<void> {
  const devices = touchscreenOf(call);
  const { connection, session } = call.page.browser;
  if (options.modifiers?.length && connection.traits.tapsWithoutModifiers)
    throw new UnsupportedError(`A tap with \`modifiers\` in ${session.label}`, 'Use click(), or Chrome or Edge.');
  await deliver(call, steps, options, {
    gesture: 'press',
    needs: { enabled: true },
    send: (spot) => devices.tap(spot, options.modifiers),
  });
}

export async function tapAt(call: Call, at: Point): Promise<void> {
  const devices = touchscreenOf(call);
  await withInput(call, async () => {
    const spot = await spotAt(call, await pointToPress(call, at));
    await ignoringUnload(call, devices.tap(spot));
  });
}
