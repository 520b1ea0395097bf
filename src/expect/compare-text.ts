// Comparing text the way Playwright's assertions do.
import { types } from 'node:util';
import { shorten } from '../base/secrets';
import { DrivewrightError } from '../errors';
import type { WaitOptions } from '../core/calls/run-call';
import { show, type TextPattern } from '../core/locators/query';
import type { Comparison } from './assertion';

export interface CaseOptions extends WaitOptions {
  ignoreCase?: boolean;
}

export interface TextRules {
  ignoreCase?: boolean;
  /** Ignore differences in white space. A RegExp always sees the text as it is. */
  normalizeSpace?: boolean;
  /** A string need only be contained, and a list need only be a subsequence. */
  partial?: boolean;
}

const LONGEST_SHOWN = 600;
const MOST_SHOWN = 30;

const withNormalSpace = (text: string): string =>
  text
    .replace(/[\u200b\u00ad]/g, '')
    .trim()
    .replace(/\s+/g, ' ');

export function textMatcher(
  expected: TextPattern,
  { ignoreCase, normalizeSpace, partial }: TextRules = {},
): (text: string) => boolean {
  if (types.isRegExp(expected)) {
    const flags = ignoreCase === undefined ? expected.flags : expected.flags.replace('i', '') + (ignoreCase ? 'i' : '');
    const pattern = new RegExp(expected.source, flags);
    return (text) => text.search(pattern) >= 0;
  }
  if (typeof expected !== 'string') {
    throw new DrivewrightError(`The expected value must be a string or regular expression, but is ${show(expected)}`);
  }
  const normal = (text: string): string => {
    const spaced = normalizeSpace ? withNormalSpace(text) : text;
    return ignoreCase ? spaced.toLowerCase() : spaced;
  };
  const wanted = normal(expected);
  return (text) => (partial ? normal(text).includes(wanted) : normal(text) === wanted);
}

export function quote(text: TextPattern | null): string {
  if (typeof text !== 'string') return String(text);
  return JSON.stringify(shorten(text, LONGEST_SHOWN));
}

export function quoteAll(texts: readonly (TextPattern | null)[]): string {
  const more = texts.length > MOST_SHOWN ? `, … ${texts.length - MOST_SHOWN} more` : '';
  return `[${texts.slice(0, MOST_SHOWN).map(quote).join(', ')}${more}]`;
}

const asSeen = (text: string, expected: TextPattern | undefined, rules: TextRules): string =>
  rules.normalizeSpace && !types.isRegExp(expected) ? withNormalSpace(text) : text;

/** `null` stands for a missing attribute, which matches nothing. */
export function compareText(expected: TextPattern, rules: TextRules = {}): (text: string | null) => Comparison {
  const matches = textMatcher(expected, rules);
  return (text) => ({
    matches: text !== null && matches(text),
    expected: rules.partial ? `to contain ${quote(expected)}` : quote(expected),
    received: text === null ? 'no such attribute' : quote(asSeen(text, expected, rules)),
    values: { expected, actual: text && asSeen(text, expected, rules) },
  });
}

export function compareTexts(
  expected: readonly TextPattern[],
  rules: TextRules = {},
): (texts: (string | null)[]) => Comparison {
  const matchers = expected.map((item) => textMatcher(item, rules));
  return (texts) => {
    let matched = 0;
    for (const text of texts) if (matchers[matched]?.(text ?? '')) matched++;
    return {
      matches: matched === expected.length && (!!rules.partial || texts.length === expected.length),
      expected: rules.partial ? `to contain ${quoteAll(expected)}` : quoteAll(expected),
      received: quoteAll(texts.map((text, index) => asSeen(text ?? '', expected[index], rules))),
      values: { expected, actual: texts },
    };
  };
}

export const isList = <T>(value: T | readonly T[]): value is readonly T[] => Array.isArray(value);
