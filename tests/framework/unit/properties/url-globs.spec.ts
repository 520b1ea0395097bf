// URL globs, against Playwright's own matcher.
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { internal } from '../../support/internals';

const { urlMatcher } = internal('core/network/url-match.js');
const { urlMatches } = require('playwright-core/lib/coreBundle').iso;

/** A piece of a glob, and a text that it may stand for. */
type Piece = [glob: string, text: string];
const same = (...texts: string[]) => fc.constantFrom(...texts).map((text): Piece => [text, text]);
const standing = (globs: string[], texts: string[]) => fc.tuple(fc.constantFrom(...globs), fc.constantFrom(...texts));

const start = fc.oneof(
  same('http://shop.test/', 'http://shop.test:8080/'),
  standing(['**/', '**', '*', '/', '', './', '../', '//shop.test/'], ['http://shop.test/', 'http://shop.test/app/']),
  standing(
    ['http://*.test/', 'HTTP://SHOP.test/', 'http://*.TEST/', 'http://shop.test:80/', 'http://{SHOP,b}.test/'],
    ['http://shop.test/', 'http://a.b.test/'],
  ),
  standing(
    [
      'http*://shop.test/',
      '{http,https}://shop.test/',
      'http*://SHOP.test/',
      'http://shop.test:*/',
      'http://SHOP.test:*/',
    ],
    ['https://shop.test/', 'http://shop.test:81/'],
  ),
);
const piece = fc.oneof(
  same('a', 'B', '/', '/', '.js', '?q=1', '&', '#', '[x]', '(', '+', '$&', '|', ',', '%20', '-', ':'),
  standing(['*', '**', '***', '/**/', '**/'], ['', 'a', '/', 'a/b', '/a/', '//', '/a/b/']),
  fc.constantFrom('é', '😀', 'a b', '"').map((text): Piece => [text, encodeURIComponent(text)]),
  standing(['{a,b}', '{a,}', '{*.js,a/b}'], ['a', 'b', '', 'x.js', 'a/b']),
  fc.constantFrom(...'*{},?').map((mark): Piece => [`\\${mark}`, mark]),
);
const baseURL = fc.constantFrom(
  undefined,
  'http://shop.test',
  'http://shop.test/app/',
  'http://shop.test/app/list?page=2',
);

test('a glob matches the URLs that it matches in Playwright', () => {
  const verdicts: boolean[] = [];
  const property = fc.property(start, fc.array(piece, { maxLength: 4 }), baseURL, (first, rest, base) => {
    const [glob, url] = [0, 1].map((side) => [first, ...rest].map((each) => each[side]).join(''));
    verdicts.push(urlMatches(base, url, glob));
    return urlMatcher(glob, base)(url) === verdicts.at(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(Math.min(...[true, false].map((kind) => verdicts.filter((each) => each === kind).length))).toBeGreaterThan(
    500,
  );
});

test('a URL whose marks are escaped matches itself, and no longer one', () => {
  const path = fc.string({ unit: fc.constantFrom(...'a/.*{},?#[]()+^$| é😀%\\') });
  const property = fc.property(path, baseURL, (text, base) => {
    const { href } = new URL(`http://shop.test/${text}`);
    const matches = urlMatcher(href.replace(/[*{}\\]/g, '\\$&'), base);
    return matches(href) && !matches(`${href}a`);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
