// Finds a point at which an element receives pointer events, when its middle does not.
import { styleOf } from './dom';
import { boxesInView, coverAt, elementAt, inViewport, middleOf } from './geometry';
import type { Point } from './protocol';
import { encloses, renderedParent } from './state';

const GRID = 9;
const MOST_BOXES = 6;
const MOST_PARTS = 40;
const CONTROLS =
  'a[href], button, input, select, textarea, label, summary, [role=button], [role=link], [role=checkbox]';

/** Whether the element is at this point at all, even if under something else. */
export function occupies(element: Element, { x, y }: Point): boolean {
  return (element.getRootNode() as Document).elementsFromPoint(x, y).some((hit) => encloses(element, hit));
}

/** Whether a scrolling ancestor hides this point. */
export function isClipped(element: Element, { x, y }: Point): boolean {
  for (let outer = renderedParent(element); outer && outer !== document.body; outer = renderedParent(outer)) {
    if (styleOf(outer).overflow === 'visible') continue;
    const { left, right, top, bottom } = outer.getBoundingClientRect();
    if (x < left || x >= right || y < top || y >= bottom) return true;
  }
  return false;
}

/**
 * The points to try. The middles of the element's boxes and descendants come first, then a grid, then the strokes of
 * SVG shapes.
 */
function samples(element: Element, middle: Point): Point[] {
  const nearestFirst = (points: Point[]): Point[] =>
    points.sort((a, b) => Math.hypot(a.x - middle.x, a.y - middle.y) - Math.hypot(b.x - middle.x, b.y - middle.y));
  const parts = [element, ...(element.shadowRoot ?? element).querySelectorAll('*')].slice(0, MOST_PARTS);
  const shares = Array.from({ length: GRID }, (_, index) => index / (GRID - 1));
  const along = (start: number, length: number): number[] => shares.map((share) => start + 1 + share * (length - 2));
  const grid = boxesInView(element)
    .slice(0, MOST_BOXES)
    .flatMap((box) => along(box.x, box.width).flatMap((x) => along(box.y, box.height).map((y) => ({ x, y }))));
  return [parts.flatMap(boxesInView).map(middleOf), grid, parts.flatMap(strokePoints)]
    .flatMap(nearestFirst)
    .map(({ x, y }) => ({ x: Math.floor(x), y: Math.floor(y) }))
    .filter(inViewport);
}

function strokePoints(shape: Element): Point[] {
  if (!(shape instanceof SVGGeometryElement) || !shape.getClientRects().length) return [];
  const [length, toViewport] = [shape.getTotalLength(), shape.getScreenCTM() ?? undefined];
  return Array.from({ length: GRID }, (_, index) =>
    shape.getPointAtLength((length * (index + 0.5)) / GRID).matrixTransform(toViewport),
  );
}

/** With `mostlyFree`, only if less than half of the element is covered. */
export function freePoint(element: Element, receiver: Element, middle: Point, mostlyFree = false): Point | undefined {
  const points = samples(element, middle);
  const isFree = (point: Point): boolean => !coverAt(receiver, point);
  // Prefer a point that is not on a control inside the element, such as a row's Delete button.
  const isPlain = (point: Point): boolean => {
    const control = elementAt(point)?.closest(CONTROLS);
    return !control || encloses(control, element);
  };
  if (mostlyFree && points.filter(isFree).length * 2 <= points.filter((point) => occupies(receiver, point)).length)
    return undefined;
  return points.find((point) => isFree(point) && isPlain(point)) ?? points.find(isFree);
}
