// A row's criteria: checked, described and applied.
import { distance } from 'fastest-levenshtein';
import { inspect, types } from 'node:util';
import { TableError } from '../../errors';
import { matching } from '../../in-page/scripts/table';
import type { ColumnName, Condition } from '../../in-page/table/matching';
import type { SeenRow, Sheet } from '../../in-page/table/reading';
import type { RowCriteria, RowValues } from './types';

export const { columnIndex, missCounter, withNames } = matching(TableError);

export function describe(value: unknown): string {
  return inspect(value, { breakLength: Infinity, compact: true });
}

export function conditionsOf(criteria: RowCriteria): Condition[] {
  if (typeof criteria !== 'object' || !criteria || Array.isArray(criteria) || !Object.keys(criteria).length) {
    throw new TableError(
      `Describe a row by at least one column, as in { Email: 'a@example.test' }. Got ${describe(criteria)}.`,
    );
  }
  return Object.entries(criteria).map(([column, wanted]) => {
    if (types.isRegExp(wanted)) return { column, source: wanted.source, flags: wanted.flags };
    if (typeof wanted === 'string' || typeof wanted === 'number') return { column, text: String(wanted) };
    throw new TableError(
      `The value for column ${JSON.stringify(column)} must be a string, a number or a RegExp. Got ${describe(wanted)}.`,
    );
  });
}

export function textsOf({ columns, rows }: Sheet, name: string): string[] {
  const at = columnIndex(columns, name);
  return rows.map(({ texts }) => texts[at] ?? '');
}

export function rowsMatching({ columns, rows }: Sheet, conditions: Condition[]): SeenRow[] {
  if (!columns.length) return [];
  const misses = missCounter(columns, conditions);
  return rows.filter(({ texts }) => !misses(texts));
}

export function onlyRow(sheet: Sheet, conditions: Condition[], description: string): SeenRow | undefined {
  const [row, ...others] = rowsMatching(sheet, conditions);
  if (!others.length) return row;
  throw new TableError(
    `Ambiguous row: ${others.length + 1} rows match ${description}. Add a column that tells them apart.`,
  );
}

export function valuesOf(columns: ColumnName[], { texts }: SeenRow): RowValues {
  return Object.fromEntries(
    columns.flatMap(({ name, isUndrawn }, index) => (isUndrawn ? [] : [[name, texts[index] ?? '']])),
  );
}

/** The row that misses the fewest conditions, and among those reads most like the wanted text. */
export function closestRow({ columns, rows }: Sheet, conditions: Condition[]): RowValues | undefined {
  if (!rows.length) return undefined;
  const misses = missCounter(columns, conditions);
  const wanted = conditions.flatMap((condition) =>
    'text' in condition ? { at: columnIndex(columns, condition.column), text: condition.text } : [],
  );
  const ranked = rows.map((row) => ({
    row,
    misses: misses(row.texts),
    edits: wanted.reduce((sum, { at, text }) => sum + distance(row.texts[at] ?? '', text), 0),
  }));
  const [best] = ranked.sort((a, b) => a.misses - b.misses || a.edits - b.edits);
  return best && valuesOf(columns, best.row);
}
