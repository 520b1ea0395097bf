// Puts each cell under its column: by spans and `aria-colindex`, or by where it is drawn if those do not add up.
import { isVisible, outermost, parent } from './dom';
import type { Line } from './rows';

/** The cell at each place of a row. */
export type Slots = (Element | undefined)[];

/** A column's header cells, from the outermost group down to its own. */
type Stack = Element[];

export interface Layout {
  /** It has holes where a grid has not drawn a column. */
  stacks: (Stack | undefined)[];
  slots: Slots[];
  isIndexed: boolean;
}

const columnIndex = (cell: Element): number => Number(cell.getAttribute('aria-colindex'));
const hasIndexes = (lines: Line[]): boolean => lines.some(({ cells }) => cells.some(columnIndex));
const box = (element: Element): DOMRect => element.getBoundingClientRect();
const isTableRow = ({ parts }: Line): boolean => getComputedStyle(parts[0]).display === 'table-row';
const count = (slots: unknown[]): number => slots.filter(Boolean).length;

export function areAligned(a: DOMRect, b: DOMRect): boolean {
  return a.width > 0 && Math.abs(a.left - b.left) <= 2 && Math.abs(a.right - b.right) <= 2;
}

export function span(cell: Element, name: 'colspan' | 'rowspan'): number {
  const count = parseInt(cell.getAttribute(name) ?? cell.getAttribute(`aria-${name}`) ?? '1');
  if (name === 'colspan') return Math.min(count > 0 ? count : 1, 1000);
  return count === 0 ? Infinity : count > 0 ? count : 1;
}

function bySpans(lines: Line[], indexOf?: (cell: Element) => number): Slots[] {
  const table = lines.map((): Slots => []);
  lines.forEach(({ parts, cells }, row) => {
    let column = 0;
    for (const cell of cells) {
      const index = indexOf?.(cell);
      if (index) column = index - 1;
      else while (table[row]?.[column]) column++;
      const [width, height] = [span(cell, 'colspan'), span(cell, 'rowspan')];
      for (let at = row; at < row + height; at++) {
        const [line, slots] = [lines[at], table[at]];
        if (!line || !slots || (at > row && parent(line.parts[0]) !== parent(parts[0]))) break;
        for (let across = 0; across < width; across++) slots[column + across] = cell;
      }
      column += width;
    }
  });
  return table;
}

/** Handsontable numbers its header cells from the first that is drawn, and its body cells from the first of all. */
function headerIndexes(head: Line[], { cells }: Line): (cell: Element) => number {
  const lowest = head.at(-1)?.cells ?? [];
  const numbers = new Set(bySpans(head, columnIndex).flatMap((slots) => Object.keys(slots)));
  const isSound = new Set(lowest.map(columnIndex)).size === lowest.length;
  if (isSound && cells.every((cell) => numbers.has(String(columnIndex(cell) - 1)))) return columnIndex;

  // A pinned cell and a scrolled one may stand at the same place, but their rows do not start at the same one.
  const start = (cell: Element): number => box(parent(cell) ?? cell).left;
  const beneath = (header: Element): Element | undefined =>
    cells
      .filter((cell) => Math.abs(box(cell).left - box(header).left) <= 2)
      .sort((a, b) => Math.abs(start(a) - start(header)) - Math.abs(start(b) - start(header)))[0];
  return lowest.every(beneath) ? (header) => columnIndex(beneath(header) ?? header) : columnIndex;
}

/** For rows of `div`s, in which only its width shows which columns a group has. */
function stacksByPosition(head: Line[]): Stack[] {
  const drawn = head.flatMap(({ cells }, row) => cells.map((cell) => ({ cell, row, box: box(cell) })));
  const isOver = (upper: (typeof drawn)[number], lower: typeof upper): boolean =>
    upper.row < lower.row && upper.box.left - 2 <= lower.box.left && lower.box.right <= upper.box.right + 2;
  const sign = drawn[0] && getComputedStyle(drawn[0].cell).direction === 'rtl' ? -1 : 1;
  return drawn
    .filter((own) => !drawn.some((other) => isOver(own, other)))
    .sort((a, b) => sign * (a.box.left - b.box.left))
    .map((own) => [...drawn.filter((other) => isOver(other, own)), own].map(({ cell }) => cell));
}

