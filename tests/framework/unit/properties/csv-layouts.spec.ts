// A table with any header comes back from CSV as it was written, or is refused with the option that settles it.
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { internal } from '../../support/internals';

const read = (text: string, options?: object): unknown =>
  internal('model/data/read-csv.js').readCsv('a.csv', text, options);

const DELIMITERS = [',', ';', '\t', '|'];
const words = ['name', 'Date:', '# ', '42', '4,50', '2024-05-03', 'a@a.test', '__proto__', 'constructor', 'sep='];
const cell = fc.string({ unit: fc.constantFrom(...' "\né😀', ...DELIMITERS, ...words), maxLength: 3 });
const name = cell.map((text) => text.trim()).filter(Boolean);

/** Cells are quoted where a spreadsheet quotes them, or everywhere. Spaces at a cell's ends need quotes to count. */
const table = (minWidth: number) =>
  fc
    .uniqueArray(name, { minLength: minWidth, maxLength: 4 })
    .chain((header) =>
      fc.record({
        header: fc.constant(header),
        rows: fc.array(fc.array(cell, { minLength: header.length, maxLength: header.length }), { maxLength: 4 }),
        delimiter: header.length > 1 ? fc.constantFrom(...DELIMITERS) : fc.constant(','),
        quotesAll: fc.boolean(),
      }),
    )
    .map(({ header, rows, delimiter, quotesAll }) => {
      const quote = (text: string, _column: number, cells: string[]) =>
        quotesAll || !cells.some(Boolean) || text.includes(delimiter) || /["\n]|^\s|\s$/.test(text)
          ? `"${text.replaceAll('"', '""')}"`
          : text;
      const lines = [header, ...rows].map((cells) => cells.map(quote).join(delimiter));
      const records = rows.map((cells) => header.map((key, column) => [key, cells[column]]));
      return { text: `${lines.join('\n')}\n`, lines, delimiter, header, records };
    })
    // That line is Excel's way to name the delimiter.
    .filter(({ text }) => !/^"?sep=."?[^\S\n]*\n/.test(text));

const entriesOf = (records: unknown) => (records as object[]).map((record) => Object.entries(record).sort());
const sorted = (records: unknown[][]) => records.map((entries) => [...entries].sort());

/** Outside quotes, the header has no other delimiter, so there is no doubt about which one it uses. */
const hasOneDelimiter = ({ lines, delimiter }: { lines: string[]; delimiter: string }) =>
  DELIMITERS.every((other) => other === delimiter || !lines[0]!.replace(/"[^"]*"/g, '').includes(other));

const titles = fc.array(fc.constantFrom('Users', 'Export of 3 May', 'Prices, net; all shops', '# by Al', ''), {
  minLength: 1,
  maxLength: 3,
});

test('with `delimiter` and `headerLine`, any table is read under any titles', () => {
  const property = fc.property(table(1), fc.option(titles), ({ text, delimiter, records }, above) => {
    const options = { delimiter, headerLine: (above?.length ?? 0) + 1 };
    expect(entriesOf(read([...(above ?? []), text].join('\n'), options))).toEqual(sorted(records));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('with no options, any table is read whose header shows one delimiter', () => {
  const property = fc.property(table(1).filter(hasOneDelimiter), ({ text, records }) => {
    expect(entriesOf(read(text))).toEqual(sorted(records));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('under titles that an empty line sets apart, a table is read or refused, and never misread', () => {
  let refusals = 0;
  // "Date:,3 May" is a title by the documented rule, and so is such a label above a row that heads numbers.
  const mayBeLabel = ({ header, text }: { header: string[]; text: string }) =>
    /^#\s|:$/.test(header[0]!) && /\d/.test(text);
  // A row of numbers alone is never taken for a header.
  const tables = table(2)
    .filter(({ header }) => /[a-z]{2}/.test(header.join()))
    .filter((each) => hasOneDelimiter(each) && each.records.length > 1 && !mayBeLabel(each));
  const property = fc.property(tables, fc.constantFrom('Users', 'Export of 3 May'), ({ text, records }, title) => {
    let found;
    try {
      found = read(`${title}\n\n${text}`);
    } catch (error) {
      refusals++;
      return void expect((error as Error).name).toBe('FileError');
    }
    expect(entriesOf(found)).toEqual(sorted(records));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(refusals).toBeLessThan(200);
});
