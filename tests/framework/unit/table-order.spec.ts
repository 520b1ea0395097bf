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
