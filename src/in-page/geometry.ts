// Where to point at an element, and what is there.
import type { Point, Rect } from './protocol';
import { encloses, renderedParent } from './state';

export const plainRect = ({ x, y, width, height }: Rect): Rect => ({ x, y, width, height });

export function inViewport({ x, y }: Point): boolean {
  return x >= 0 && y >= 0 && x < innerWidth && y < innerHeight;
}

function boxes(element: Element): DOMRect[] {
  const own = [...element.getClientRects()];
  if (own.some(({ width, height }) => width && height)) return own;
  // An element with `display: contents` has no box of its own.
  const range = document.createRange();
  range.selectNodeContents(element);
  return [...range.getClientRects()];
}

/** `position` in the padding box, or the middle of the first part in view. Whole pixels, as drivers need them. */
export function pointOn(element: Element, position?: Point): Point | undefined {
  if (position) {
    const { x, y } = element.getBoundingClientRect();
    const point = {
      x: Math.round(x + element.clientLeft + position.x),
      y: Math.round(y + element.clientTop + position.y),
    };
    return inViewport(point) ? point : undefined;
  }
  for (const box of boxes(element)) {
    const [left, right] = [Math.max(box.left, 0), Math.min(box.right, innerWidth)];
    const [top, bottom] = [Math.max(box.top, 0), Math.min(box.bottom, innerHeight)];
    if (right > left && bottom > top) return { x: Math.floor((left + right) / 2), y: Math.floor((top + bottom) / 2) };
  }
  return undefined;
}

export function elementAt({ x, y }: Point): Element | null {
  let hit = document.elementFromPoint(x, y);
  while (hit?.shadowRoot) {
    const inner = hit.shadowRoot.elementFromPoint(x, y);
    if (!inner || inner === hit || inner.getRootNode() !== hit.shadowRoot) break;
    hit = inner;
  }
  return hit;
}

/** The element that would take input meant for `target` at this point, if it is another. */
export function coverAt(target: Element, point: Point): Element | undefined {
  const hit = elementAt(point);
  if (encloses(target, hit)) return undefined;
  // Text that is slotted into the target is reported as its shadow host.
  const root = target.getRootNode();
  if (
    root instanceof ShadowRoot &&
    hit === root.host &&
    encloses(target, root.elementsFromPoint(point.x, point.y)[0] ?? null)
  ) {
    return undefined;
  }
  return hit ?? document.documentElement;
}

export const ALIGNMENTS = ['center', 'end', 'start'] as const;

export function scrollTo(element: Element, alignment: ScrollLogicalPosition, position?: Point): void {
  const boxed = element.getClientRects().length ? element : (element.firstElementChild ?? renderedParent(element));
  boxed?.scrollIntoView({ block: alignment, inline: alignment, behavior: 'instant' });
  if (!position || alignment !== 'center') return;
  // On a large element the middle can be in view while the position is not.
  for (let outer = renderedParent(element); outer; outer = renderedParent(outer)) {
    const view =
      outer === document.scrollingElement ? new DOMRect(0, 0, innerWidth, innerHeight) : outer.getBoundingClientRect();
    const { x, y } = element.getBoundingClientRect();
    const [left, top] = [x + position.x - view.x - view.width / 2, y + position.y - view.y - view.height / 2];
    outer.scrollBy({ left, top, behavior: 'instant' });
  }
}

/** Where a frame's viewport lies in its parent's, and how it is scaled. */
export function frameView(frame: Element): Point & { scaleX: number; scaleY: number } {
  const { x, y, width, height } = frame.getBoundingClientRect();
  const { offsetWidth, offsetHeight, clientLeft, clientTop } = frame as HTMLElement;
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  const [scaleX, scaleY] = [width / offsetWidth || 1, height / offsetHeight || 1];
  return {
    x: x + (clientLeft + parseFloat(paddingLeft)) * scaleX,
    y: y + (clientTop + parseFloat(paddingTop)) * scaleY,
    scaleX,
    scaleY,
  };
}
