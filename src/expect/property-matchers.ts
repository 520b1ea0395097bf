// Assertions on an element's attributes, styles and properties.
import type { ExpectMatcherState as State } from '@playwright/test';
import { isDeepStrictEqual, types } from 'node:util';
import { targetOf } from '../api/core-of';
import { Locator } from '../api/locator';
import type { WaitOptions } from '../core/calls/run-call';
import { evaluateOnce } from '../core/engine/evaluate';
import { show, type TextPattern } from '../core/locators/query';
import { NotYet, retry } from '../core/calls/retry';
import { DrivewrightError } from '../errors';
import { assert, assertAll, assertOne, judge, requireSubject, type Comparison, type Result } from './assertion';
import { compareText, compareTexts, isList, quote, quoteAll, type CaseOptions } from './compare-text';

const CLASS = { property: 'attribute' as const, of: ['class'] };

const words = (text: string | null): string[] => text?.match(/\S+/g) ?? [];

function hasClasses(actual: string | null, wanted: string | undefined): boolean {
  if (typeof wanted !== 'string') throw new DrivewrightError(`toContainClass() takes strings, but got ${show(wanted)}`);
  return words(wanted).every((name) => words(actual).includes(name));
}

function propertyAt(element: Element, path: string[]): unknown {
  return path.reduce<unknown>((value, name) => (value as Record<string, unknown> | undefined)?.[name], element);
}

export const propertyMatchers = {
  /** Without a value, the attribute only has to be there. */
  toHaveAttribute(
    this: State,
    subject: Locator,
    name: string,
    value?: TextPattern | WaitOptions,
    options?: CaseOptions,
  ): Result {
    const anyValue = value === undefined || (typeof value === 'object' && !types.isRegExp(value));
    const compare = compareText(anyValue ? /(?:)/ : value, { ignoreCase: options?.ignoreCase });
    const assertion = { state: this, name: 'toHaveAttribute', subject, accepts: ['ignoreCase'] };
    return assertOne(
      { ...assertion, options: (anyValue && value) || options },
      { property: 'attribute', of: [name] },
      (actual) => {
        const comparison = compare(actual);
        return { ...comparison, expected: anyValue ? `the attribute ${name}` : `${name}=${comparison.expected}` };
      },
    );
  },

  toHaveId(this: State, subject: Locator, id: TextPattern, options?: WaitOptions): Result {
    const compare = compareText(id);
    return assertOne(
      { state: this, name: 'toHaveId', subject, options },
      { property: 'attribute', of: ['id'] },
      (actual) => compare(actual ?? ''),
    );
  },

  /** Compares the whole `class` attribute. With a list, that of each matching element. */
  toHaveClass(
    this: State,
    subject: Locator,
    expected: TextPattern | readonly TextPattern[],
    options?: WaitOptions,
  ): Result {
    const assertion = { state: this, name: 'toHaveClass', subject, options };
    if (isList(expected)) return assertAll(assertion, CLASS, compareTexts(expected));
    const compare = compareText(expected);
    return assertOne(assertion, CLASS, (actual) => compare(actual ?? ''));
  },

  /** The element has these space-separated classes, among others. With a list, each matching element has its own. */
  toContainClass(this: State, subject: Locator, expected: string | readonly string[], options?: WaitOptions): Result {
    const assertion = { state: this, name: 'toContainClass', subject, options };
    const wanted = isList(expected) ? expected : [expected];
    const compare = (actual: (string | null)[]): Comparison => ({
      matches: actual.length === wanted.length && actual.every((classes, index) => hasClasses(classes, wanted[index])),
      expected: `to contain ${isList(expected) ? quoteAll(expected) : quote(expected)}`,
      received: isList(expected) ? quoteAll(actual) : quote(actual[0] ?? ''),
    });
    return isList(expected)
      ? assertAll(assertion, CLASS, compare)
      : assertOne(assertion, CLASS, (actual) => compare([actual]));
  },

  /** Compares a computed style. */
  toHaveCSS(
    this: State,
    subject: Locator,
    name: string,
    value: TextPattern,
    options: WaitOptions & { pseudo?: 'before' | 'after' } = {},
  ): Result {
    const assertion = { state: this, name: 'toHaveCSS', subject, options, accepts: ['pseudo'] };
    return assertOne(
      assertion,
      { property: 'css', of: options.pseudo ? [name, options.pseudo] : [name] },
      compareText(value),
    );
  },

  /** Compares a property as the page's scripts see it. `name` may be a path, such as `dataset.id`. */
  toHaveJSProperty(this: State, subject: Locator, name: string, value: unknown, options?: WaitOptions): Result {
    const assertion = { state: this, name: 'toHaveJSProperty', subject, options };
    requireSubject(assertion, Locator);
    const evaluation = {
      fn: propertyAt,
      arg: name.split('.'),
      subject: { steps: targetOf(subject).steps },
      repeatable: true,
    };
    return assert(assertion, (call) =>
      retry(call, async () => {
        const actual = await evaluateOnce(call, evaluation);
        if (actual instanceof NotYet) return actual;
        return judge(this, {
          matches: isDeepStrictEqual(actual.value, value),
          expected: show(value),
          received: show(actual.value),
          values: { expected: value, actual: actual.value },
        });
      }),
    );
  },
};
