// What a locator is: steps for the page to follow, and the text that people read.
import { inspect, types } from 'node:util';
import { LocatorError } from '../../errors';
import type { Hint, Step } from '../../in-page/protocol';
import { checkOptions } from '../../base/options';

export interface Query {
  readonly steps: Step[];
  readonly text: string;
  /** From `describe()` or a locator file. */
  readonly label?: string;
  /** It was given to a call that takes a selector, such as `page.click` or `page.$`. */
  readonly isPlainSelector?: boolean;
}

export type TextPattern = string | RegExp;

export interface TextOptions {
  /** Match the whole text, with its case. */
  exact?: boolean;
}

export interface RoleOptions extends TextOptions {
  name?: TextPattern;
  description?: TextPattern;
  checked?: boolean;
  disabled?: boolean;
  expanded?: boolean;
  includeHidden?: boolean;
  level?: number;
  pressed?: boolean;
  selected?: boolean;
}

export const EVERYTHING: Query = { steps: [], text: '' };

/** A value as it would be written in a test. */
export function show(value: unknown): string {
  return inspect(value, { breakLength: Infinity, maxStringLength: 200, compact: 3 });
}

export function showCall(method: string, ...args: unknown[]): string {
  const isEmpty = (arg: unknown): boolean => arg === undefined || (types.isRegExp(arg) ? false : show(arg) === '{}');
  return `${method}(${args
    .filter((arg) => !isEmpty(arg))
    .map(show)
    .join(', ')})`;
}

export function extend(parent: Query, { steps, text, label }: Query): Query {
  return {
    steps: [...parent.steps, ...steps],
    text: parent.text ? `${parent.text}.${text}` : text,
    label,
    ...(parent.isPlainSelector && { isPlainSelector: true }),
  };
}

/** Quotes and `>>` would end a selector early, so inside a pattern they become hexadecimal escapes. */
function patternSource({ source, flags }: RegExp): string {
  const escape = (token: string): string =>
    /["'`>]$/.test(token) ? `\\x${token.charCodeAt(token.length - 1).toString(16)}` : token;
  return `/${source.replace(/\\.|["'`]|(?<=>)>/gs, escape)}/${flags.replace(/[gyd]/g, '')}`;
}

function literal(text: TextPattern, exact: boolean | undefined, quote: (text: string) => string): string {
  if (types.isRegExp(text)) return patternSource(text);
  if (typeof text !== 'string') throw new LocatorError(`Expected a string or a RegExp to look for, got ${show(text)}`);
  return quote(text) + (exact ? 's' : 'i');
}

export const textLiteral = (text: TextPattern, exact?: boolean): string => literal(text, exact, JSON.stringify);

const attributeLiteral = (text: TextPattern, exact?: boolean): string =>
  literal(text, exact, (plain) => `"${plain.replace(/["\\]/g, '\\$&')}"`);

const wording = (text: TextPattern = ''): string => (typeof text === 'string' ? text : text.source);

export function byText(by: 'Text' | 'Label', text: TextPattern, options?: TextOptions): Query {
  checkOptions(options, ['exact']);
  const selector = `internal:${by.toLowerCase()}=${textLiteral(text, options?.exact)}`;
  return {
    steps: [{ kind: 'selector', selector, hint: { by, text: wording(text) } }],
    text: showCall(`getBy${by}`, text, options),
  };
}

export function byAttribute(by: Hint['by'], attribute: string, text: TextPattern, options?: TextOptions): Query {
  checkOptions(options, ['exact']);
  const selector = `internal:attr=[${attribute}=${attributeLiteral(text, options?.exact ?? by === 'TestId')}]`;
  const hint = { by, text: wording(text), attribute };
  return { steps: [{ kind: 'selector', selector, hint }], text: showCall(`getBy${by}`, text, options) };
}

const ROLE_STATES = ['checked', 'disabled', 'expanded', 'includeHidden', 'level', 'pressed', 'selected'] as const;

export function byRole(role: string, options: RoleOptions = {}): Query {
  checkOptions(options, ['name', 'description', 'exact', ...ROLE_STATES]);
  if (!/^[a-z-]+$/i.test(role)) throw new LocatorError(`${show(role)} is not an ARIA role`);
  const { name, description, exact = false } = options;
  let selector = `internal:role=${role}`;
  for (const state of ROLE_STATES) {
    const value = options[state];
    if (value !== undefined) selector += `[${state.replace('H', '-h')}=${JSON.stringify(value)}]`;
  }
  if (name !== undefined) selector += `[name=${attributeLiteral(name, exact)}]`;
  const steps: Step[] = [{ kind: 'selector', selector, hint: { by: 'Role', role, text: wording(name) } }];
  if (description !== undefined) steps.push({ kind: 'description', text: description, exact });
  return { steps, text: showCall('getByRole', role, options) };
}
