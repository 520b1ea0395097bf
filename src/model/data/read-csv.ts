import type * as Csv from 'csv-parse/sync';
import { createRequire } from 'node:module';
import { FileError } from '../../errors';

interface Row {
  cells: string[];
  line: number;
}

const delimiters = [',', ';', '\t', '|'];

export function readCsv(path: string, text: string): Record<string, string>[] {
  // Excel's way to name the delimiter. The line end stays, so that line numbers hold.
  const hint = /^"?sep=(.)"?[^\S\n]*(?=\n)/i.exec(text);
  const body = text.slice(hint?.[0].length);
  const [header, ...rows] = readRows(path, body, hint?.[1] ?? detectDelimiter(path, body));
  if (!header) throw new FileError(`${path} holds no data.`);
  const names = header.cells.map((name) => name.trim());
  const repeated = names.toSorted().find((name, index, sorted) => name && name === sorted[index + 1]);
  if (repeated) throw new FileError(`${path}:${header.line}: two columns are named "${repeated}". Rename one.`);
  const width = names.findLastIndex(Boolean) + 1;

  return rows.map(({ cells, line }) => {
    if (cells.length < width || cells.slice(names.length).some(Boolean)) {
      throw new FileError(
        `${path}:${line}: this row has ${cells.length} values, but the header on line ${header.line} has ${width}. ` +
          'The header must be the first row, and a value that holds the delimiter needs double quotes.',
      );
    }
    const unnamed = cells.findIndex((cell, index) => cell && !names[index]);
    if (unnamed >= 0) {
      throw new FileError(
        `${path}:${line}: column ${unnamed + 1} has a value, but no name in the header on line ${header.line}. ` +
          'The header must be the first row, and name every column.',
      );
    }
    return Object.fromEntries(names.flatMap((name, index) => (name ? [[name, cells[index] ?? '']] : [])));
  });
}

/** The delimiter that splits the first rows evenly, into the most columns. */
function detectDelimiter(path: string, text: string): string {
  const candidates = delimiters.flatMap((delimiter) => {
    try {
      const [width = 0, ...others] = readRows(path, text, delimiter, 50).map(({ cells }) => cells.length);
      return [{ delimiter, width, isEven: width > 1 && others.every((other) => other === width) }];
    } catch {
      return [{ delimiter, width: (/\S.*/.exec(text)?.[0] ?? '').split(delimiter).length, isEven: false }];
    }
  });
  // Commas are common in the text and the numbers of a semicolon or tab file. The reverse is rare.
  const rank = ({ delimiter, isEven }: (typeof candidates)[number]): number =>
    isEven ? 1 + Number(';\t'.includes(delimiter)) : 0;
  const [best] = candidates.sort((a, b) => rank(b) - rank(a) || b.width - a.width);
  return best?.delimiter ?? ',';
}

function readRows(path: string, text: string, delimiter: string, count?: number): Row[] {
  const { parse } = createRequire(__filename)('csv-parse/sync') as typeof Csv;
  const rows: Row[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      raw: true,
      to: count,
      on_record: (record, { lines, raw }) => {
        const cells = (record as unknown as { record: string[] }).record;
        // A quote inside a value is let through (5" nail), but must not join two rows into one.
        if (cells.some((cell) => cell.includes('\n') && !raw?.includes(`"${cell.replaceAll('"', '""')}"`))) {
          throw new Error('Quote not closed');
        }
        // Spreadsheets write a blank row as bare delimiters. A row of "" is meant to be empty.
        if (cells.some(Boolean) || raw?.includes('"')) rows.push({ cells, line: lines });
        return record;
      },
    });
  } catch (error) {
    // With these options, only a quote can stop the parser.
    const place = `${path}:${(rows.at(-1)?.line ?? 0) + 1}`;
    throw new FileError(`${place}: a double quote opens here, but does not close at the end of its value.`, {
      cause: error,
    });
  }
  return rows;
}
