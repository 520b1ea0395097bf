import { devices, expect, test } from '@playwright/test';
import { checkContextOptions, checkLaunchOptions } from '../../../dist/src/launch/option-types';
import { readSettings } from '../../../dist/src/launch/read-settings';
import { reporterOptionProblem } from '../../../dist/src/report/option-types';

const wrong: [object, string][] = [
  [{ launchOptions: { args: '--lang=de' } }, '`launchOptions.args` must be a list of strings, but is a string.'],
  [{ launchOptions: { args: ['--a', false] } }, '`launchOptions.args[1]` must be a string, but is false.'],
  [{ launchOptions: ['--lang=de'] }, '`launchOptions` must be an object, but is a list.'],
  [{ launchOptions: { env: 'A=1' } }, '`launchOptions.env` must be an object, but is a string.'],
  [{ launchOptions: { slowMo: '50' } }, '`launchOptions.slowMo` must be a number of milliseconds, but is a string.'],
  [{ capabilities: '{}' }, '`capabilities` must be an object, but is a string.'],
  [{ headless: 'false' }, '`headless` must be true or false, but is a string.'],
  [{ driverPath: Promise.resolve('a') }, '`driverPath` must be a string, but is a promise.'],
  [{ viewport: '800x600' }, '`viewport` must be an object with `width` and `height`, but is a string.'],
  [{ viewport: { width: 800 } }, '`viewport.height` must be a number, but is missing.'],
  [{ permissions: 'geolocation' }, '`permissions` must be a list of strings, but is a string.'],
  [{ proxy: 'http://ann:hush@proxy' }, '`proxy` must be an object with `server`, but is a string.'],
  [{ httpCredentials: [{ password: 1234 }] }, '`httpCredentials[0].password` must be a string, but is a number.'],
  [{ contextOptions: { recordHar: 'a.har' } }, '`contextOptions.recordHar` must be an object with `path`'],
  [{ storageState: true }, '`storageState` must be a path or an object, but is true.'],
  [{ video: { mode: 'on', size: [1, 2] } }, '`video.size` must be an object with `width` and `height`, but is a list.'],
];

test('an option of the wrong type is named, with what it has to be', () => {
  for (const [options, message] of wrong) expect(() => readSettings(options)).toThrow(message);
  expect(() => checkLaunchOptions({ args: '--lang=de' })).toThrow('`args` must be a list of strings');
  expect(() => checkContextOptions('de-DE')).toThrow('The options must be an object, but got a string.');
  expect(reporterOptionProblem({ mail: { to: [5] } })).toContain('`mail.to[0]` must be a string, but is a number.');
  expect(reporterOptionProblem('history')).toContain('The options must be an object');
});

test('devices, fixtures and the usual ways to leave an option unset are taken', () => {
  const unset = { proxy: false, gridUrl: '', viewport: null, launchOptions: { args: false, slowMo: NaN } };
  const others = { baseURL: () => {}, gridUrl: new URL('http://grid'), launchOptions: { env: { A: 1, B: undefined } } };
  for (const options of [...Object.values(devices), others, { headless: 'true' }])
    expect(() => readSettings(options as object)).not.toThrow();
  expect(readSettings(unset as object).launchOptions).not.toHaveProperty('args');
  expect([undefined, { mail: { to: 'a@example.test' } }].map(reporterOptionProblem)).toEqual([undefined, undefined]);
});
