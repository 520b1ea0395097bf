import type { ReadOptions } from '../../base/decode-text';
import { FileError } from '../../errors';
import { findLayout } from './csv-layout';
import { fromLine, readRows } from './csv-rows';

/** How `loadData` reads a file. `headerLine` and `delimiter` are for CSV and TSV files. */
export interface DataOptions extends ReadOptions {
  /**
   * The line that names the columns, counted from 1. Lines above it are skipped. Default: the first line that is not a
   * title.
   */
  headerLine?: number;
  /** The one character between values. Default: the comma, semicolon, tab or `|` that splits the first rows evenly. */
  delimiter?: string;
}

function checkOptions(path: string, { headerLine, delimiter }: DataOptions): void {
  const refuse = (name: string, expected: string, value: unknown): never => {
    throw new FileError(`Cannot read ${path}: \`${name}\` must be ${expected}, but is ${JSON.stringify(value)}.`);
  };
  if (headerLine !== undefined && !(Number.isInteger(headerLine) && headerLine >= 1 && headerLine < 2 ** 32))
    refuse('headerLine', 'a line number, counted from 1', headerLine);
  if (delimiter !== undefined && !(typeof delimiter === 'string' && /^[^"\r\n]$/.test(delimiter)))
    refuse('delimiter', 'one character, and not a double quote or a line break', delimiter);
}

export function readCsv(path: string, text: string, options: DataOptions = {}): Record<string, string>[] {
  checkOptions(path, options);
  const { headerLine } = options;
  // Excel's way to name the delimiter. The line end stays, so that line numbers hold.
  const hint = /^"?sep=(.)"?[^\S\n]*(?=\n)/i.exec(text);
  const body = fromLine(text.slice(hint?.[0].length), headerLine ?? 1);
  const { delimiter, line } = findLayout(path, body, options.delimiter ?? hint?.[1], !headerLine);
  const table = fromLine(body, line);
  const [header, first] = readRows(path, table, delimiter, 2);
  if (!header) throw new FileError(`${path} holds no data${headerLine ? ` from line ${headerLine} on` : ''}.`);
  const names = header.cells.map((name) => name.trim());
  const columns = [...names.entries()].filter(([, name]) => name);
  const sorted = columns.map(([, name]) => name).sort();
  const repeated = sorted.find((name, index) => name === sorted[index + 1]);
  if (repeated) throw new FileError(`${path}:${header.line}: two columns are named "${repeated}". Rename one.`);
  const width = names.findLastIndex(Boolean) + 1;
  const advice = headerLine ? '' : ` If line ${header.line} is not the header, name its line with \`headerLine\`.`;

  // The rows are parsed apart from the header, since csv-parse is slow on each row that is not as long as its first.
  const rows = first ? readRows(path, fromLine(table, first.line), delimiter) : [];
  return rows.map(({ cells, line }) => {
    if (cells.length < width || cells.slice(names.length).some(Boolean)) {
      throw new FileError(
        `${path}:${line}: this row has ${cells.length} values, but the header on line ${header.line} has ${width}. ` +
          `Give each column a value, and put double quotes around one that holds the delimiter.${advice}`,
      );
    }
    const unnamed = cells.findIndex((cell, index) => cell && !names[index]);
    if (unnamed >= 0) {
      throw new FileError(
        `${path}:${line}: column ${unnamed + 1} has a value, but no name in the header on line ${header.line}. ` +
          `Name every column.${advice}`,
      );
    }
    return Object.fromEntries(columns.map(([index, name]) => [name, cells[index] ?? '']));
  });
}
