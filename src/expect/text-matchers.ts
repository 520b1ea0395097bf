// Assertions on an element's text, value and accessibility.
import type { ExpectMatcherState as State } from '@playwright/test';
import type { WaitOptions } from '../core/calls/run-call';
import type { Locator } from '../api/locator';
import type { AriaRole } from '../api/public-types';
import type { TextPattern } from '../core/locators/query';
import { DrivewrightError } from '../errors';
import { assertAll, assertOne, type Result } from './assertion';
import { compareText, compareTexts, isList, type CaseOptions } from './compare-text';

export interface ContentOptions extends CaseOptions {
  /** Compare the text as rendered, instead of all the text in the element. */
  useInnerText?: boolean;
}

function contentMatcher(name: string, partial: boolean) {
  return function (
    this: State,
    subject: Locator,
    expected: TextPattern | readonly TextPattern[],
    options: ContentOptions = {},
  ): Result {
    const assertion = { state: this, name, subject, options, accepts: ['ignoreCase', 'useInnerText'] };
    const reading = { property: options.useInnerText ? 'innerText' : 'text' } as const;
    const rules = { ignoreCase: options.ignoreCase, normalizeSpace: true, partial };
    return isList(expected)
      ? assertAll(assertion, reading, compareTexts(expected, rules))
      : assertOne(assertion, reading, compareText(expected, rules));
  };
}

function accessibleMatcher(
  name: string,
  property: 'accessibleName' | 'accessibleDescription' | 'accessibleErrorMessage',
) {
  return function (this: State, subject: Locator, expected: TextPattern, options: CaseOptions = {}): Result {
    const compare = compareText(expected, { ignoreCase: options.ignoreCase, normalizeSpace: true });
    return assertOne({ state: this, name, subject, options, accepts: ['ignoreCase'] }, { property }, compare);
  };
}

export const textMatchers = {
  /** With a list, the matching elements have these texts, one each and in order. */
  toHaveText: contentMatcher('toHaveText', false),
  /** With a list, some of the matching elements contain these texts, in order. */
  toContainText: contentMatcher('toContainText', true),
  toHaveAccessibleName: accessibleMatcher('toHaveAccessibleName', 'accessibleName'),
  toHaveAccessibleDescription: accessibleMatcher('toHaveAccessibleDescription', 'accessibleDescription'),
  toHaveAccessibleErrorMessage: accessibleMatcher('toHaveAccessibleErrorMessage', 'accessibleErrorMessage'),

  toHaveRole(this: State, subject: Locator, role: AriaRole, options?: WaitOptions): Result {
    if (typeof role !== 'string') throw new DrivewrightError(`toHaveRole() takes a string, but got ${String(role)}`);
    return assertOne({ state: this, name: 'toHaveRole', subject, options }, { property: 'role' }, compareText(role));
  },

  toHaveValue(this: State, subject: Locator, expected: TextPattern, options?: WaitOptions): Result {
    return assertOne(
      { state: this, name: 'toHaveValue', subject, options },
      { property: 'value' },
      compareText(expected),
    );
  },

  /** The chosen options of a `<select multiple>`. */
  toHaveValues(this: State, subject: Locator, expected: readonly TextPattern[], options?: WaitOptions): Result {
    const assertion = { state: this, name: 'toHaveValues', subject, options };
    return assertOne(assertion, { property: 'selectedValues' }, compareTexts(expected));
  },
};
