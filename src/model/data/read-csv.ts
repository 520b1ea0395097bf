import type * as Csv from 'csv-parse/sync';
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { findHeader, readsAsHeader, type Header, type Row } from './find-header';

interface Layout {
  delimiter: string;
  /** Set only if the header is not the first row. */
  header?: Header;
}

const delimiters = [',', ';', '\t', '|'];
const ROWS_SAMPLED = 50;

export function readCsv(path: string, text: string): Record<string, string>[] {
  // Excel's way to name the delimiter. The line end stays, so that line numbers hold.
  const hint = /^"?sep=(.)"?[^\S\n]*(?=\n)/i.exec(text);
  const body = text.slice(hint?.[0].length);
  const layout = detectLayout(path, body, hint?.[1] ? [hint[1]] : delimiters);
  const all = readRows(path, body, layout.delimiter);
  const [header, ...rows] = all.slice(layout.header?.index);
  if (!header) throw new FileError(`${path} holds no data.`);
  if (layout.header?.certainty === 'doubtful') {
    throw new FileError(
      `${path}:${header.line}: the header may be this row or the one on line ${all[0]?.line}. If this row is, remove the ` +
        'rows above it. Otherwise name every column, and put double quotes around a value that holds the delimiter.',
    );
  }
  const names = header.cells.map((name) => name.trim());
  const repeated = names.toSorted().find((name, index, sorted) => name && name === sorted[index + 1]);
  if (repeated) throw new FileError(`${path}:${header.line}: two columns are named "${repeated}". Rename one.`);
  const width = names.findLastIndex(Boolean) + 1;

  return rows.map(({ cells, line }) => {
    if (cells.length < width || cells.slice(names.length).some(Boolean)) {
      throw new FileError(
        `${path}:${line}: this row has ${cells.length} values, but the header on line ${header.line} has ${width}. ` +
          'Give each column a value, and put double quotes around one that holds the delimiter.',
      );
    }
    const unnamed = cells.findIndex((cell, index) => cell && !names[index]);
    if (unnamed >= 0) {
      throw new FileError(
        `${path}:${line}: column ${unnamed + 1} has a value, but no name in the header on line ${header.line}. ` +
          'Name every column, or remove the rows above the header.',
      );
    }
    return Object.fromEntries(names.flatMap((name, index) => (name ? [[name, cells[index] ?? '']] : [])));
  });
}

/** The delimiter that splits the first rows evenly, into the most columns, and the header that goes with it. */
function detectLayout(path: string, text: string, choices: string[]): Layout {
  const readings = choices.map((delimiter) => {
    try {
      const rows = readRows(path, text, delimiter, ROWS_SAMPLED);
      const header = findHeader(rows);
      const [width = 0, ...others] = rows.slice(header?.index).map(({ cells }) => cells.length);
      return { delimiter, header, rows, width, isEven: width > 1 && others.every((other) => other === width) };
    } catch (error) {
      log.api.dropped(`${JSON.stringify(delimiter)} may not be the delimiter`)(error);
      return { delimiter, rows: [], width: (/\S.*/.exec(text)?.[0] ?? '').split(delimiter).length, isEven: false };
    }
  });

  // Under the wrong delimiter, a header passes for a title and the first values for a header.
  const tops = readings.flatMap(({ header, rows: [top], width }) => (!header && top && width > 1 ? top : []));
  const isPlausible = ({ delimiter, header, rows, isEven }: (typeof readings)[number]): boolean => {
    if (!header || rows[0]?.cells.length !== 1) return true;
    if (tops.some(readsAsHeader)) return false;
    if (header.certainty === 'evident') return true;
    const isProse = delimiter !== ',' && text.split('\n', rows[header.index]?.line).at(-1)?.includes(`${delimiter} `);
    return (
      (isEven || header.certainty === 'likely') && !isProse && !readings.some((other) => !other.header && other.isEven)
    );
  };
  // Commas are common in the text and the numbers of a semicolon or tab file. The reverse is rare.
  const rank = ({ delimiter, isEven }: (typeof readings)[number]): number =>
    isEven ? 1 + Number(';\t'.includes(delimiter)) : 0;
  const [best] = readings.filter(isPlausible).sort((a, b) => rank(b) - rank(a) || b.width - a.width);
  return best && best.width > 1 ? best : { delimiter: choices[0] as string };
}

function readRows(path: string, text: string, delimiter: string, count?: number): Row[] {
  const { parse } = require('csv-parse/sync') as typeof Csv;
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
        if (!cells.some(Boolean) && !raw?.includes('"')) return record;
        const lineBefore = lines - cells.join('').split('\n').length;
        rows.push({ cells, line: lines, followsBlank: lineBefore > (rows.at(-1)?.line ?? 0) });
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
