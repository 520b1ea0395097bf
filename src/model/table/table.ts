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
import { TableReader } from './reader';

/** Lets the matchers reach a table's private reader. */
export const readers = new WeakMap<object, TableReader>();

const valuesIn = ({ columns, rows }: Sheet): RowValues[] => rows.map((row) => valuesOf(columns, row));

/** An HTML table, an ARIA grid or a grid of `div`s, read by column name and row content. */
export class Table {
  readonly #reader: TableReader;

  /** `root` is the table itself, or an element that contains this table and no other. */
  constructor(
    readonly root: Locator,
    options: TableOptions = {},
  ) {
    this.#reader = new TableReader(root, settingsOf(root, options));
    readers.set(this, this.#reader);
  }

  /** The names of the columns that are rendered now. */
  headers(): Promise<string[]> {
    return this.#step('headers', async (reader) => {
      const { columns } = await reader.until('read', (now, { idle }) =>
        now.columns.length || idle >= reader.settleTime ? undefined : 'it has no columns',
      );
      return columns.map(({ name }) => name);
    });
  }

  /** The rows that are rendered now, once the table has stopped loading. */
  rows(): Promise<RowValues[]> {
    return this.#step('rows', async (reader) => valuesIn(await reader.ready('read')));
  }

  /** One column of the rows that are rendered now. */
  column(name: string): Promise<string[]> {
    return this.#step(`column(${describe(name)})`, async (reader) => textsOf(await reader.ready('read'), name));
  }

  /** Turns all pages or scrolls to the end, and returns every row once, in order. It leaves the table at its end. */
  allRows(): Promise<RowValues[]> {
    return this.#step('allRows', async (reader) => {
      const current = await reader.ready('read');
      let all: Sheet = current;
      for await (const sheet of walk(reader, current)) all = sheet;
      return valuesIn(all);
    });
  }

  /** The one rendered row that matches. It is looked up at each use, so it stays valid after sorting and updates. */
  row(criteria: RowCriteria): TableRow {
    return new TableRow(this.#reader, criteria);
  }

  /** Turns pages or scrolls until a matching row is rendered, and then returns it as `row` does. */
  findRow(criteria: RowCriteria): Promise<TableRow> {
    return this.#step(`findRow(${describe(criteria)})`, async (reader) => {
      await reachRow(reader, criteria);
      return this.row(criteria);
    });
  }

  /** Clicks the column's header as often as it takes, and waits for the rows to follow. */
  sortBy(column: string, order: SortOrder = 'asc', options: SortOptions = {}): Promise<void> {
    return this.#step(`sortBy(${describe(column)}, ${describe(order)})`, async (reader) => {
      refuseUnknownOptions(options, ['compare']);
      await sortBy(reader, column, order, options.compare);
    });
  }

  #step<T>(title: string, body: (reader: TableReader) => Promise<T>): Promise<T> {
    return asStep(this, title, this.root.page(), () => body(this.#reader));
  }
}
