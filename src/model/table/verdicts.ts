// Each table assertion's check of one reading.
import { TableError } from '../../errors';
import type { Sheet } from '../../in-page/table/reading';
import { closestRow, conditionsOf, describe, missCounter, rowsMatching, textsOf, valuesOf } from './criteria';
import { checkOrder, findDisorder } from './sort-order';
import type { Comparator, RowCriteria, SortOrder } from './types';

type Line = [label: string, text: string];

export type Judge = (sheet: Sheet) => { pass: boolean; expected: string; received: string; details?: Line[] };

const SHOWN = 10;

const counted = (count: number): string => `${count} ${count === 1 ? 'row' : 'rows'}`;

function listing({ columns, rows }: Sheet): Line[] {
  const lines = rows.slice(0, SHOWN).map((row, at): Line => [`Row ${at + 1}`, describe(valuesOf(columns, row))]);
  return rows.length > SHOWN ? [...lines, ['', `and ${rows.length - SHOWN} more`]] : lines;
}

export function hasRows(expected: RowCriteria[] | number): Judge {
  if (!Array.isArray(expected) && !Number.isInteger(expected)) {
    throw new TableError(`toHaveRows() takes a list of rows or their number. Got ${describe(expected)}.`);
  }
  const [wanted, count] = Array.isArray(expected) ? [expected, expected.length] : [[], expected];
  const conditions = wanted.map(conditionsOf);
  return (sheet) => {
    const { columns, rows } = sheet;
    const counters = columns.length ? conditions.map((row) => missCounter(columns, row)) : [];
    const at = rows.findIndex(({ texts }, index) => counters[index]?.(texts));
    const row = rows[at];
    if (row && rows.length === count) {
      return {
        pass: false,
        expected: `row ${at + 1} to match ${describe(wanted[at])}`,
        received: describe(valuesOf(columns, row)),
      };
    }
    return {
      pass: rows.length === count,
      expected: counted(count),
      received: counted(rows.length),
      details: listing(sheet),
    };
  };
}

export function containsRow(criteria: RowCriteria): Judge {
  const conditions = conditionsOf(criteria);
  const expected = `a row that matches ${describe(criteria)}`;
  return (sheet) => {
    const [match] = rowsMatching(sheet, conditions);
    if (match) return { pass: true, expected, received: describe(valuesOf(sheet.columns, match)) };
    const closest = closestRow(sheet, conditions);
    return {
      pass: false,
      expected,
      received: `none among ${counted(sheet.rows.length)}`,
      details: closest && [['Closest', describe(closest)]],
    };
  };
}

export function isSortedBy(column: string, order: SortOrder, compare?: Comparator): Judge {
  checkOrder(order);
  const expected = `sorted by ${describe(column)}, ${order}ending`;
  return (sheet) => {
    const texts = sheet.columns.length ? textsOf(sheet, column) : [];
    const disorder = findDisorder(texts, order, compare);
    if (!disorder) return { pass: true, expected, received: describe(texts.slice(0, SHOWN)) };
    const [a, b] = [disorder.at, disorder.at + 1].map((at) => `${describe(texts[at])} (row ${at + 1})`);
    return {
      pass: false,
      expected,
      received: `${a} comes before ${b}`,
      details: [['Compared', `as ${disorder.comparedAs}`]],
    };
  };
}
