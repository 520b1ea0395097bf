// What every retrying matcher is built from.
import type { ExpectMatcherState, MatcherReturnType } from '@playwright/test';
import { coreOf, targetOf } from '../api/core-of';
import { Locator } from '../api/locator';
import { Page } from '../api/page';
import { shorten } from '../base/secrets';
import type { Call } from '../core/calls/call';
import { runCall, type WaitOptions } from '../core/calls/run-call';
import { watch, type Reading } from '../core/engine/operate';
import { show } from '../core/locators/query';
import { NotYet } from '../core/calls/retry';
import { DrivewrightError, LocatorError, TimeoutError } from '../errors';
import type { Properties } from '../in-page/protocol';

export type Result = Promise<MatcherReturnType>;

export interface Assertion {
  state: ExpectMatcherState;
  name: string;
  subject: Locator | Page;
  options?: WaitOptions;
  /** The options besides `timeout` and `signal`. */
  accepts?: string[];
}

/** The result of comparing one reading. `expected` and `received` are formatted for the error. */
export interface Comparison {
  matches: boolean;
  expected: string;
  received: string;
  /** The raw values for `matcherResult`, where they differ from the formatted ones. */
  values?: { expected: unknown; actual: unknown };
}

/** The comparison behind each failed attempt, for `matcherResult`. */
const comparisons = new WeakMap<NotYet, Comparison>();

/**
 * Returns undefined if the comparison satisfies the assertion, with or without `.not`. Otherwise returns the reason to
 * retry.
 */
export function judge({ isNot }: ExpectMatcherState, comparison: Comparison): NotYet | undefined {
  const { matches, expected, received } = comparison;
  if (matches !== isNot) return undefined;
  const notYet = new NotYet('mismatch', {
    details: [
      ['Expected', isNot ? `not ${expected}` : expected],
      ['Received', received],
    ],
  });
  comparisons.set(notYet, comparison);
  return notYet;
}

export function requireSubject({ name, subject }: Assertion, kind: typeof Locator | typeof Page): void {
  if (subject instanceof kind) return;
  const hint = subject instanceof Promise ? ' Is an `await` missing, or is it a value that needs toBe()?' : '';
  const given =
    subject instanceof Page ? 'a Page' : subject instanceof Locator ? 'a Locator' : shorten(show(subject), 80);
  throw new DrivewrightError(`${name}() needs a Drivewright ${kind.name}, but got ${given}.${hint}`);
}

function wantsAbsence(name: string, { isNot }: ExpectMatcherState, options: object = {}): boolean {
  const { visible, attached } = options as { visible?: boolean; attached?: boolean };
  if (name === 'toBeHidden') return !isNot;
  return /^toBe(Visible|Attached|InViewport)$/.test(name) && isNot === (visible ?? attached ?? true);
}

/** Passes when `body` resolves. Running out of time and an ambiguous locator fail, with or without `.not`. */
export async function assert(
  { state, name, subject, options, accepts }: Assertion,
  body: (call: Call) => Promise<unknown>,
): Result {
  const locator = subject instanceof Locator ? coreOf(subject) : undefined;
  const title = `expect(${locator?.title ?? 'page'}).${state.isNot ? 'not.' : ''}${name}()`;
  let running: Call | undefined;
  try {
    await runCall(
      targetOf(subject).page,
      {
        title,
        kind: 'assertion',
        locator,
        options,
        accepts,
        timeout: state.timeout,
        wantsAbsence: wantsAbsence(name, state, options),
      },
      (call) => body((running = call)),
    );
    return { name, pass: !state.isNot, message: () => title };
  } catch (error) {
    if (!(error instanceof TimeoutError || error instanceof LocatorError)) throw error;
    const { expected, received, values } = (running?.last && comparisons.get(running.last)) ?? {};
    const seen = { expected, actual: received, ...values, timeout: running?.timeout, log: [] };
    return { name, pass: state.isNot, message: () => error.message, ...seen };
  }
}

/** Compares a property of the one element. A missing element fails both ways, unless `absent` stands in for its value. */
export function assertOne<Name extends keyof Properties>(
  assertion: Assertion,
  reading: Reading<Name> & { absent?: Properties[Name] },
  compare: (value: Properties[Name]) => Comparison,
): Result {
  requireSubject(assertion, Locator);
  const { absent, ...read } = reading;
  return assert(assertion, (call) =>
    watch(call, targetOf(assertion.subject).steps, read, (values) => {
      if (values.length) return judge(assertion.state, compare(values[0] as Properties[Name]));
      return absent !== undefined && !judge(assertion.state, compare(absent)) ? undefined : new NotYet('');
    }),
  );
}

/** Compares a property of all the matching elements at once. */
export function assertAll<Name extends keyof Properties>(
  assertion: Assertion,
  reading: Reading<Name>,
  compare: (values: Properties[Name][]) => Comparison,
): Result {
  requireSubject(assertion, Locator);
  return assert(assertion, (call) =>
    watch(call, targetOf(assertion.subject).steps, { ...reading, all: true }, (values) =>
      judge(assertion.state, compare(values)),
    ),
  );
}
