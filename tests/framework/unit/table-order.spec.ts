import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { findDisorder } from '../../../src/model/table/sort-order';
import { stitch } from '../../../src/model/table/stitch';

const ascending = {
  words: ['apple', 'Banana', 'Éclair', 'zoo'],
  'numbered names': ['INV-2', 'INV-10', 'INV-11'],
  'numbered names in dictionary order': ['user1', 'user10', 'user2'],
  numbers: ['-10', '−2.5', '.5', '9', '10', '1,000', '1e6'],
  money: ['($20.00)', '-$5.00', '$9.99', '$1,200.50'],
  'European money': ['9,5 €', '80,00 €', '1.200,00 €', '12 000,00 €'],
  'currency codes': ['CHF 90.00', 'CHF 1’000.00'],
  percentages: ['-1%', '2.5%', '10%'],
  versions: ['1.2.3', '1.9.0', '1.10.0'],
  dates: ['2024-12-31', '2025-01-01T09:00+02:00', '2025-01-01T08:00Z', '2025-01-01 08:30'],
  'dates with the name of the month': ['March 1, 2020', 'Sept. 5, 2020', 'Tue, 2nd of Feb 2021', '18-Apr-21'],
  'dates with times': ['May 1, 2020, midnight', 'May 1, 2020, 9 a.m.', 'May 1, 2020, noon', 'May 1, 2020, 1:05 p.m.'],
  'dates with zones': ['May 1, 2020 9:00 GMT+2', 'May 1, 2020 8:00 UTC', 'May 1, 2020 4:00 -05:00'],
  'dates with the day first': ['31/12/2019', '01/02/2020', '02/02/2020'],
  'dates with the month first': ['12/31/2019', '1/2/2020', '2/1/2020'],
  'dates that are in order either way': ['12/11/2019', '01/02/2020'],
  'dates with dots': ['02.01.2020', '01.02.2020'],
  'versions that could be dates': ['1.2.12', '1.10.11', '2.1.10'],
  months: ['Dec 2019', 'April 2020'],
  'times of day': ['12:30 AM', '9:00 AM', '12:00 PM', '1:00 PM'],
  'names that are also months': ['April', 'Bob', 'June', 'May'],
  'words that are months in other languages': ['Out 1', 'Set 1', 'Set 2'],
  'blanks at the ends': ['', '2', '10', '—'],
};

for (const [name, texts] of Object.entries(ascending)) {
  test(`orders ${name}`, () => {
    expect(findDisorder(texts, 'asc')).toBeUndefined();
    expect(findDisorder(texts.toReversed(), 'desc')).toBeUndefined();
    expect(findDisorder(texts, 'desc')).toBeDefined();
  });
}

test('finds the first pair out of order', () => {
  expect(findDisorder(['1', '10', '2', '0'], 'asc')).toEqual({ at: 1, comparedAs: 'numbers' });
  expect(findDisorder(['', 'a', '', 'b'], 'asc')).toEqual({ at: 1, comparedAs: 'text' });
  expect(findDisorder([], 'asc')).toBeUndefined();
  expect(() => findDisorder(['a', 'b'], 'asc', (a, b) => (a > b) as never)).toThrow('must give a number');
});

test('dates keep their order in any of these locales, or the error names `compare`', () => {
  const locale = fc.constantFrom(
    'en-US',
    'en-GB',
    'de-DE',
    'fr-FR',
    'es-ES',
    'pt-BR',
    'pl-PL',
    'ru-RU',
    'ja-JP',
    'ko-KR',
  );
  const dateStyle = fc.constantFrom(...(['short', 'medium', 'long', 'full'] as const));
  const timeStyle = fc.constantFrom(...([undefined, 'short', 'medium'] as const));
  const days = fc.uniqueArray(fc.integer({ min: 0, max: 20_000 }), { minLength: 2, maxLength: 5 });
  fc.assert(
    fc.property(locale, dateStyle, timeStyle, days, (locale, dateStyle, timeStyle, days) => {
      const format = new Intl.DateTimeFormat(locale, { dateStyle, timeStyle, timeZone: 'UTC' });
      const textOf = (day: number) => format.format(day * 86_400_000 + (day % 24) * 3_600_000).replace(/\s/g, ' ');
      for (const shown of [days, days.toSorted((a, b) => a - b)]) {
        const isSorted = shown.every((day, at) => !at || shown[at - 1]! < day);
        const judge = () => !findDisorder(shown.map(textOf), 'asc');
        try {
          expect(judge(), shown.map(textOf).join(' | ')).toBe(isSorted);
        } catch (error) {
          if (dateStyle !== 'short' || !/depends on which number.*`compare`/.test(String(error))) throw error;
        }
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('values whose order cannot be told are not judged as text', () => {
  for (const texts of [
    ['01/02/2020', '02/01/2020'],
    ['Apr 1', 'Mar 1'],
    ['April', 'March'],
    ['Friday', 'Monday'],
    ['2 days ago', '3 days ago'],
    ['Q1 2021', 'Q2 2020'],
    ['April 1, 2021', 'March 1, 2020', 'Never'],
    ['May 1, 2020 8:00 EST', 'May 1, 2020 9:00 CET'],
    ['1 siječnja 2021', '2 ožujka 2020'],
    ['2 MB', '900 KB'],
  ]) {
    expect(() => findDisorder(texts, 'asc'), texts.join()).toThrow('Pass `compare`');
  }
});

test('amounts keep their order in any of these locales', () => {
  const locale = fc.constantFrom('en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE', 'nl-NL', 'pt-BR');
  const amounts = fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 2 });
  fc.assert(
    fc.property(locale, fc.constantFrom('USD', 'EUR'), amounts, (locale, currency, cents) => {
      const texts = cents.map((value) =>
        (value / 100).toLocaleString(locale, { style: 'currency', currency }).replace(/\s/g, ' '),
      );
      expect(findDisorder(texts, 'asc')?.at ?? -1).toBe(cents.slice(1).findIndex((value, at) => value < cents[at]!));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('overlapping readings join into the list that was scrolled', () => {
  const list = fc.array(fc.constantFrom<string>('a', 'b'), { minLength: 1, maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(list, fc.integer({ min: 1, max: 8 }), (texts, step) => {
      const rows = texts.map((text, at) => ({ texts: [text], index: 0, offset: at * 20 }));
      let known: typeof rows = [];
      for (let at = 0; at < rows.length; at += step) known = stitch(known, rows.slice(at, at + 10));
      expect(known).toEqual(rows);
    }),
    { seed: 1 },
  );
});
