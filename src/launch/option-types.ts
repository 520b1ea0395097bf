// The type of each option of `use`, `launch()` and `newContext()`. A config is not type-checked when it runs, and a value
// of the wrong type would fail far from its cause, or be taken for another: the string 'false' counts as true.
// Which strings or numbers an option allows is checked where it is used.
import {
  boolean,
  listOf,
  matching,
  number,
  objectWith,
  optionProblem,
  recordOf,
  text,
  texts,
  unless,
} from '../base/value-types';
import type { TypeCheck } from '../base/value-types';
import { DrivewrightError } from '../errors';

const isText = (value: unknown): boolean => typeof value === 'string';

const address = unless((value) => value instanceof URL, text);
const milliseconds = matching('a number of milliseconds', (value) => typeof value === 'number');
const simple = matching('a string, a number or a boolean', (value) => /^(string|number|boolean)$/.test(typeof value));
/** Also accepts what `headless: process.env.CI` gives. Other text is refused, since 'false' would count as true. */
const headless = unless((value) => value === 'true' || value === '1' || value === 1, boolean);
const size = objectWith({ width: number, height: number }, ['width', 'height'], 'an object with `width` and `height`');
const login = { username: text, password: text };
const proxy = objectWith({ server: text, bypass: text, ...login }, ['server'], 'an object with `server`');
const credential = objectWith({ ...login, origin: text, send: text }, [], 'an object with `username` and `password`');
const credentials: TypeCheck = (value, name) =>
  (Array.isArray(value) ? listOf('a list', credential) : credential)(value, name);

const LAUNCH = {
  args: texts,
  channel: text,
  chromiumSandbox: boolean,
  env: recordOf(simple),
  executablePath: text,
  firefoxUserPrefs: recordOf(simple),
  headless,
  ignoreDefaultArgs: unless((value) => value === true, listOf('true, false or a list of strings', text)),
  proxy,
  slowMo: milliseconds,
  timeout: milliseconds,
};

const SESSION = {
  capabilities: objectWith({}),
  driverPath: text,
  gridUrl: address,
};

/** The context options, each of which is also an option of `use`. core/emulation/apply-options.ts applies them. */
export const CONTEXT_OPTIONS = {
  acceptDownloads: boolean,
  baseURL: address,
  bypassCSP: boolean,
  colorScheme: text,
  deviceScaleFactor: number,
  extraHTTPHeaders: recordOf(text),
  geolocation: objectWith({ latitude: number, longitude: number, accuracy: number }),
  hasTouch: boolean,
  httpCredentials: credentials,
  ignoreHTTPSErrors: boolean,
  isMobile: boolean,
  javaScriptEnabled: boolean,
  locale: text,
  offline: boolean,
  permissions: texts,
  proxy,
  serviceWorkers: text,
  storageState: unless(isText, objectWith({}, [], 'a path or an object')),
  timezoneId: text,
  userAgent: text,
  viewport: size,
};

/** Older runners have no option of `use` for these, so we declare them. */
export const NEWER_CONTEXT_OPTIONS = {
  contrast: text,
  forcedColors: text,
  locateOnlyVisible: boolean,
  reducedMotion: text,
  screen: size,
};

const CONTEXT = {
  ...CONTEXT_OPTIONS,
  ...NEWER_CONTEXT_OPTIONS,
  // A test gives these inside `contextOptions`.
  recordHar: objectWith(
    {
      path: text,
      content: text,
      mode: text,
      omitContent: boolean,
      resourcesDir: text,
      urlFilter: unless((value) => value instanceof RegExp, text),
    },
    ['path'],
    'an object with `path`',
  ),
  recordVideo: objectWith({ dir: text, size }, [], 'an object with `dir`'),
  strictSelectors: boolean,
};

export type ContextOptionName = keyof typeof CONTEXT;

const USE = {
  ...SESSION,
  ...CONTEXT,
  actionTimeout: milliseconds,
  channel: text,
  contextOptions: objectWith(CONTEXT),
  headless,
  launchOptions: objectWith(LAUNCH),
  navigationTimeout: milliseconds,
  pauseOnFailure: boolean,
  recoverStaleElements: boolean,
  screenshot: unless(isText, objectWith({ fullPage: boolean }, [], "a mode such as 'on', or an object")),
  testIdAttribute: text,
  // Playwright treats any other primitive as 'off', so it passes here and `whenToKeep` prints a notice.
  video: unless((value) => typeof value !== 'object', objectWith({ size, fps: number })),
};

function requireTypes(fields: Record<string, TypeCheck>, options: unknown): void {
  const problem = optionProblem(fields, options);
  if (problem) throw new DrivewrightError(problem);
}

/** Functions are skipped: they are fixtures, whose values are checked once the runner has computed them. */
export function checkUseOptions(options: object): void {
  requireTypes(USE, Object.fromEntries(Object.entries(options).filter(([, value]) => typeof value !== 'function')));
}

export const checkLaunchOptions = (options: unknown): void => requireTypes({ ...LAUNCH, ...SESSION }, options);
export const checkContextOptions = (options: unknown): void => requireTypes(CONTEXT, options);
