// Makes sure that the tester can see the whole viewport, and so the toolbar. Chromium emulates a viewport without
// changing its window, which cuts off the rest.
import { coreOf } from '../../api/core-of';
import { log } from '../../base/log';
import type { CorePage } from '../../core/page';
import { readWindow } from '../../in-page/scripts/recorder';
import type { Size } from '../../protocol/connection';
import type { OpenBrowser } from '../project/open-browser';

/** How long a window may take to report its new size. */
const RESIZE_MS = 500;

const measure = (page: CorePage, unlike?: Size): ReturnType<typeof readWindow> =>
  page.mainFrame.realm('engine').run(readWindow, { args: [unlike ?? null, RESIZE_MS] });

const holds = (outer: Size, inner: Size): boolean => outer.width >= inner.width && outer.height >= inner.height;

/** Returns a message if the screen is too small, so that the page follows its window instead. */
export async function fitWindow({ page, driver }: OpenBrowser): Promise<string | undefined> {
  const core = coreOf(page);
  const wanted = core.viewport;
  if (!wanted) return undefined;
  // A popup's window has the size that its opener asked for.
  core.context.pageOpened.on(undefined, (_nothing, popup) => {
    const fit = async (): Promise<unknown> => {
      await popup.setViewport(null);
      return holds((await measure(popup, wanted)).inner, wanted) && popup.setViewport(wanted);
    };
    fit().catch(log.api.dropped('the popup has closed or navigated, and follows its window'));
  });

  await core.setViewport(null);
  const before = await measure(core, wanted);
  let { inner } = before;
  if (!holds(inner, wanted)) {
    const window = driver.manage().window();
    const rect = await window.getRect();
    const fitting = (side: keyof Size): number =>
      Math.min(before.screen[side], rect[side] + Math.max(0, wanted[side] - inner[side]));
    await window.setRect({ x: 0, y: 0, width: fitting('width'), height: fitting('height') });
    ({ inner } = await measure(core, inner));
  }
  const size = { width: Math.min(inner.width, wanted.width), height: Math.min(inner.height, wanted.height) };
  await core.setViewport(size);
  const text = ({ width, height }: Size): string => `${width}×${height}`;
  return holds(size, wanted)
    ? undefined
    : `The screen has room for a viewport of only ${text(size)}. The test will run with ${text(wanted)}.`;
}
