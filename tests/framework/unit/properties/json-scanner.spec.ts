// The scanner that finds long integers and deep nesting in JSON, against `JSON.parse`.
import { expect, test } from '@playwright/test';
import { FileError } from 'drivewright';
import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { internal } from '../../support/internals';

const read = (text: string): unknown => internal('model/data/read-json.js').readJson('a.json', text);

/** A piece of JSON, and the value that it has to give. */
type Written = [text: string, value: unknown];

const LONG = '12345678901234567890';
const string = fc
  .string({ unit: fc.constantFrom(...'"\\[]{},:-e\n\u2028😀', LONG, '['.repeat(101)), maxLength: 5 })
  .map((value): Written => [JSON.stringify(value), value]);
const integer = fc
  .oneof(fc.bigInt(), fc.bigInt(2n ** 53n - 2n, 2n ** 53n + 2n), fc.bigInt(-9n, 9n))
  .map((value): Written => [`${value}`, value < 2n ** 53n && value > -(2n ** 53n) ? Number(value) : `${value}`]);
const other = fc
  .constantFrom('true', 'false', 'null', '-0', `0.${LONG}`, `${LONG}.5`, `-${LONG}E+2`, `1e-${LONG}`, '"\\u0022"')
  .map((text): Written => [text, JSON.parse(text)]);
const space = fc.constantFrom('', ' ', '\n\t');
const { value } = fc.letrec<Record<'value' | 'list' | 'map', Written>>((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, string, integer, other, tie('list'), tie('map')),
  list: fc
    .tuple(fc.array(tie('value'), { maxLength: 4 }), space)
    .map(([items, gap]) => [`[${items.map(([text]) => text + gap).join()}]`, items.map((item) => item[1])]),
  map: fc
    .tuple(fc.array(fc.tuple(string, tie('value')), { maxLength: 4 }), space)
    .map(([pairs, gap]) => [
      `{${pairs.map(([key, item]) => `${key[0]}:${gap}${item[0]}`).join()}}`,
      Object.fromEntries(pairs.map(([key, item]) => [key[1], item[1]])),
    ]),
}));

function errorOf(work: () => unknown): unknown {
  try {
    work();
  } catch (error) {
    return error;
  }
  return undefined;
}

test('any value is read as it was written, with text in the place of each integer that a number cannot hold', () => {
  const property = fc.property(value, ([text, expected]) => isDeepStrictEqual(read(text), expected));
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a damaged text gives a FileError exactly when JSON.parse refuses it', () => {
  const insert = fc.constantFrom('', '0', LONG, ...'"\\[]{},:-.');
  const property = fc.property(value, fc.nat(), fc.nat(2), insert, ([whole], place, removed, added) => {
    const at = place % whole.length;
    const text = whole.slice(0, at) + added + whole.slice(at + removed);
    const error = errorOf(() => read(text));
    // A quote that is taken away can turn a string of brackets into nesting, but then the text is no JSON either.
    return errorOf(() => JSON.parse(text)) ? error instanceof FileError : error === undefined;
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('the limit counts the lists and maps around a value, whatever their strings hold', () => {
  const property = fc.property(string, fc.array(fc.boolean(), { minLength: 99, maxLength: 102 }), ([text], levels) => {
    const nested = levels.reduce((inner, isList) => (isList ? `[${text},${inner}]` : `{${text}:${inner}}`), text);
    if (levels.length > 100) expect(() => read(nested)).toThrow('limit of 100 levels');
    else expect(JSON.stringify(read(nested))).toBe(nested);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
