import type { ExpectMatcherState as State } from '@playwright/test';
import { DrivewrightError } from '../errors';
import type { WaitOptions } from '../core/calls/run-call';
import type { Locator } from '../api/locator';
import { show } from '../core/locators/query';
import { assertAll, assertOne, type Result } from './assertion';

/** How each yes-or-no property is put into words, and its value when no element matches. */
const STATES = {
  present: { yes: 'attached', no: 'detached', absent: false },
  visible: { yes: 'visible', no: 'hidden', absent: false },
  enabled: { yes: 'enabled', no: 'disabled', absent: undefined },
  editable: { yes: 'editable', no: 'read-only', absent: undefined },
  empty: { yes: 'empty', no: 'not empty', absent: undefined },
  focused: { yes: 'focused', no: 'not focused', absent: undefined },
};

/** `option` names the option that turns the matcher around, as in `toBeVisible({ visible: false })`. */
function stateMatcher<Option extends string = never>(
  name: string,
  property: keyof typeof STATES,
  usual: boolean,
  option?: Option,
) {
  return function (this: State, subject: Locator, options?: WaitOptions & { [Name in Option]?: boolean }): Result {
    const { yes, no, absent } = STATES[property];
    const wanted = (option && options?.[option]) ?? usual;
    return assertOne(
      { state: this, name, subject, options, accepts: option && [option] },
      { property, absent },
      (value) => ({
        matches: value === wanted,
        expected: wanted ? yes : no,
        received: value ? yes : no,
      }),
    );
  };
}

const checkedWord = (state: boolean | 'mixed'): string =>
  state === 'mixed' ? 'indeterminate' : state ? 'checked' : 'unchecked';

export const stateMatchers = {
  toBeAttached: stateMatcher('toBeAttached', 'present', true, 'attached'),
  toBeVisible: stateMatcher('toBeVisible', 'visible', true, 'visible'),
  /** Also passes when no element matches. */
  toBeHidden: stateMatcher('toBeHidden', 'visible', false),
  toBeEnabled: stateMatcher('toBeEnabled', 'enabled', true, 'enabled'),
  toBeDisabled: stateMatcher('toBeDisabled', 'enabled', false),
  toBeEditable: stateMatcher('toBeEditable', 'editable', true, 'editable'),
  toBeEmpty: stateMatcher('toBeEmpty', 'empty', true),
  toBeFocused: stateMatcher('toBeFocused', 'focused', true),

  toBeChecked(
    this: State,
    subject: Locator,
    options: WaitOptions & { checked?: boolean; indeterminate?: boolean } = {},
  ): Result {
    const { checked, indeterminate } = options;
    if (indeterminate && checked !== undefined)
      throw new DrivewrightError("Can't assert indeterminate and checked at the same time");
    const assertion = { state: this, name: 'toBeChecked', subject, options, accepts: ['checked', 'indeterminate'] };
    const wanted = indeterminate ? 'mixed' : (checked ?? true);
    return assertOne(assertion, { property: 'checked' }, (value) => ({
      matches: wanted === false ? value !== true : value === wanted,
      expected: checkedWord(wanted),
      received: checkedWord(value),
    }));
  },

  /** `ratio` is the least share of the element that has to be in view. */
  toBeInViewport(this: State, subject: Locator, options: WaitOptions & { ratio?: number } = {}): Result {
    const { ratio = 0 } = options;
    const assertion = { state: this, name: 'toBeInViewport', subject, options, accepts: ['ratio'] };
    return assertOne(assertion, { property: 'viewportRatio', absent: 0 }, (value) => ({
      matches: value > 0 && value > ratio - 1e-9,
      expected: ratio ? `at least ${ratio} in the viewport` : 'in the viewport',
      received: `${Number(value.toFixed(3))} in the viewport`,
    }));
  },

  toHaveCount(this: State, subject: Locator, count: number, options?: WaitOptions): Result {
    if (!Number.isInteger(count))
      throw new DrivewrightError(`toHaveCount() takes a whole number, but got ${show(count)}`);
    return assertAll({ state: this, name: 'toHaveCount', subject, options }, { property: 'present' }, ({ length }) => ({
      matches: length === count,
      expected: String(count),
      received: String(length),
      values: { expected: count, actual: length },
    }));
  },
};
