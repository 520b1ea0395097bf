// Which part of a page a picture shows. A page may overflow to the left or the top, as a right-to-left page does.
import { DrivewrightError } from '../../errors';
import type { Layout, Rect } from '../../in-page/protocol';
import type { OverflowScreenshotParams } from '../../protocol/overflow';

/** The area to request from the browser. Without a clip, it is the viewport. */
export interface Area extends Pick<OverflowScreenshotParams, 'clip' | 'overflow'> {
  /** The part of the browser's image to keep. */
  crop?: Rect;
}

/** The intersection of two rectangles, rounded outwards to whole pixels. */
export function intersect(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.floor(Math.max(a.x, b.x) + 1e-3), Math.floor(Math.max(a.y, b.y) + 1e-3)];
  const width = Math.ceil(Math.min(a.x + a.width, b.x + b.width) - 1e-3) - x;
  const height = Math.ceil(Math.min(a.y + a.height, b.y + b.height) - 1e-3) - y;
  if (!(width > 0 && height > 0)) throw new DrivewrightError('the area is empty or lies outside the page');
  return { x, y, width, height };
}

function clipOf(box: Rect, { document, viewport }: Layout): Area {
  if (!document.x && !document.y) return { clip: box };
  const [left, top] = [-document.x, -document.y];
  return { clip: { ...box, x: box.x + left, y: box.y + top }, overflow: { left, top, viewport } };
}

/** `box` is in the coordinates of `layout`. */
export function areaOf(box: Rect, layout: Layout): Area {
  const { viewport, document, isReversed } = layout;
  if (!isReversed || box.width !== viewport.width || box.height !== viewport.height) return clipOf(box, layout);
  // On a right-to-left page, Chromium shifts a clip of exactly the viewport's size. So take a larger one and crop it.
  if (box.x === viewport.x && box.y === viewport.y) return {};
  const larger = intersect({ x: box.x - 1, y: box.y - 1, width: box.width + 2, height: box.height + 2 }, document);
  return { ...clipOf(larger, layout), crop: { ...box, x: box.x - larger.x, y: box.y - larger.y } };
}
