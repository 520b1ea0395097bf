// Finds the header of a CSV file under its title rows. Only the shape of the rows counts, and never their words.
import type { Row } from './csv-rows';

export interface Titled {
  header: Row;
  /** The rows above can only be titles. Otherwise the first may be the header of rows that do not fit it. */
  isCertain: boolean;
  /** An empty row, or the empty cells that a spreadsheet adds to a title, set the titles apart. */
  isSetApart: boolean;
  /** A column has letters in the header, and only numbers below. */
  headsNumbers: boolean;
}

const filled = ({ cells }: Row): string[] => cells.filter(Boolean);

/** A number, an amount, a date or a time. */
const isNumber = (cell: string): boolean => /\d/.test(cell) && !/\p{L}{2}|^\p{L}/u.test(cell);
const isAddress = (cell: string): boolean => /\S@\S|:\/\//.test(cell);
export const holdsValues = (row: Row): boolean => filled(row).some((cell) => isNumber(cell) || isAddress(cell));

/** Whether `row` has a cell for each name of `header`, and a name for each of its values. */
export function fits(header: Row, row: Row): boolean {
  return row.cells.length >= header.width && row.cells.every((cell, column) => !cell || header.cells[column]);
}

export function headsMost(header: Row, below: Row[]): boolean {
  return filled(header).length > 1 && below.filter((row) => fits(header, row)).length > below.length / 2;
}

function headsNumbers(header: Row, below: Row[]): boolean {
  return header.cells.some((name, column) => {
    const values = name && !isNumber(name) ? below.flatMap(({ cells }) => cells[column] || []) : [];
    return values.length > 0 && values.every(isNumber);
  });
}

/** "Date:,3 May", "# from Ann, Bo", or a sentence with commas above rows that have no space after theirs. */
function isRemark(row: Row, last: Row): boolean {
  return /^#\s|:$/.test(row.cells[0] ?? '') || (row.isProse && !last.isProse);
}

/** Returns undefined if the first row is the header of the others, or if no row is. */
export function findTitledHeader(rows: Row[]): Titled | undefined {
  const [top, ...rest] = rows;
  const last = rest.at(-1);
  if (!top || !last || rest.every((row) => fits(top, row))) return undefined;
  const heads = rows.filter((row, at) => {
    const below = rows.slice(at + 1);
    return headsMost(row, below) && (row === top || fits(row, below[0] as Row));
  });
  // A remark with a delimiter in it can be as wide as the table.
  const header = heads.find((row) => row === top || !isRemark(row, last)) ?? heads[0];
  if (!header || header === top) return undefined;

  const index = rows.indexOf(header);
  const [above, below] = [rows.slice(0, index), rows.slice(index + 1)];
  const isDoubleSpaced = below.length > 1 && below.every(({ followsBlank }) => followsBlank);
  const hasGap = !isDoubleSpaced && [...above.slice(1), header].some(({ followsBlank }) => followsBlank);
  const isSetApart = hasGap || (top.width === 1 && top.cells.length > 2);
  const isOverNumbers = headsNumbers(header, below);
  // "Name:,City:" and "# of items,name" have a remark's shape, but may as well head the rows that touch them.
  const [remark = header] = heads;
  const between = rows.slice(rows.indexOf(remark) + 1, index + 1);
  const touches = between.length > 0 && (isDoubleSpaced || !between.some(({ followsBlank }) => followsBlank));
  const isDated = /\d/.test(remark.cells.join()) && !holdsValues(header);
  if (touches && !isOverNumbers && !isDated)
    return { header: remark, isCertain: false, isSetApart, headsNumbers: false };
  if (holdsValues(header) && (!hasGap || filled(header).every(isNumber))) return undefined;

  const isPreamble = header.followsBlank && isOverNumbers && !headsNumbers(top, above.slice(1));
  const isTitle = (row: Row): boolean =>
    row.width < 2 || isRemark(row, last) || (hasGap && (isPreamble || filled(row).length < 2));
  // One name above "Smith, Al" is the header of one column, whose values lack their quotes.
  const mayBeOneColumn =
    !isSetApart && !isOverNumbers && (header.isProse || (header.width === 2 && !/\s/.test(top.cells.join(' ').trim())));
  // A row that stands with the titles, and apart from the table, may be one of them.
  const mayBeTitle = !header.followsBlank && !isDoubleSpaced && below.length > 1 && !!below[0]?.followsBlank;
  const isCertain = above.every(isTitle) && !mayBeOneColumn && !mayBeTitle;
  return { header, isCertain, isSetApart, headsNumbers: isOverNumbers };
}
