import type * as Csv from 'csv-parse/sync';
import { FileError } from '../../errors';

export interface Row {
  cells: string[];
  /** The number of cells up to the last that is not empty. */
  width: number;
  /** The line on which the row starts. */
  line: number;
  followsBlank: boolean;
  /** Each delimiter has a space after it, as the commas of a sentence do. */
  isProse: boolean;
}

/** The same text with its first lines emptied, so that line numbers hold. */
export function fromLine(text: string, line: number): string {
  const passed = text.split('\n', line - 1);
  return '\n'.repeat(passed.length) + text.slice(passed.reduce((length, one) => length + one.length + 1, 0));
}

/**
 * Spreadsheets write a blank row as bare delimiters. They are emptied here, outside quotes, because csv-parse builds
 * an error for each row whose length is not that of the first, which is slow even when it then lets the row through.
 */
function emptyBlankRows(text: string, delimiter: string): string {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const blankRow = `(?<![^\\n])[ \\t${mark}]+(?![^\\n])`;
  const quotedValue = `(?<![^\\n${mark}])[^\\S\\n${mark}]*(?:"[^"]*")+`;
  return text.replace(new RegExp(`${blankRow}|(${quotedValue})`, 'g'), '$1');
}

/** A quote inside a value is let through (5" nail), but must not join two rows into one. */
function checkLineBreaks(cells: string[], raw: string): void {
  let offset = 0;
  for (const cell of cells.filter((one) => one.includes('\n'))) {
    offset = raw.indexOf(`"${cell.replaceAll('"', '""')}"`, offset);
    if (offset < 0) throw new Error('Quote not closed');
  }
}

/** The rows that are not blank, or the first `count` of them. A row of `""` is meant to be empty, and is kept. */
export function readRows(path: string, text: string, delimiter: string, count?: number): Row[] {
  const { parse } = require('csv-parse/sync') as typeof Csv;
  const rows: Row[] = [];
  let lastLine = text.length - text.replace(/^\n+/, '').length;
  try {
    parse(emptyBlankRows(text, delimiter), {
      delimiter,
      record_delimiter: '\n',
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      raw: true,
      to: count,
      on_record: (record, { lines, raw = '' }) => {
        const cells = (record as unknown as { record: string[] }).record;
        checkLineBreaks(cells, raw);
        const width = cells.findLastIndex(Boolean) + 1;
        if (!width && !raw.includes('"')) return null;
        const line = lines - cells.join('').split('\n').length + 1;
        const isProse = width > 1 && raw.split(`${delimiter} `, width).length === width;
        rows.push({ cells, width, line, followsBlank: line > lastLine + 1, isProse });
        lastLine = lines;
        return null;
      },
    });
  } catch (cause) {
    // With these options, only a quote can stop the parser.
    const message = 'a double quote opens here, but does not close at the end of its value.';
    throw new FileError(`${path}:${lastLine + 1}: ${message}`, { cause });
  }
  return rows;
}
