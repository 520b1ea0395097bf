import type { expect, ExpectMatcherState } from '@playwright/test';
import { realOf } from '../api/behind-proxies';
import type { Locator } from '../api/locator';
import type { Page } from '../api/page';
import { ariaMatcher } from './aria-matcher';
import type { Result } from './assertion';
import { pageMatchers } from './page-matchers';
import { propertyMatchers } from './property-matchers';
import { screenshotMatcher } from './screenshot-matcher';
import { stateMatchers } from './state-matchers';
import { textMatchers } from './text-matchers';

type Matcher = (this: unknown, subject: unknown, ...rest: unknown[]) => unknown;

type Assertions<Subject> = ReturnType<typeof expect<Subject>>;
/** The matchers that Playwright's types offer for this subject alone, in the form that `expect.extend` takes. */
type MatchersFor<Subject> = {
  [Name in Exclude<keyof Assertions<Subject>, keyof Assertions<number>>]: Assertions<Subject>[Name] extends (
    ...args: infer Args
  ) => unknown
    ? (this: ExpectMatcherState, subject: Subject, ...args: Args) => Result
    : never;
};

/** A subject may be a Proxy that forwards to a page or a locator. */
function onRealSubjects<Matchers extends object>(all: Matchers): Matchers {
  const entries = Object.entries(all as Record<string, Matcher>).map(([name, matcher]): [string, Matcher] => [
    name,
    function (subject, ...rest) {
      return matcher.call(this, realOf(subject), ...rest);
    },
  ]);
  return Object.fromEntries(entries) as Matchers;
}

export const matchers = onRealSubjects({
  ...stateMatchers,
  ...textMatchers,
  ...propertyMatchers,
  ...pageMatchers,
  ...screenshotMatcher,
  ...ariaMatcher,
}) satisfies MatchersFor<Locator> & MatchersFor<Page>;
