// Where to point at an element, and what is there.
import { knownRootOf } from './closed-roots';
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

/** The parts of the element's boxes that lie in the viewport. */
export function boxesInView(element: Element): Rect[] {
  return boxes(element).flatMap((box) => {
    const [x, y] = [Math.max(box.left, 0), Math.max(box.top, 0)];
    const [width, height] = [Math.min(box.right, innerWidth) - x, Math.min(box.bottom, innerHeight) - y];
    return width > 0 && height > 0 ? { x, y, width, height } : [];
  });
}

/** In whole pixels, as drivers need them. */
export const middleOf = ({ x, y, width, height }: Rect): Point => ({
  x: Math.floor(x + width / 2),
  y: Math.floor(y + height / 2),
});

/** `position` in the padding box, or the middle of the first part in view. */
export function pointOn(element: Element, position?: Point): Point | undefined {
  if (!position) return boxesInView(element).map(middleOf)[0];
  const { x, y, width, height } = element.getBoundingClientRect();
  // Rounding must not take a position on the edge out of the box.
  const pixel = (start: number, length: number, offset: number): number =>
    offset >= 0 && offset < length
      ? Math.max(Math.min(Math.round(start + offset), Math.ceil(start + length) - 1), Math.ceil(start))
      : Math.round(start + offset);
  const point = {
    x: pixel(x, width, element.clientLeft + position.x),
    y: pixel(y, height, element.clientTop + position.y),
  };
  return inViewport(point) ? point : undefined;
}

export function elementAt({ x, y }: Point): Element | null {
  let hit = document.elementFromPoint(x, y);
  for (let root; hit && (root = knownRootOf(hit));) {
    const inner = root.elementFromPoint(x, y);
    if (!inner || inner === hit || inner.getRootNode() !== root) break;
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

/** How an element is turned and skewed, by itself and by those around it. */
function distortion(element: Element): DOMMatrix {
  let all = new DOMMatrix();
  for (let outer: Element | null = element; outer; outer = renderedParent(outer)) {
    const { transform, rotate } = getComputedStyle(outer);
    const { a, b, c, d } = new DOMMatrix(transform || 'none');
    all = new DOMMatrix()
      .rotate(parseFloat(rotate) || 0)
      .multiply(new DOMMatrix([a, b, c, d, 0, 0]))
      .multiply(all);
  }
  return all;
}

/** Takes a point of a frame's viewport to its parent's. */
export function frameView(frame: Element): DOMMatrix {
  const { x, y, width, height } = frame.getBoundingClientRect();
  const { offsetWidth, offsetHeight, clientLeft, clientTop } = frame as HTMLElement;
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  const turned = distortion(frame);
  // Any further difference between the bounding box and the layout size is CSS `zoom`.
  const zoomX = width / (Math.abs(turned.a) * offsetWidth + Math.abs(turned.c) * offsetHeight) || 1;
  const zoomY = height / (Math.abs(turned.b) * offsetWidth + Math.abs(turned.d) * offsetHeight) || 1;
  return new DOMMatrix([zoomX, 0, 0, zoomY, x + width / 2, y + height / 2])
    .multiply(turned)
    .translate(
      clientLeft + parseFloat(paddingLeft) - offsetWidth / 2,
      clientTop + parseFloat(paddingTop) - offsetHeight / 2,
    );
}

/** To a hundredth of a pixel, which drops the noise of the arithmetic. */
export function through(view: DOMMatrix, point: Point): Point {
  const { x, y } = view.transformPoint(point);
  return { x: Math.round(x * 100) / 100, y: Math.round(y * 100) / 100 };
}
