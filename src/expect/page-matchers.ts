import type { ExpectMatcherState as State } from '@playwright/test';
import { types } from 'node:util';
import { targetOf } from '../api/core-of';
import { Page } from '../api/page';
import type { WaitOptions } from '../core/calls/run-call';
import { watch } from '../core/engine/operate';
import { show, type TextPattern } from '../core/locators/query';
import { urlMatcher, type UrlMatch } from '../core/network/url-match';
import { assert, judge, requireSubject, type Assertion, type Comparison, type Result } from './assertion';
import { compareText, quote, type CaseOptions } from './compare-text';

function assertPage(assertion: Assertion, property: 'title' | 'url', compare: (text: string) => Comparison): Result {
  return assert(assertion, (call) =>
    watch(call, [], { property }, ([text = '']) => judge(assertion.state, compare(text))),
  );
}

export const pageMatchers = {
  toHaveTitle(this: State, subject: Page, title: TextPattern, options?: WaitOptions): Result {
    const assertion = { state: this, name: 'toHaveTitle', subject, options };
    requireSubject(assertion, Page);
    return assertPage(assertion, 'title', compareText(title, { normalizeSpace: true }));
  },

  /** A string is the whole URL, or one relative to `baseURL`. */
  toHaveURL(this: State, subject: Page, url: UrlMatch, options: CaseOptions = {}): Result {
    const assertion = { state: this, name: 'toHaveURL', subject, options, accepts: ['ignoreCase'] };
    requireSubject(assertion, Page);
    const { ignoreCase } = options;
    const { baseURL } = targetOf(subject).page.context.options;
    if (typeof url === 'string' || types.isRegExp(url)) {
      const whole = typeof url === 'string' && URL.canParse(url, baseURL) ? new URL(url, baseURL).href : url;
      return assertPage(assertion, 'url', compareText(whole, { ignoreCase }));
    }
    const matches = urlMatcher(url);
    return assertPage(assertion, 'url', (actual) => ({
      matches: matches(ignoreCase ? actual.toLowerCase() : actual),
      expected: `a URL that ${show(url)} accepts`,
      received: quote(actual),
    }));
  },
};
