// Checks on the options that users pass.
import { DrivewrightError, UnsupportedError } from '../errors';
import { notice } from './notice';

/** Playwright's call options that change the result. A call that does not support one has to refuse it. */
const NEVER_IGNORED = new Set([
  'credentials',
  'exposeFunctions',
  'indexedDB',
  'omitBackground',
  'opfs',
  'referer',
  'runBeforeUnload',
]);

export function requireOneOf(option: string, value: unknown, allowed: string[]): void {
  if (allowed.includes(value as string)) return;
  throw new DrivewrightError(`\`${option}\` is ${JSON.stringify(value)}, but must be one of ${allowed.join(', ')}.`);
}

function unknownOptions(options: object | undefined, accepted: readonly string[]): string[] {
  if (options && typeof options !== 'object')
    throw new DrivewrightError(`The options must be an object, but are a ${typeof options}.`);
  return Object.entries(options ?? {}).flatMap(([name, value]) =>
    value === undefined || accepted.includes(name) ? [] : name,
  );
}

const refusal = (name: string, accepted: readonly string[]): Error =>
  new UnsupportedError(`The option \`${name}\``, `The options here are: ${accepted.join(', ')}.`);

/** Throws for an unknown option. It is for Drivewright's own calls, where that can only be a mistake. */
export function refuseUnknownOptions(options: object | undefined, accepted: readonly string[]): void {
  const [unknown] = unknownOptions(options, accepted);
  if (unknown) throw refusal(unknown, accepted);
}

/** Gives a notice for an unknown option. Playwright ignores these, and suites' helpers often pass their own along. */
export function checkOptions(options: object | undefined, accepted: readonly string[]): void {
  for (const name of unknownOptions(options, accepted)) {
    if (NEVER_IGNORED.has(name)) throw refusal(name, accepted);
    notice(
      `The option \`${name}\` is ignored, as in Playwright. That call takes: ${accepted.join(', ') || 'none'}.`,
      name,
    );
  }
}
