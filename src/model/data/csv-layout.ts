// Works out a CSV file's delimiter and the line of its header, from its first rows.
import { extname } from 'node:path';
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { readRows, type Row } from './csv-rows';
import { findTitledHeader, fits, headsMost, holdsValues, type Titled } from './find-header';

export interface Layout {
  delimiter: string;
  /** The line at which the table starts. */
  line: number;
}

/** The first rows, as one delimiter splits them. */
interface Reading {
  delimiter: string;
  rows: Row[];
  /** The number of cells in the first row. */
  width: number;
}

const ROWS_SAMPLED = 50;

function sample(path: string, text: string, delimiter: string): Reading {
  try {
    const rows = readRows(path, text, delimiter, ROWS_SAMPLED);
    return { delimiter, rows, width: rows[0]?.cells.length ?? 0 };
  } catch (error) {
    log.api.dropped(`${JSON.stringify(delimiter)} may not be the delimiter`)(error);
    return { delimiter, rows: [], width: (/\S.*/.exec(text)?.[0] ?? '').split(delimiter).length };
  }
}

const isEven = ({ rows, width }: Reading): boolean =>
  width > 1 && rows.length > 0 && rows.every(({ cells }) => cells.length === width);

/** Commas are common in the text and the numbers of a semicolon or tab file. The reverse is rare. */
function byLikelihood(a: Reading, b: Reading): number {
  const rank = (reading: Reading): number => (isEven(reading) ? 1 + Number(';\t'.includes(reading.delimiter)) : 0);
  return rank(b) - rank(a) || b.width - a.width;
}

function isWellFormed({ rows: [top, ...below] }: Reading): boolean {
  return !!top && top.width > 1 && below.every((row) => fits(top, row));
}

/** It starts as a table does, so a later row that does not fit is a mistake in that row. */
function startsWell({ rows: [top, ...below] }: Reading): boolean {
  return !!top && !!below[0] && top.width > 1 && fits(top, below[0]) && (!top.isProse || headsMost(top, below));
}

/** The table that starts highest under title rows. */
function underTitles(readings: Reading[]): (Reading & Titled) | undefined {
  const tables = readings.flatMap(({ delimiter, rows }) => {
    const titled = findTitledHeader(rows);
    if (!titled) return [];
    return { ...titled, delimiter, rows: rows.slice(rows.indexOf(titled.header)), width: titled.header.cells.length };
  });
  return tables.sort((a, b) => a.header.line - b.header.line || byLikelihood(a, b))[0];
}

function ambiguous(path: string, first: number, other: number): FileError {
  return new FileError(
    `${path}:${other}: the header may be this row or the one on line ${first}, which has another number of values. ` +
      `If this row is the header, pass { headerLine: ${other} } to skip the rows above it. Otherwise pass ` +
      `{ headerLine: ${first} }, name every column, and put double quotes around a value that holds the delimiter.`,
  );
}

/** A file whose first row fits all the others keeps that row as its header. */
export function findLayout(path: string, text: string, given: string | undefined, mayHaveTitles: boolean): Layout {
  const usual = given ?? (extname(path).toLowerCase() === '.tsv' ? '\t' : ',');
  const choices = given ? [given] : [...new Set([usual, ',', ';', '\t', '|'])];
  const readings = choices.map((delimiter) => sample(path, text, delimiter));
  const { rows } = readings[0] as Reading;
  const isOneColumn = rows.length > 0 && rows.every(({ cells }) => cells.length === 1);

  readings.sort(byLikelihood);
  const wellFormed = readings.find(isWellFormed);
  if (wellFormed) return { delimiter: wellFormed.delimiter, line: 1 };
  const [widest] = readings as [Reading];
  const untitled = { delimiter: isOneColumn && !startsWell(widest) ? usual : widest.delimiter, line: 1 };
  const table = mayHaveTitles ? underTitles(readings) : undefined;
  if (!table || readings.some((other) => other.delimiter !== table.delimiter && startsWell(other))) return untitled;

  const { delimiter, header } = table;
  const doubt = ambiguous(path, rows[0]?.line ?? 1, header.line);
  // "a;b" is also one well-formed value. Read so, the file is refused only where it looks much like a titled table.
  if (isOneColumn && delimiter !== '\t' && !table.isSetApart) {
    const isTable = isEven(table) && !header.isProse && !holdsValues(header);
    if (isTable && (table.headsNumbers || /\s/.test(rows[0]?.cells[0] ?? ''))) throw doubt;
    return untitled;
  }
  if (!table.isCertain) throw doubt;
  return { delimiter, line: header.line };
}
