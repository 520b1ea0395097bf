// One tab's pointer and keyboard, as W3C Actions.
import { DrivewrightError } from '../../errors';
import type { Point } from '../../in-page/protocol';
import type { ActionSource } from '../../protocol/connection';
import type { FrameRef } from '../../protocol/script';
import type { MouseButton } from '../actions/options';
import type { CoreFrame } from '../frame';
import type { CorePage } from '../page';
import { isModifier, keyValue, splitChord } from './key-codes';

/** A place for the pointer: in a frame's own coordinates, and in the top document's. */
export interface Spot {
  frame: CoreFrame;
  local: Point;
  top: Point;
}

export interface Presses {
  button?: MouseButton;
  clickCount?: number;
  delay?: number;
}

const BUTTONS = ['left', 'middle', 'right'];
const PAUSE = { type: 'pause' };
/** A move that is too small to reach the next pixel. */
const SUBPIXEL = 0.01;
/** Drivers detect a double click by timing, so the presses before the last are held this long at most. */
const DOUBLE_CLICK_MS = 200;

let pointers = 0;

export function buttonAction(type: 'pointerDown' | 'pointerUp', name: MouseButton = 'left'): object {
  if (!BUTTONS.includes(name)) throw new DrivewrightError(`button must be one of ${BUTTONS.join(', ')}`);
  return { type, button: BUTTONS.indexOf(name) };
}

function clicks({ button, clickCount = 1, delay }: Presses): object[] {
  return Array.from({ length: clickCount }, (_item, index) => {
    const duration = Math.round(Math.min(delay ?? 0, index < clickCount - 1 ? DOUBLE_CLICK_MS : Infinity));
    const held = duration ? [{ type: 'pause', duration }] : [];
    return [buttonAction('pointerDown', button), ...held, buttonAction('pointerUp', button)];
  }).flat();
}

export class Devices {
  spot: Spot;
  readonly heldButtons = new Set<MouseButton>();
  readonly heldKeys = new Set<string>();
  private pointer = 'mouse';
  /** The last coordinates that the driver was given for this pointer. */
  private sent: Point = { x: 0, y: 0 };

  constructor(private readonly page: CorePage) {
    this.spot = { frame: page.mainFrame, local: { x: 0, y: 0 }, top: { x: 0, y: 0 } };
  }

  get addressesFrames(): boolean {
    return !!this.page.connection.traits.inputGoesToFrames;
  }

  /** Switches to a new pointer id, so that Chromium does not count the next click as part of a double click. */
  startGesture(): void {
    if (!this.page.connection.traits.mergesClicks || this.heldButtons.size) return;
    this.pointer = `mouse-${++pointers}`;
    this.sent = { x: 0, y: 0 };
  }

  /** The moves from where the pointer is to `spot`. */
  movesTo(spot: Spot, steps = 1): object[] {
    const to = this.addressesFrames ? spot.local : spot.top;
    const [dx, dy] = [spot.top.x - this.spot.top.x, spot.top.y - this.spot.top.y];
    const sameFrame = !this.addressesFrames || spot.frame.id === this.spot.frame.id;
    const count = sameFrame ? Math.max(1, steps) : 1;
    this.spot = spot;
    return Array.from({ length: count }, (_item, index) => {
      const left = 1 - (index + 1) / count;
      const [x, y] = [Math.round(to.x - dx * left), Math.round(to.y - dy * left)];
      const isDropped = this.page.connection.traits.ignoresRepeatedMoves && x === this.sent.x && y === this.sent.y;
      this.sent = { x: isDropped ? x + SUBPIXEL : x, y };
      return { type: 'pointerMove', duration: 0, ...this.sent };
    });
  }

  /** Sends pointer actions to the pointer's frame. With `modifiers`, exactly those keys are held meanwhile. */
  point(actions: object[], modifiers?: string[]): Promise<void> {
    return this.send({ type: 'pointer', id: this.pointer, actions }, modifiers, this.pointerFrame);
  }

  /** Returns a function that moves to a spot and clicks. An invalid button throws here, before any guard is armed. */
  clicker(options: Presses & { steps?: number; modifiers?: string[] }): (spot: Spot) => Promise<void> {
    const presses = clicks(options);
    return (spot) => {
      this.startGesture();
      return this.point([...this.movesTo(spot, options.steps), ...presses], options.modifiers);
    };
  }

  /** Taps with a touch pointer. The mouse stays where it is. */
  tap(spot: Spot, modifiers?: string[]): Promise<void> {
    const { x, y } = this.addressesFrames ? spot.local : spot.top;
    const actions = [{ type: 'pointerMove', duration: 0, ...round({ x, y }) }, ...clicks({})];
    const finger: ActionSource = { type: 'pointer', id: 'finger', parameters: { pointerType: 'touch' }, actions };
    return this.send(finger, modifiers, (this.addressesFrames ? spot.frame : this.page.mainFrame).ref);
  }

  private send(pointer: ActionSource, modifiers: string[] | undefined, frame: FrameRef): Promise<void> {
    const { actions } = pointer;
    const held = [...this.heldKeys].filter(isModifier);
    const wanted = modifiers ? [...new Set(modifiers.map((name) => this.key(name)))] : held;
    const change = (from: string[], to: string[]): object[] => [
      ...from.filter((value) => !to.includes(value)).map((value) => ({ type: 'keyUp', value })),
      ...to.filter((value) => !from.includes(value)).map((value) => ({ type: 'keyDown', value })),
    ];
    const before = change(held, wanted);
    const sources: ActionSource[] = [{ ...pointer, actions: [...before.map(() => PAUSE), ...actions] }];
    if (before.length)
      sources.push({
        type: 'key',
        id: 'keyboard',
        actions: [...before, ...actions.map(() => PAUSE), ...change(wanted, held)],
      });
    return this.page.connection.perform(frame, sources);
  }

  wheel(deltaX: number, deltaY: number): Promise<void> {
    const { x, y } = this.addressesFrames ? this.spot.local : this.spot.top;
    const scroll = { type: 'scroll', ...round({ x, y, deltaX, deltaY }), duration: 0 };
    return this.page.connection.perform(this.pointerFrame, [{ type: 'wheel', id: 'wheel', actions: [scroll] }]);
  }

  /** The WebDriver value of a key. `others` are the keys of the same chord that are pressed before it. */
  key(name: string, others: string[] = []): string {
    return keyValue(name, this.page.browser.session.capabilities.platformName, [...this.heldKeys, ...others]);
  }

  chord(chord: string, delay?: number): object[] {
    const keys = splitChord(chord).reduce<string[]>((before, name) => [...before, this.key(name, before)], []);
    return holding(keys, delay ? [{ type: 'pause', duration: Math.round(delay) }] : []);
  }

  type(frame: CoreFrame, actions: object[]): Promise<void> {
    for (const { type, value } of actions as { type: string; value?: string }[])
      if (value) this.heldKeys[type === 'keyDown' ? 'add' : 'delete'](value);
    return this.page.connection.perform((this.addressesFrames ? frame : this.page.mainFrame).ref, [
      { type: 'key', id: 'keyboard', actions },
    ]);
  }

  private get pointerFrame(): FrameRef {
    return (this.addressesFrames ? this.spot.frame : this.page.mainFrame).ref;
  }
}

function holding(keys: string[], between: object[]): object[] {
  const downs = keys.map((value) => ({ type: 'keyDown', value }));
  return [...downs, ...between, ...keys.toReversed().map((value) => ({ type: 'keyUp', value }))];
}

function round(values: Record<string, number>): Record<string, number> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Math.round(value)]));
}
