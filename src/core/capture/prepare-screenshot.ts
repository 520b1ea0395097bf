// Applies styles and masks to a page for the time of a screenshot.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { Rect } from '../../in-page/protocol';
import { addMaskBoxes, restorePage, restyle } from '../../in-page/scripts/screenshot';
import type { Call } from '../calls/call';
import { evaluate } from '../engine/evaluate';
import { watch } from '../engine/operate';
import type { CoreFrame } from '../frame';
import type { CoreLocator } from '../locators/locator';
import { boundingBox } from '../actions/bounding-box';

/** The time limit for a frame. One that is still waiting for its document may run no script. */
const FRAME_MS = 1000;

export interface AppearanceOptions {
  /** `disabled` runs finite animations to their end, and puts endless ones at their start. */
  animations?: 'disabled' | 'allow';
  caret?: 'hide' | 'initial';
  mask?: CoreLocator[];
  maskColor?: string;
  /** CSS that applies while the picture is taken. */
  style?: string;
}

export async function addMasks(call: Call, { mask = [], maskColor = '#f0f' }: AppearanceOptions): Promise<void> {
  const boxes: Rect[] = [];
  for (const locator of mask) {
    const count = await watch(call, locator.steps, { property: 'present', all: true }, ({ length }) => length);
    for (let index = 0; index < count; index++)
      boxes.push(...[(await boundingBox(call, locator.nth(index).steps)) ?? []].flat());
  }
  if (boxes.length) await evaluate(call, { fn: addMaskBoxes, arg: { boxes, color: maskColor }, repeatable: true });
}

export async function whilePrepared<T>(
  call: Call,
  { animations, caret, style = '' }: AppearanceOptions,
  job: () => Promise<T>,
): Promise<T> {
  // An `!important` rule inside `@layer` beats the page's own `!important` rules outside any layer.
  const css = (caret === 'initial' ? '' : '@layer { * { caret-color: transparent !important } }') + style;
  const arg = { css, stopAnimations: animations === 'disabled' };
  const { mainFrame, frames, browser } = call.page;
  const inner = frames.filter((frame) => browser.hasBidi && frame !== mainFrame && !frame.isNavigating);
  const restyled = inner.map((frame) =>
    frame
      .realm('page')
      .run(restyle, { args: [arg] })
      .catch(log.api.dropped('a frame that has gone is not in the picture')),
  );
  const restore = (frame: CoreFrame): Promise<void> =>
    frame.realm('page').run(restorePage).catch(log.api.dropped('a document that has gone needs no restoring'));
  const inFrames = (work: Promise<void>[]): Promise<unknown> => within(FRAME_MS, Promise.all(work), () => undefined);
  try {
    await Promise.all([evaluate(call, { fn: restyle, arg, repeatable: true }), inFrames(restyled)]);
    return await job();
  } finally {
    // This has to happen even when the call's time is up.
    const restored = inner.map(async (frame, index) => restyled[index]?.then(() => restore(frame)));
    await Promise.all([restore(mainFrame), inFrames(restored)]);
  }
}
