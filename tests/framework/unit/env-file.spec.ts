import { loadEnv } from 'drivewright';
import fc from 'fast-check';
import { dirname } from 'node:path';
import { expect, test, waysToSave } from '../support/saved-files';

/** The ENV_TEST_ variables that the file sets, which are then removed again. */
function settingsFrom(path: string) {
  loadEnv(path);
  const settings = Object.entries(process.env).filter(([name]) => name.startsWith('ENV_TEST_'));
  for (const [name] of settings) delete process.env[name];
  return Object.fromEntries(settings.map(([name, value]) => [name.slice('ENV_TEST_'.length), value]));
}

test('values stay as typed, however the file was saved', ({ save }) => {
  const text = `ENV_TEST_PIN=007
# a comment
export ENV_TEST_PASSWORD=pa$s#word== # another
  ENV_TEST_NAME = "Zoë # \\"Z\\"" # a third
ENV_TEST_PATH='C:\\new'
ENV_TEST_EMPTY=
`;
  const expected = { PIN: '007', PASSWORD: 'pa$s#word==', NAME: 'Zoë # "Z"', PATH: 'C:\\new', EMPTY: '' };
  for (const [way, change] of Object.entries(waysToSave)) {
    expect(settingsFrom(save('.env', change(text))), way).toEqual(expected);
  }
});

test('any text comes back from double quotes', ({ save }) => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(...'an #=$"\'\\\né') }), (value) => {
    const text = `ENV_TEST_A="${value.replace(/["\\]/g, '\\$&')}"\nENV_TEST_B=b`;
    expect(settingsFrom(save('.env', text))).toEqual({ A: value, B: 'b' });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('the real environment wins, and a missing file is fine', ({ save }) => {
  const path = save('.env', 'ENV_TEST_A=file\nENV_TEST_B=file');
  process.env.ENV_TEST_A = 'real';
  expect(settingsFrom(path)).toEqual({ A: 'real', B: 'file' });
  expect(settingsFrom(`${path}.missing`)).toEqual({});
  expect(settingsFrom(dirname(path))).toEqual({});
});

test('a line that cannot be read is named, and not shown', ({ save }) => {
  expect(() => loadEnv(save('.env', '\nhunter2\n'))).toThrow(
    /\.env:2: expected NAME=value, or a comment that starts with #\.$/,
  );
  expect(() => loadEnv(save('.env', 'A="hunter2\nB="b"'))).toThrow(/\.env:1: the value of A starts with a quote/);
});
