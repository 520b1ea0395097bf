// Makes a page look the same from one screenshot to the next, and undoes it afterwards.
import type { Rect } from '../../in-page/protocol';
import type { Call } from '../call/call';
import { evaluate } from '../engine/evaluate';
import { watch } from '../engine/operate';
import type { Locator } from '../locator';
import { boundingBox } from './bounding-box';

export interface DressOptions {
  /** `disabled` runs finite animations to their end, and puts endless ones at their start. */
  animations?: 'disabled' | 'allow';
  caret?: 'hide' | 'initial';
  /** Elements to cover with a box of `maskColor`. */
  mask?: Locator[];
  maskColor?: string;
  /** CSS that applies while the picture is taken. */
  style?: string;
}

type Dressed = Window & { [key: symbol]: (() => void)[] | undefined };

async function restyle({ css, stopAnimations }: { css: string; stopAnimations: boolean }): Promise<void> {
  const undo = ((window as unknown as Dressed)[Symbol.for('drivewright.undress')] ??= []);
  const roots: (Document | ShadowRoot)[] = [document];
  for (const root of roots)
    for (const { shadowRoot } of root.querySelectorAll('*')) if (shadowRoot) roots.push(shadowRoot);
  // A constructed sheet is the one kind of style that a strict CSP allows.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  for (const root of roots) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    undo.push(() => (root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet)));
    for (const animation of stopAnimations ? root.getAnimations() : []) {
      if (animation.playbackRate && Number.isFinite(animation.effect?.getComputedTiming().endTime)) animation.finish();
      else if (animation.playState === 'running') undo.push((animation.cancel(), () => animation.play()));
    }
  }
  await document.fonts.ready;
}

function cover({ boxes, color }: { boxes: Rect[]; color: string }): void {
  for (const { x, y, width, height } of boxes) {
    const mask = document.createElement('drivewright-mask');
    mask.style.cssText = `all:initial;position:absolute;display:block;pointer-events:none;z-index:2147483647;
      left:${x + scrollX}px;top:${y + scrollY}px;width:${width}px;height:${height}px`;
    mask.style.background = color;
    document.documentElement.append(mask);
    // The top layer is above modal dialogs too.
    mask.popover = 'manual';
    mask.showPopover?.();
    (window as unknown as Dressed)[Symbol.for('drivewright.undress')]?.push(() => mask.remove());
  }
}

function undress(): void {
  const key = Symbol.for('drivewright.undress');
  for (const undo of (window as unknown as Dressed)[key] ?? []) undo();
  delete (window as unknown as Dressed)[key];
}

export async function addMasks(call: Call, { mask = [], maskColor = '#f0f' }: DressOptions): Promise<void> {
  const boxes: Rect[] = [];
  for (const locator of mask) {
    const count = await watch(call, locator.query.steps, { property: 'present', all: true }, ({ length }) => length);
    for (let index = 0; index < count; index++)
      boxes.push(...[(await boundingBox(call, locator.nth(index).query.steps)) ?? []].flat());
  }
  if (boxes.length) await evaluate(call, { fn: cover, arg: { boxes, color: maskColor }, repeatable: true });
}

export async function whileDressed<T>(
  call: Call,
  { animations, caret, style = '' }: DressOptions,
  job: () => Promise<T>,
): Promise<T> {
  const css = (caret === 'initial' ? '' : '* { caret-color: transparent !important }') + style;
  await evaluate(call, { fn: restyle, arg: { css, stopAnimations: animations === 'disabled' }, repeatable: true });
  try {
    return await job();
  } finally {
    // This has to happen even when the call's time is up.
    await call.tab.session.wire
      .call(call.tab.top, `() => ((${undress.toString()})(), ['null'])`, 'page')
      .catch(() => undefined);
  }
}