/** The columns of a group whose header holds theirs. */
function nestedStacks(cell: Element): Stack[] {
  const titles = span(cell, 'colspan') > 1 ? '[role=columnheader], th' : '[role=columnheader]';
  const inner = outermost(cell, (element) => element.matches(titles));
  return inner.length ? inner.flatMap(nestedStacks).map((stack) => [cell, ...stack]) : [[cell]];
}

function stacksOf(rows: Slots[], isIndexed: boolean): Layout['stacks'] {
  const stacks: Layout['stacks'] = [];
  const width = rows.reduce((most, slots) => Math.max(most, slots.length), 0);
  for (let place = 0, added = 0; place < width; place++) {
    const groups = [...new Set(rows.flatMap((slots) => slots[place] ?? []))];
    const own = groups.pop();
    if (!own) continue;
    const [nested, covered] = [nestedStacks(own), span(own, 'colspan')];
    const opensUp = covered === 1 || covered === nested.length;
    (opensUp ? nested : [[own]]).forEach((stack, at) => (stacks[place + added + at] = [...groups, ...stack]));
    if (opensUp) place += covered - 1;
    if (opensUp && !isIndexed) added += nested.length - covered;
  }
  return stacks;
}

/** Returns undefined unless each cell stands exactly under a header. */
function byPosition({ cells }: Line, headers: (DOMRect | undefined)[]): Slots | undefined {
  const slots: Slots = [];
  for (const cell of cells) {
    const drawn = box(cell);
    // A pinned column shares its place with one that scrolls beneath it, so the first that is free is taken.
    const place = headers.findIndex((header, at) => !slots[at] && header && areAligned(header, drawn));
    if (place >= 0) slots[place] = cell;
    // An empty cell may only stand in for the columns that are not drawn.
    else if (cell.firstChild) return undefined;
  }
  return count(slots) ? slots : undefined;
}

export function layOut(head: Line[], body: Line[]): Layout {
  const isIndexed = [head, body].every((lines) => !lines.length || hasIndexes(lines));
  const slots = bySpans(body, isIndexed ? columnIndex : undefined);
  const fullest = body.reduce((most, line) => (line.cells.length > (most?.cells.length ?? 0) ? line : most), body[0]);
  const headSlots = bySpans(head, isIndexed ? (fullest ? headerIndexes(head, fullest) : columnIndex) : undefined);
  const lacksSpans =
    !isIndexed &&
    new Set(headSlots.map(count)).size > 1 &&
    head.every((line) => !isTableRow(line) && line.cells.every(isVisible));
  const drawnStacks = lacksSpans ? stacksByPosition(head) : [];
  const fitsBody = drawnStacks.length > 0 && drawnStacks.length === (fullest?.cells.length ?? drawnStacks.length);
  const stacks = fitsBody ? drawnStacks : stacksOf(headSlots, isIndexed);
  if (isIndexed || !fullest || !head.length) return { stacks, slots, isIndexed };

  const headers = Array.from(stacks, (stack) => stack && box(stack.at(-1) as Element));
  const isInPlace = (row: Slots): boolean =>
    count(row) === count(stacks) && row.every((cell, at) => !cell || areAligned(headers[at] ?? box(cell), box(cell)));
  const isSound = isInPlace(slots[body.indexOf(fullest)] ?? []);
  const placed = body.map((line, at) => {
    const row = slots[at] ?? [];
    const isCounted = count(row) === count(stacks) && (isSound || isTableRow(line));
    return isCounted || row.filter(Boolean).length < 2 ? row : (byPosition(line, headers) ?? row);
  });
  return { stacks, slots: placed, isIndexed };
}
