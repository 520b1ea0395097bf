import type { Locator } from '../../api/public-types';
import { SortOrder } from '../../in-page/table/reading';
import { TableSelectors } from '../../in-page/table/rows';

export type { SortOrder, TableSelectors };

/** A row's text by column name. */
export type RowValues = Record<string, string>;

/** Some of a row's cells. A string or number must equal the whole text; a pattern must match it. */
export type RowCriteria = Record<string, string | number | RegExp>;

/** Orders two cell texts ascending, as the argument of `Array.prototype.sort` does. */
export type Comparator = (a: string, b: string) => number;

/** What a `Table` cannot tell from the page by itself. */
export interface TableOptions {
  /** The control that shows the next page, or loads more rows. */
  next?: Locator;
  /** The control that shows the previous page. Needed only if none is recognised beside `next`. */
  previous?: Locator;
  /** Whether rows appear on scrolling. Default: only if the table scrolls by itself and has room for more rows. */
  scroll?: boolean;
  /** Visible while the table loads. Needed only for an indicator that is not recognised. */
  loading?: Locator;
  /** For a grid of plain `div`s. */
  selectors?: TableSelectors;
  /** A walk fails once it has seen more rows than this. Default: 10,000. */
  maxRows?: number;
  /** How long the table may take to react while showing no sign of loading, in ms. Default: 1,000. */
  settleTime?: number;
  /** The limit for each single wait, in ms. Default: `actionTimeout`, or 10 s without one. */
  timeout?: number;
}

/** For `sortBy` and `toBeSortedBy`. */
export interface SortOptions {
  /** For a column that holds neither text, numbers, money nor whole dates. */
  compare?: Comparator;
}

/** For a table that edits through buttons. */
export interface EditOptions {
  /** Clicked to open the editor, in place of a double click on the cell. */
  open?: Locator;
  /** Clicked to save, in place of pressing Enter. */
  save?: Locator;
}
