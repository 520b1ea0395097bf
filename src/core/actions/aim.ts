// Waits until an element can take pointer input, through any frames, and sends the input until it hits the element.
import type { AimArgs, Gesture, Point, Step, Verdict } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { toTop, type FramePath } from '../engine/frames';
import { attempt } from '../engine/operate';
import { sendClickSeries } from '../input/click-series';
import type { Spot } from '../input/devices';
import { findReceiver } from '../input/find-receiver';
import { collectVerdict, newToken, withInput, type Aimed } from '../input/send-input';
import type { CheckOptions } from './options';
import { NotYet, retry } from '../calls/retry';

/** The longest wait in the page for one attempt. It is short, because other calls need the pointer meanwhile. */
const HOLDING_INPUT_MS = 100;
/** How long to wait for a pending navigation, which would waste the click but may never finish. */
const PENDING_NAVIGATION_MS = 2000;
/** If a target stays unavailable this long after an interrupted press, the page has reacted and the action is done. */
const REACTION_MS = 2000;

export class Aimer {
  private rescroll = 0;
  /** A browser may misplace input that is sent to a transformed frame, so each miss moves it to the next frame up. */
  misses = 0;

  constructor(
    private readonly call: Call,
    private readonly steps: Step[],
    private readonly args: Omit<AimArgs, 'guard' | 'rescroll'>,
  ) {}

  /** Makes one attempt to find the point. With a `gesture`, it arms the in-page guards that check where input lands. */
  async aim(gesture?: Gesture, isSeries?: boolean): Promise<Aimed | 'unneeded' | NotYet> {
    const { call, args } = this;
    if (call.page.mainFrame.isNavigating && call.elapsed < PENDING_NAVIGATION_MS)
      return new NotYet('a navigation is under way');
    const token = newToken();
    const guard = gesture && { token, gesture, isSeries };
    const request = { ...args, guard, rescroll: this.rescroll };
    const aimed = await attempt(call, this.steps, 'aim', request, call.patience(HOLDING_INPUT_MS));
    if (aimed instanceof NotYet) return aimed;
    if (aimed.value === 'unneeded') return 'unneeded';

    const { place, owners } = aimed;
    const { point: local, mayBeInFrame } = aimed.value;
    const guarded = { token, places: [place, ...owners], checked: args.checked !== undefined };
    const top = await toTop(call.page, owners, local, { check: !args.force, token: guard && token });
    if (!(top instanceof NotYet))
      return { ...guarded, spot: { ...(await this.inputTarget(aimed, local, mayBeInFrame)), top } };
    this.rescroll++;
    if (guard) await collectVerdict(call, guarded);
    call.outlivesPage = false;
    return top;
  }

  /** The frame to send the input to, and the point in that frame's coordinates. */
  private async inputTarget(
    { place, owners }: FramePath,
    point: Point,
    mayBeInFrame: boolean,
  ): Promise<Omit<Spot, 'top'>> {
    const { page } = this.call;
    const inner = mayBeInFrame && page.connection.traits.inputGoesToFrames && (await findReceiver(place.frame, point));
    if (inner && inner.frame !== place.frame) return { frame: inner.frame, local: inner.point ?? point };
    const crossed = page.connection.traits.inputGoesToFrames ? owners.slice(0, this.misses % (owners.length + 1)) : [];
    const local = await toTop(page, crossed, point);
    return local instanceof NotYet
      ? { frame: place.frame, local: point }
      : { frame: (crossed.at(-1) ?? place).frame, local };
  }
}

export interface PointerInput {
  gesture: Gesture;
  /** Set for a double or triple click. */
  isSeries?: boolean;
  /** The states that the element needs, besides being visible, stable and not covered. */
  needs: Pick<AimArgs, 'enabled' | 'checked'>;
  send(spot: Spot): Promise<void>;
  /** What to do in place of `send` when the `trial` option is set. */
  trial?(spot: Spot): Promise<void>;
}

/** Retries until the input lands on the element. Resolves to undefined if no input was needed or none was confirmed. */
export function deliver(
  call: Call,
  steps: Step[],
  options: CheckOptions,
  input: PointerInput,
): Promise<Verdict | undefined> {
  const { position, force, scroll, trial, noWaitAfter } = options;
  const aimer = new Aimer(call, steps, { position, force, scroll, ...input.needs });
  let interruptedAt = Infinity;
  return retry(call, () =>
    withInput(call, async () => {
      const aimed = await aimer.aim(trial ? undefined : input.gesture, input.isSeries);
      if (aimed instanceof NotYet) {
        const waited = call.elapsed - interruptedAt;
        return waited > REACTION_MS || (waited >= 0 && call.remaining <= 0) ? undefined : aimed;
      }
      if (aimed === 'unneeded') return undefined;
      if (trial) return void (await input.trial?.(aimed.spot));
      if (call.observer) await call.observer.beforeInput(aimed.spot.top);
      const verdict = await sendClickSeries(call, aimed, (spot) => input.send(spot), noWaitAfter);
      if (verdict.outcome === 'landed') return verdict;
      if (verdict.outcome === 'interrupted') interruptedAt = call.elapsed;
      else aimer.misses++;
      return new NotYet('it moved or was covered just as the input arrived');
    }),
  );
}
