import type * as playwright from '@playwright/test';
import type { MouseButton } from '../core/actions/options';
import type { Call } from '../core/calls/call';
import { runCall } from '../core/calls/run-call';
import type { Presses } from '../core/input/devices';
import { clickAt, holdButton, movePointer, turnWheel } from '../core/input/pointer';
import type { CorePage } from '../core/page';
import { UnsupportedError } from '../errors';

interface ButtonOptions {
  button?: MouseButton;
  clickCount?: number;
}

function buttonOf({ button = 'left', clickCount = 1 }: ButtonOptions): MouseButton {
  if (clickCount !== 1)
    throw new UnsupportedError('`clickCount` on a single press', 'Use mouse.click(x, y, { clickCount }).');
  return button;
}

/** The real pointer, in CSS pixels from the top left of the viewport. It checks nothing and waits for nothing. */
export class Mouse implements playwright.Mouse {
  readonly #page: CorePage;

  constructor(page: CorePage) {
    this.#page = page;
  }

  move(x: number, y: number, options: { steps?: number } = {}): Promise<void> {
    return this.#run(`move(${x}, ${y})`, options, ['steps'], (call) => movePointer(call, { x, y }, options.steps));
  }

  down(options: ButtonOptions = {}): Promise<void> {
    return this.#run('down()', options, ['button', 'clickCount'], (call) => holdButton(call, buttonOf(options), true));
  }

  up(options: ButtonOptions = {}): Promise<void> {
    return this.#run('up()', options, ['button', 'clickCount'], (call) => holdButton(call, buttonOf(options), false));
  }

  click(x: number, y: number, options: Presses = {}): Promise<void> {
    return this.#run(`click(${x}, ${y})`, options, ['button', 'clickCount', 'delay'], (call) =>
      clickAt(call, { x, y }, options),
    );
  }

  dblclick(x: number, y: number, options: Omit<Presses, 'clickCount'> = {}): Promise<void> {
    return this.click(x, y, { ...options, clickCount: 2 });
  }

  wheel(deltaX: number, deltaY: number): Promise<void> {
    return this.#run(`wheel(${deltaX}, ${deltaY})`, {}, [], (call) => turnWheel(call, deltaX, deltaY));
  }

  #run(method: string, options: object, accepts: string[], body: (call: Call) => Promise<void>): Promise<void> {
    return runCall(this.#page, { title: `mouse.${method}`, kind: 'action', options, accepts }, body);
  }
}
