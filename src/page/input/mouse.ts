import { UnsupportedError } from '../../errors';
import type { Call } from '../call/call';
import { runCall } from '../call/run-call';
import { innermostFrame } from '../engine/frames';
import { onDocument } from '../engine/operate';
import type { MouseButton } from '../locator-parts/options';
import { retry } from '../retry';
import type { Tab } from '../tab';
import { buttonAction, clicks, type Presses, type Spot } from './devices';
import { tolerateLeaving, withInput } from './send-input';

interface ButtonOptions {
  button?: MouseButton;
  clickCount?: 1;
}

/** Only Chromium finishes an HTML5 drag by itself under WebDriver. Call this before the button goes down. */
export async function prepareForDrag(call: Call, { frame }: Spot): Promise<void> {
  if (call.tab.session.kind.engine !== 'chromium' || !call.tab.session.bidi)
    await onDocument(call, frame, 'takeOverDrag', {});
}

/** The real pointer, in CSS pixels from the top left of the viewport. It checks nothing and waits for nothing. */
export class Mouse {
  /** @internal */
  constructor(private readonly tab: Tab) {}

  move(x: number, y: number, options: { steps?: number } = {}): Promise<void> {
    return this.run(`mouse.move(${x}, ${y})`, options, ['steps'], async (call) => {
      return this.tab.devices.movesTo(await this.spotAt(call, x, y), options.steps);
    });
  }

  down(options: ButtonOptions = {}): Promise<void> {
    return this.run('mouse.down()', options, ['button', 'clickCount'], async (call) => {
      const action = buttonAction('pointerDown', single(options));
      await prepareForDrag(call, this.tab.devices.spot);
      this.tab.devices.heldButtons.add(options.button ?? 'left');
      return [action];
    });
  }

  up(options: ButtonOptions = {}): Promise<void> {
    return this.run('mouse.up()', options, ['button', 'clickCount'], () => {
      this.tab.devices.heldButtons.delete(options.button ?? 'left');
      return Promise.resolve([buttonAction('pointerUp', single(options))]);
    });
  }

  click(x: number, y: number, options: Presses = {}): Promise<void> {
    return this.run(`mouse.click(${x}, ${y})`, options, ['button', 'clickCount', 'delay'], async (call) => {
      this.tab.devices.startGesture();
      return [...this.tab.devices.movesTo(await this.spotAt(call, x, y)), ...clicks(options)];
    });
  }

  dblclick(x: number, y: number, options: Omit<Presses, 'clickCount'> = {}): Promise<void> {
    return this.click(x, y, { ...options, clickCount: 2 });
  }

  /** Turns the wheel where the pointer is. The page may go on scrolling after this returns. */
  wheel(deltaX: number, deltaY: number): Promise<void> {
    return runCall(this.tab, { title: `mouse.wheel(${deltaX}, ${deltaY})`, kind: 'action' }, (call) =>
      withInput(call, () => tolerateLeaving(call, this.tab.devices.wheel(deltaX, deltaY))),
    );
  }

  private async spotAt(call: Call, x: number, y: number): Promise<Spot> {
    const { devices, top: frame, viewport } = this.tab;
    // WebDriver refuses a point outside the viewport, so the pointer stops at the edge, as a real one would.
    const clamp = (value: number, size = Infinity): number => Math.max(0, Math.min(value, size - 1));
    const top = { x: clamp(x, viewport?.width), y: clamp(y, viewport?.height) };
    if (!devices.addressesFrames) return { frame, local: top, top };
    const inner = await retry(call, () => innermostFrame(this.tab, top));
    return { frame: inner.frame, local: inner.point ?? top, top };
  }

  private run(
    title: string,
    options: object,
    accepts: string[],
    plan: (call: Call) => Promise<object[]>,
  ): Promise<void> {
    return runCall(this.tab, { title, kind: 'action', options, accepts }, (call) =>
      withInput(call, async () => tolerateLeaving(call, this.tab.devices.point(await plan(call)))),
    );
  }
}

function single({ button, clickCount = 1 }: ButtonOptions): MouseButton | undefined {
  if (clickCount !== 1)
    throw new UnsupportedError('`clickCount` on a single press', 'Use mouse.click(x, y, { clickCount }).');
  return button;
}
