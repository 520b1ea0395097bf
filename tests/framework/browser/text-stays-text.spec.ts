import fc from 'fast-check';
import { expect, test } from '../support/browser-test';

const pieces = [
  '"',
  "'",
  '`',
  '\\',
  '>>',
  ' >> ',
  '[',
  ']',
  '(',
  ')',
  '/',
  '=',
  '${x}',
  '</script>',
  '*',
  'é',
  '😀',
  'a',
  '"i',
  '"s',
  '\\"',
];
const awkward = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
  .map((parts) => `x${parts.join('')}x`);

test('any text finds its element through every getBy, as a string and as a pattern', async ({ page, show }) => {
  await show('<button id=target></button><button aria-label=other title=other>other</button>');
  for (const text of fc.sample(awkward, { seed: 7, numRuns: 12 })) {
    await page.locator('#target').evaluate((button, value) => {
      button.textContent = value;
      for (const name of ['aria-label', 'title', 'alt', 'placeholder', 'data-testid']) button.setAttribute(name, value);
    }, text);
    const source = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
    for (const wanted of [text, new RegExp(source), new RegExp(source, 'u')]) {
      const all = page
        .getByText(wanted)
        .and(page.getByRole('button', { name: wanted, exact: true }))
        .and(page.getByLabel(wanted))
        .and(page.getByTitle(wanted))
        .and(page.getByAltText(wanted))
        .and(page.getByPlaceholder(wanted))
        .and(page.getByTestId(wanted))
        .filter({ hasText: wanted });
      expect(await all.count(), String(wanted)).toBe(1);
    }
  }
});

test('any value reaches the page and comes back unchanged', async ({ page }) => {
  const values = fc.sample(fc.oneof(fc.jsonValue(), fc.string({ unit: 'binary' }), awkward), { seed: 7, numRuns: 200 });
  expect(await page.evaluate((same) => same, [...values, '\ud800'])).toEqual([...values, '\ud800']);
});
