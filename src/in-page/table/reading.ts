// One reading of the whole table, taken in a single turn of the page's event loop.
import { findActivity } from './activity';
import { readGrid } from './grid';
import type { ColumnName } from './matching';
import type { TableSelectors } from './rows';
import { findView } from './viewport';

/** Ascending or descending. */
export type SortOrder = 'asc' | 'desc';

export interface ReadRequest {
  selectors: TableSelectors;
  scrolls: boolean;
  /** Rows above this offset are known. A long feed leaves them out, so that each step costs the same. */
  since?: number;
}

export interface SeenRow {
  texts: string[];
  /** Its `aria-rowindex`, or 0. */
  index: number;
  /** Pixels from the top of the scrolled content. */
  offset: number;
}

export interface SeenColumn extends ColumnName {
  /** Its position among all columns, drawn or not. */
  place: number;
  order?: SortOrder | 'none';
}

export interface Sheet {
  columns: SeenColumn[];
  rows: SeenRow[];
}

export interface Snapshot extends Sheet {
  /** The table has a line such as "No results". */
  hasNote: boolean;
  loading?: string;
  loadingMore?: string;
  /** Rows are moving or still blank. Unlike `loading`, this may be how the table stays. */
  isUnsettled: boolean;
  /** Scrolling has uncovered a stretch that holds no rows yet. */
  hasGap: boolean;
  /** The grid scrolls, and declares or has room for more rows than it has drawn. */
  isVirtual: boolean;
  /** The grid declares how many rows it has in all. */
  isCounted: boolean;
  /** The grid scrolls sideways, and draws only some of its columns. */
  hasMoreColumns: boolean;
  /** A column keeps its `place` while the grid scrolls sideways. */
  isIndexed: boolean;
  /** Cells in view are not drawn. */
  lacksCells: boolean;
  /** The height of the scrolled content. */
  extent: number;
  /** Changes when the first row's element is replaced. */
  firstRowId: number;
}

function orderOf(header?: Element): SortOrder | 'none' | undefined {
  const value = (header?.closest('[aria-sort]') ?? header?.querySelector('[aria-sort]'))?.getAttribute('aria-sort');
  return ({ ascending: 'asc', descending: 'desc', none: 'none' } as const)[value as 'none'];
}

function rowIdOf(element?: Element): number {
  if (!element) return 0;
  return ((element as unknown as Record<symbol, number>)[Symbol.for('drivewright.row')] ??= Math.random());
}

/** The rows of a long feed that are known and out of view. */
function passedRows(root: Element, { selectors, since }: ReadRequest): Set<Element> {
  if (!since) return new Set();
  const drawn = [...root.querySelectorAll(selectors.row ?? 'tr, [role=row]')];
  if (drawn.length < 200 || root.querySelector('td[rowspan]')) return new Set();
  const { top, scroller } = findView(root, { head: [], rows: [] }, drawn[drawn.length >> 1]);
  const line = top + Math.min(0, since - scroller.scrollTop);
  const end = drawn.findLastIndex((row) => row.getClientRects().length && row.getBoundingClientRect().bottom < line);
  // The first few may be the header.
  const passed = drawn.slice(10, end + 1);
  const [first, last] = [passed[0], passed.at(-1)];
  if (!first || !last || last.hasAttribute('aria-rowindex') || first.closest('table') !== last.closest('table'))
    return new Set();
  // Absolutely positioned rows may be in any order in the DOM, so none is skipped.
  return new Set(getComputedStyle(last).position === 'absolute' ? [] : passed);
}

export function scrollTable(root: Element, request: ReadRequest & { to: 'start' | 'onward' }): Promise<boolean> {
  const grid = readGrid(root, request.selectors, passedRows(root, request));
  const view = findView(root, grid);
  return view.scroll(request.to, !!findActivity(root, grid, view, true).loadingMore);
}

export function readTable(root: Element, request: ReadRequest): Snapshot {
  const { selectors, scrolls, since = 0 } = request;
  const passed = passedRows(root, request);
  const grid = readGrid(root, selectors, passed);
  const view = findView(root, grid);
  const { data, loading, loadingMore, blanks, isMoving } = findActivity(root, grid, view, scrolls);
  const origin = view.top - view.scroller.scrollTop;
  const counted = root.closest('[aria-rowcount]') ?? root.querySelector('[aria-rowcount]');
  const declared = Number(counted?.getAttribute('aria-rowcount'));
  const isUnfilled = blanks.some(({ index, parts: [row] }) => {
    const { top, bottom } = row.getBoundingClientRect();
    return (index || getComputedStyle(row).position === 'absolute') && bottom > view.top && top < view.bottom;
  });
  // A grid draws the cells of a column some time after it has scrolled into view.
  const awaitsColumn =
    grid.hasMoreColumns &&
    data.length > 0 &&
    grid.columns.some(({ isUndrawn }, at) => !isUndrawn && data.every(({ slots }) => !slots[at]));
  const lacksCells = data.some(({ slots }) => grid.columns.some(({ isUndrawn }, at) => !isUndrawn && !slots[at]));
  return {
    columns: grid.columns.map(({ header, ...column }) => ({ ...column, order: orderOf(header) })),
    rows: data
      .map(({ texts, index, cells }) => ({
        texts,
        index,
        offset: Math.round((cells[0]?.getBoundingClientRect().top ?? 0) - origin),
      }))
      .filter(({ offset }) => !passed.size || offset >= since),
    hasNote: grid.rows.some(({ isNote, isSpacer }) => isNote && !isSpacer),
    loading: document.readyState === 'loading' || !root.isConnected ? 'the page itself' : loading,
    loadingMore,
    isUnsettled: isMoving || isUnfilled || awaitsColumn || (!data.length && blanks.length > 0),
    hasGap: isUnfilled || view.hasGap(),
    isVirtual:
      view.isOwn && (declared === -1 || declared > grid.head.length + grid.rows.length || view.hasRoomForMore()),
    isCounted: declared > 0,
    hasMoreColumns: grid.hasMoreColumns,
    isIndexed: grid.isIndexed,
    lacksCells,
    extent: view.scroller.scrollHeight,
    firstRowId: rowIdOf(data[0]?.parts[0]),
  };
}
