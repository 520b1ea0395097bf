import { LocatorError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { buttonAction, Devices, type Spot } from '../input/devices';
import { moveTo, nudge, nudgeMoves, prepareForDrag, releaseLeftButton } from '../input/dragging';
import { ignoringUnload, withInput, type Aimed } from '../input/send-input';
import type { CoreLocator } from '../locators/locator';
import { NotYet, retry } from '../calls/retry';
import { Aimer, deliver } from './aim';
import type { DragOptions } from './options';

export async function dragTo(
  call: Call,
  source: Step[],
  target: CoreLocator | undefined,
  options: DragOptions,
): Promise<void> {
  const devices = call.page.part(Devices);
  const { force, scroll, steps = 1, targetPosition: position, trial } = options;
  if (target?.page !== call.page) throw new LocatorError('the target must be a locator of the same page');
  const release = async (): Promise<unknown> => devices.heldButtons.has('left') && releaseLeftButton(call);
  const send = async (spot: Spot): Promise<void> => {
    // If the guard stopped an earlier press, the button is still down.
    await release();
    await prepareForDrag(call, spot);
    devices.startGesture();
    devices.heldButtons.add('left');
    const press = [...devices.movesTo(spot), buttonAction('pointerDown')];
    // Over classic WebDriver, a drag may start only from moves in the same command as the press.
    await devices.point(call.page.browser.hasBidi ? press : [...press, ...nudgeMoves(devices)]);
  };
  const aimWith = async (aimer: Aimer): Promise<Aimed | NotYet> => {
    const aimed = await withInput(call, () => aimer.aim());
    if (!(aimed instanceof NotYet)) return aimed as Aimed;
    return new NotYet(`the target ${target.title}: ${aimed.reason || 'no element matches'}`, aimed.seen);
  };

  try {
    await deliver(
      call,
      source,
      { ...options, position: options.sourcePosition },
      { gesture: 'press', needs: {}, send },
    );
    // With `steps` and a target in view, the moves themselves start the drag, so the page gets no extra ones.
    let aimed = steps > 1 ? await aimWith(new Aimer(call, target.steps, { position, scroll: 'none' })) : undefined;
    if (!aimed || aimed instanceof NotYet) {
      // Start the drag before scrolling to the target, which would move the source from under the pointer.
      if (!trial) await withInput(call, () => ignoringUnload(call, nudge(call)));
      const inOneFrame = ![...source, ...target.steps].some(({ kind }) => kind === 'frame');
      const carrying = inOneFrame && !trial ? devices.spot.local : undefined;
      const aimer = new Aimer(call, target.steps, { position, force, scroll, carrying });
      aimed = await retry(call, () => aimWith(aimer));
    }
    const { spot } = aimed;
    if (!trial) await withInput(call, () => ignoringUnload(call, moveTo(call, spot, steps)));
  } finally {
    await ignoringUnload(call, release());
  }
}
