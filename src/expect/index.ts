import { realOf } from '../api/behind-proxies';
import { ariaMatcher } from './aria-matcher';
import { pageMatchers } from './page-matchers';
import { propertyMatchers } from './property-matchers';
import { screenshotMatcher } from './screenshot-matcher';
import { stateMatchers } from './state-matchers';
import { textMatchers } from './text-matchers';

type Matcher = (this: unknown, subject: unknown, ...rest: unknown[]) => unknown;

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
});
