import type { Locator } from '../../api/public-types';
import { SortOrder } from '../../in-page/table/reading';
import { TableSelectors } from '../../in-page/table/rows';

export type { SortOrder, TableSelectors };

/** The text of a row's cells, by column name. */
export type RowValues = Record<string, string>;

/**
 * Picks a row by some of its cells. A string or a number must equal a cell's whole text, and a RegExp must match it.
 */
export type RowCriteria = Record<string, string | number | RegExp>;

/** Orders two cell texts ascending, as the argument of `Array.prototype.sort` does. */
export type Comparator = (a: string, b: string) => number;

/** Options for what a `Table` cannot work out from the page by itself. */
export interface TableOptions {
  /** The control that shows the next page, or loads more rows. */
  next?: Locator;
  /** The control that shows the previous page. You need this only if `Table` does not recognise one next to `next`. */
  previous?: Locator;
  /**
   * Whether more rows appear when you scroll. By default, this is assumed only if the table has its own scrolling area
   * with room for more rows.
   */
  scroll?: boolean;
  /** An element that is visible while the table loads. You need this only if `Table` does not recognise it. */
  loading?: Locator;
  /** For a grid of plain `div`s. */
  selectors?: TableSelectors;
  /** `allRows` and `findRow` fail once they have seen more rows than this. Default: 10,000. */
  maxRows?: number;
  /** How long the table may take to react while showing no sign of loading, in ms. Default: 1,000. */
  settleTime?: number;
  /**
   * The longest time for each single wait, in ms. Default: `actionTimeout`, or 10 s without one. That default is raised
   * if it is too short for `settleTime`.
   */
  timeout?: number;
}

/** For `sortBy` and `toBeSortedBy`. */
export interface SortOptions {
  /** Your own order, for a column that does not hold plain text, numbers, money or complete dates. */
  compare?: Comparator;
}

/** For a table that edits through buttons. */
export interface EditOptions {
  /** Clicked to open the editor, in place of a double click on the cell. */
  open?: Locator;
  /** Clicked to save, in place of pressing Enter. */
  save?: Locator;
}
