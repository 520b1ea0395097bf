import { LocatorError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import type { Call } from '../call/call';
import { buttonAction, type Spot } from '../input/devices';
import { prepareForDrag } from '../input/mouse';
import { tolerateLeaving, withInput } from '../input/send-input';
import type { Locator } from '../locator';
import type { DragOptions } from '../locator-parts/options';
import { NotYet, retry } from '../retry';
import { Aimer, deliver, type Aimed } from './aim';

/** Browsers and drag libraries take a press for a drag only after the pointer has come this far. */
const THRESHOLD_PX = 10;

export async function dragTo(call: Call, source: Step[], target: Locator, options: DragOptions): Promise<void> {
  const { devices } = call.tab;
  const { force, scroll, trial } = options;
  if (target?.tab !== call.tab) throw new LocatorError('the target must be a locator of the same page');
  const send = async (spot: Spot): Promise<void> => {
    // A press that the guard stopped has left the button down.
    await release(call);
    await prepareForDrag(call, spot);
    devices.startGesture();
    devices.heldButtons.add('left');
    const press = [...devices.movesTo(spot), buttonAction('pointerDown')];
    // Over classic WebDriver, Chromium starts a drag only from moves in the same command as the press.
    await devices.point(call.tab.session.bidi ? press : [...press, ...devices.movesTo(nudged(spot), 2)]);
  };
  const aimer = new Aimer(call, target.query.steps, { position: options.targetPosition, force, scroll });
  const aim = async (): Promise<Aimed | NotYet> => {
    const aimed = await aimer.aim();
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
    // The drag has to begin before any scrolling, which would take the source from under the pointer.
    if (!trial)
      await withInput(call, () => tolerateLeaving(call, devices.point(devices.movesTo(nudged(devices.spot), 2))));
    const { spot } = await retry(call, () => withInput(call, aim));
    if (trial) return;
    // A page hears of the element under the pointer with one move, and accepts a drop on it with the next.
    const moves = [...devices.movesTo(spot, options.steps), ...devices.movesTo(spot)];
    await withInput(call, () => tolerateLeaving(call, devices.point(moves)));
  } finally {
    await tolerateLeaving(call, release(call));
  }
}

async function release({ tab: { devices } }: Call): Promise<void> {
  if (devices.heldButtons.delete('left')) await devices.point([buttonAction('pointerUp')]);
}

function nudged({ frame, local, top }: Spot): Spot {
  const step = Math.min(local.x, top.x) >= THRESHOLD_PX ? -THRESHOLD_PX : THRESHOLD_PX;
  return { frame, local: { ...local, x: local.x + step }, top: { ...top, x: top.x + step } };
}
