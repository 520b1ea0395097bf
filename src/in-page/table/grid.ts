// Reads a table's columns with their names, and each row's cell and text under them.
import { cellText, parent } from './dom';
import { bareHeaderText, headerText } from './header-text';
import { layOut, span, type Slots } from './layout';
import { matching, type ColumnName } from './matching';
import { sidewaysScroller } from './panning';
import { findLines, type Line, type TableSelectors } from './rows';

export interface Column extends ColumnName {
  place: number;
  header?: Element;
}

type Unnamed = Omit<Column, 'name'>;

export interface GridRow extends Line {
  /** The cell under each column. */
  slots: Slots;
  texts: string[];
  /** One cell across the table: "No results", a section's title or an opened detail. */
  isNote: boolean;
  /** One empty cell that stands for the rows which a virtual list has not drawn. */
  isSpacer: boolean;
}

export interface Grid {
  head: Line[];
  columns: Column[];
  rows: GridRow[];
  /** The grid scrolls sideways, and draws only some of its columns. */
  hasMoreColumns: boolean;
  /** Columns have an `aria-colindex`, so their places hold while it scrolls. */
  isIndexed: boolean;
  /** Rows that were not read. */
  omitted?: Set<Element>;
}

function collapsedColumns(line?: Line): boolean[] {
  const cols = line?.parts[0].closest('table')?.querySelectorAll<HTMLTableColElement>(':scope > colgroup > col');
  return [...(cols ?? [])].flatMap((col) =>
    Array<boolean>(col.span).fill(getComputedStyle(col).visibility === 'collapse'),
  );
}

function columnOf(place: number, stack: Element[]): Unnamed {
  const isTitle = (element: Element): boolean => element.matches('[role=columnheader], th');
  const labels = stack.map((cell) => (cell === stack.at(-1) ? headerText(cell) : headerText(cell, isTitle)));
  const header = stack[labels.findLastIndex(Boolean)] ?? stack.at(-1);
  return { place, path: labels.filter(Boolean), header, bareLabel: header && bareHeaderText(header) };
}

/** Marks the columns that have a header, but whose cells are left out while they are out of view. */
function markUndrawn(columns: Unnamed[], rows: GridRow[], scroller: Element): void {
  const view = scroller.getBoundingClientRect();
  const sparse = rows.filter(
    ({ parts, cells, slots }) =>
      cells.length > 1 && slots.includes(undefined) && getComputedStyle(parts[0]).display !== 'table-row',
  );
  columns.forEach((column, at) => {
    const { left, right } = column.header?.getBoundingClientRect() ?? view;
    const isOutOfView = left >= view.left + scroller.clientWidth - 1 || right <= view.left + 1;
    if (isOutOfView && sparse.some(({ slots }) => !slots[at])) column.isUndrawn = true;
  });
}

function hasMoreColumns(root: Element, columns: Unnamed[], scroller: Element): boolean {
  const counted = root.closest('[aria-colcount]') ?? root.querySelector('[aria-colcount]');
  if (Number(counted?.ariaColCount) > columns.length || columns.some(({ isUndrawn }) => isUndrawn)) return true;
  const headers = new Set(columns.flatMap(({ header }) => header ?? []));
  const width = [...headers].reduce((sum, header) => sum + header.getBoundingClientRect().width, 0);
  return width > 0 && scroller.scrollWidth - width > (1.5 * width) / headers.size;
}

export function readGrid(root: Element, selectors: TableSelectors, omitted?: Set<Element>): Grid {
  const { head, body } = findLines(root, selectors, omitted);
  const { stacks, slots: bodySlots, isIndexed } = layOut(head, body);
  const defining: unknown[][] = head.length ? [stacks] : bodySlots;
  const width = defining.reduce((most, slots) => Math.max(most, slots.length), 0);
  const collapsed = collapsedColumns(body[0] ?? head[0]);
  const isHidden = (place: number): boolean => {
    const cell = stacks[place]?.at(-1);
    return (
      !!collapsed[place] ||
      (!!cell && getComputedStyle(cell).visibility !== getComputedStyle(parent(cell) ?? cell).visibility)
    );
  };
  const isDrawn = (place: number): boolean => defining.some((slots) => slots[place]);
  // Where scrollbars take room, a fixed header ends in an empty cell that stands over the body's.
  const last = stacks.at(-1)?.at(-1);
  const hasGutter =
    !!last &&
    !last.firstChild &&
    last.getBoundingClientRect().width <= 20 &&
    !bodySlots.some((slots) => slots[width - 1] && slots[width - 1] !== slots[width - 2]);
  const places = Array.from({ length: width - Number(hasGutter) }, (_, place) => place).filter(
    (place) => isDrawn(place) && !isHidden(place),
  );

  const rows = body.map((line, row): GridRow => {
    const slots = places.map((place) => bodySlots[row]?.[place]);
    const [only, ...others] = new Set(bodySlots[row]?.filter(Boolean));
    const saysEmpty = /empty|no-?(data|results|records|rows)/i.test(`${only?.className} ${line.parts[0].className}`);
    const isNote =
      !!only &&
      !others.length &&
      (span(only, 'colspan') > 1 || (body.length === 1 && (places.length > 1 || saysEmpty)));
    const isSpacer = line.cells.length === 1 && !only?.textContent.trim();
    return { ...line, slots, isNote, isSpacer, texts: slots.map((cell) => (cell ? cellText(cell) : '')) };
  });
  const scroller = sidewaysScroller(root);
  const unnamed = places.map((place) => columnOf(place, stacks[place] ?? []));
  if (scroller) markUndrawn(unnamed, rows, scroller);
  const isPartial = !!scroller && hasMoreColumns(root, unnamed, scroller);
  const columns = matching().withNames(unnamed, isPartial && isIndexed);
  return { head, columns, rows, omitted, isIndexed, hasMoreColumns: isPartial };
}
