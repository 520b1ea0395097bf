import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { scrubData } from '../../../src/report/scrub';
import { redact, registerLogin, registerUrlPassword, secret, shorten } from '../../../src/base/secrets';

test('a secret is returned as it is, and hidden in every usual spelling', () => {
  const escapeHtml = (text: string) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/"/g, '&quot;');
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'"\'`\\/&<>%+ .*($é😀\t\n') }), fc.uuid(), (signs, id) => {
      const value = `Qz${signs}${id}`;
      expect(secret(value)).toBe(value);
      for (const spelling of [
        value,
        JSON.stringify(value).slice(1, -1),
        inspect(value, { breakLength: Infinity }).slice(1, -1),
        encodeURIComponent(value),
        encodeURIComponent(encodeURIComponent(value)),
        new URLSearchParams({ v: value }).toString().slice(2),
        escapeHtml(value),
        JSON.stringify(JSON.stringify(value).slice(1, -1)).slice(1, -1),
        value.replaceAll("'", "''"),
        value.replaceAll('\n', '↵').replaceAll('\t', '⇆'),
        value.replace(/[.*+($]/g, '\\$&'),
      ]) {
        expect(redact(`before ${spelling} after`)).toBe('before *** after');
      }
    }),
    { numRuns: 60 },
  );
});

test('a secret is found across the colours of a diff, and other text keeps its colours', () => {
  secret('violet-anchor-81');
  expect(redact('Received: "violet-\u001b[7manchor\u001b[27m-81"')).toBe('Received: "***"');
  expect(redact('\u001b[31mred\u001b[39m')).toBe('\u001b[31mred\u001b[39m');
});

test('a secret that contains another leaves no rest', () => {
  secret('walnut-7');
  secret('walnut-7-and-more');
  expect(redact('walnut-7-and-more')).toBe('***');
});

test('each line of a long key is hidden', () => {
  const lines = Array.from({ length: 60 }, (_, index) => `${index}-keyline/`.repeat(6));
  secret(lines.join('\n'));
  expect(redact(`+ ${lines[17]}\n+ ${lines[18]}`)).toBe('+ ***\n+ ***');
  expect(redact(lines.join('\n'))).toMatch(/^[*\n]+$/);
});

test('a very short secret is hidden only as a word, and a blank one not at all', () => {
  for (const value of ['qj', '', '  ']) secret(value);
  expect(redact('qj, aqjb  qj')).toBe('***, aqjb  ***');
});

test('an unset variable is named as the likely cause', () => {
  expect(() => secret(undefined)).toThrow('secret() needs a string, but got undefined. Is the environment variable');
});

test('credentials in a URL are hidden without being registered', () => {
  expect(redact('at https://ann:p@ss@grid.test:4444/wd and smtp://key@mail.test')).toBe(
    'at https://***@grid.test:4444/wd and smtp://***@mail.test',
  );
  const innocent = 'https://shop.test/@ann?mail=a@b.test';
  expect(redact(innocent)).toBe(innocent);
  registerUrlPassword('http://ann:tin%20roof+9%@grid.test');
  expect(redact('refused tin roof+9%')).toBe('refused ***');
});

test('a password that is also a status leaves the result readable', () => {
  secret('broken');
  expect(scrubData({ status: 'broken', steps: [{ name: 'type broken' }] })).toEqual({
    status: 'broken',
    steps: [{ name: 'type ***' }],
  });
});

test('a text is cut after its secrets are hidden, wherever the cut falls', () => {
  const value = secret('Wk4-harbour-lantern-93');
  for (let longest = 4; longest < 30; longest++)
    expect(shorten(`key ${value} and thirty more characters of text`, longest)).not.toContain('W');
  expect(shorten('four', 4)).toBe('four');
  expect(shorten('fours', 4)).toBe('four…');
});

test('the start of a secret is found where somebody else has cut it', () => {
  const value = secret('Jm8 "é/marble&orchid-55');
  for (const spelling of [value, encodeURIComponent(value), JSON.stringify(value).slice(1, -1)]) {
    for (let kept = 6; kept < spelling.length; kept++)
      expect(redact(`<p>${spelling.slice(0, kept)}…</p>`)).toMatch(/^<p>\*\*\*[%\\\w]{0,8}…<\/p>$/);
  }
  expect(redact(inspect(value, { maxStringLength: 12 }))).toBe("'***'... 11 more characters");
  expect(redact('Jm8 and so on…')).toBe('Jm8 and so on…');
});

test('Basic credentials are hidden, and the word "Basic" is not', () => {
  expect(redact(`Authorization: Basic ${btoa('bo:never-registered')}`)).toBe('Authorization: Basic ***');
  expect(redact('Basic settings, basic plan, Basic YWJj')).toBe('Basic settings, basic plan, Basic YWJj');
  registerLogin({ username: 'cy', password: 'Otter-57' });
  expect(redact(`${btoa('cy:Otter-57')} is Otter-57`)).toBe('*** is ***');
});
