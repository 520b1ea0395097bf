import type { Locator } from '../../api/public-types';
import { refuseUnknownOptions } from '../../base/options';
import { findRow } from '../../in-page/scripts/table';
import type { RowRequest } from '../../in-page/table/locating';
import type { SeenRow } from '../../in-page/table/reading';
import { asStep } from '../method-steps';
import { conditionsOf, describe, onlyRow, valuesOf } from './criteria';
import { derive } from './derive';
import { editCell } from './edit-cell';
import type { EditOptions, RowCriteria, RowValues } from './types';
import type { TableReader } from './reader';

/** A row, found again by its content at each use. */
export class TableRow {
  /** The row's element. */
  readonly root: Locator;
  readonly #reader: TableReader;
  readonly #request: RowRequest;

  constructor(reader: TableReader, criteria: RowCriteria) {
    this.#reader = reader;
    this.#request = { ...reader.request, conditions: conditionsOf(criteria), description: describe(criteria) };
    this.root = derive(reader.root, `row(${this.#request.description})`, findRow, this.#request);
  }

  /** The row's cell in the named column, wherever that column is now. */
  cell(column: string): Locator {
    const description = `row(${this.#request.description}).cell(${describe(column)})`;
    return derive(this.#reader.root, description, findRow, { ...this.#request, column });
  }

  /** Waits for the row, and returns the text of its cells by column name. */
  async values(): Promise<RowValues> {
    const { conditions, description } = this.#request;
    const now = await this.#reader.until(`read row ${description} of`, (sheet) =>
      onlyRow(sheet, conditions, description) ? undefined : 'no row matches',
    );
    return valuesOf(now.columns, onlyRow(now, conditions, description) as SeenRow);
  }

  /** Opens the cell's editor, enters `value`, saves it and waits for the table to settle. */
  async edit(column: string, value: string | number | boolean, options: EditOptions = {}): Promise<void> {
    refuseUnknownOptions(options, ['open', 'save']);
    const edit = { ...options, request: { ...this.#request, column }, cell: this.cell(column), value: String(value) };
    await asStep(this, `edit(${describe(column)})`, this.root.page(), () => editCell(this.#reader, edit));
  }
}
