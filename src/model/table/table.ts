import type { Locator } from '../../api/public-types';
import { refuseUnknownOptions } from '../../base/options';
import type { Sheet } from '../../in-page/table/reading';
import { asStep } from '../method-steps';
import { describe, textsOf, valuesOf } from './criteria';
import { reachRow } from './reach-row';
import { settingsOf } from './settings';
import { sortBy } from './sorting';
import { TableRow } from './table-row';
import type { RowCriteria, RowValues, SortOptions, SortOrder, TableOptions } from './types';
import { walk } from './walk';
import { Watch } from './watch';

/** For the matchers. */
export const watches = new WeakMap<object, Watch>();

const valuesIn = ({ columns, rows }: Sheet): RowValues[] => rows.map((row) => valuesOf(columns, row));

/** An HTML table, an ARIA grid or a grid of `div`s, read by column name and row content. */
export class Table {
  readonly #watch: Watch;

  /** `root` is the table itself, or an element that contains this table and no other. */
  constructor(
    readonly root: Locator,
    options: TableOptions = {},
  ) {
    this.#watch = new Watch(root, settingsOf(root, options));
    watches.set(this, this.#watch);
  }

  /** The names of the columns that are rendered now. */
  headers(): Promise<string[]> {
    return this.#step('headers', async (watch) => {
      const { columns } = await watch.until('read', (now, { idle }) =>
        now.columns.length || idle >= watch.settleTime ? undefined : 'it has no columns',
      );
      return columns.map(({ name }) => name);
    });
  }

  /** The rows that are rendered now, once the table has stopped loading. */
  rows(): Promise<RowValues[]> {
    return this.#step('rows', async (watch) => valuesIn(await watch.ready('read')));
  }

  /** One column of the rows that are rendered now. */
  column(name: string): Promise<string[]> {
    return this.#step(`column(${describe(name)})`, async (watch) => textsOf(await watch.ready('read'), name));
  }

  /** Turns all pages or scrolls to the end, and returns every row once, in order. It leaves the table at its end. */
  allRows(): Promise<RowValues[]> {
    return this.#step('allRows', async (watch) => {
      const current = await watch.ready('read');
      let all: Sheet = current;
      for await (const sheet of walk(watch, current)) all = sheet;
      return valuesIn(all);
    });
  }

  /** The one rendered row that matches. It is looked up at each use, so it stays valid after sorting and updates. */
  row(criteria: RowCriteria): TableRow {
    return new TableRow(this.#watch, criteria);
  }

  /** Turns pages or scrolls until a matching row is rendered, and then returns it as `row` does. */
  findRow(criteria: RowCriteria): Promise<TableRow> {
    return this.#step(`findRow(${describe(criteria)})`, async (watch) => {
      await reachRow(watch, criteria);
      return this.row(criteria);
    });
  }

  /** Clicks the column's header as often as it takes, and waits for the rows to follow. */
  sortBy(column: string, order: SortOrder = 'asc', options: SortOptions = {}): Promise<void> {
    return this.#step(`sortBy(${describe(column)}, ${describe(order)})`, async (watch) => {
      refuseUnknownOptions(options, ['compare']);
      await sortBy(watch, column, order, options.compare);
    });
  }

  #step<T>(title: string, body: (watch: Watch) => Promise<T>): Promise<T> {
    return asStep(this, title, this.root.page(), () => body(this.#watch));
  }
}
