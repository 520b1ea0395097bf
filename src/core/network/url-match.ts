// URLs as Playwright takes them: relative to `baseURL`, and matched by glob, RegExp, URLPattern or predicate.
import { types } from 'node:util';
import { DrivewrightError, NavigationError } from '../../errors';

export type UrlMatch = string | RegExp | ((url: URL) => boolean) | { test(url: string): boolean };

export function resolveUrl(url: string, baseURL?: string): string {
  if (typeof url === 'string' && /^(localhost|127\.0\.0\.1)(:\d+)?(\/|$)/.test(url))
    return new URL(`http://${url}`).href;
  if (typeof url === 'string' && URL.canParse(url, baseURL)) return new URL(url, baseURL).href;
  const hint = baseURL ? `nor one relative to the baseURL ${JSON.stringify(baseURL)}` : 'and no `baseURL` is set';
  throw new NavigationError(`${JSON.stringify(url)} is not a valid URL, ${hint}`);
}

/** A URL holds such a character in its encoded form, so a glob may have either. */
function literal(character: string): string {
  if (/[ "<>]|[^\p{ASCII}\p{Cs}]/u.test(character)) return `(?:${character}|${encodeURIComponent(character)})`;
  return character.replace(/\W/, '\\$&');
}

/** `*` stops at a slash, `**` does not, and `{a,b}` is either. */
function globToRegExp(glob: string): RegExp {
  let depth = 0;
  const source = glob.replace(/\\.|(?<=\/)\*\*+\/|\*+|\W/gsu, (token) => {
    if (token[0] === '*') return token.endsWith('/') ? '(?:.+/)?' : token.length > 1 ? '.*' : '[^/]*';
    if (token === '{') return ++depth ? '(?:' : '';
    if (token === '}' && depth) return depth-- ? ')' : '';
    if (token === ',' && depth) return '|';
    return literal(token.replace(/^\\(?=.)/s, ''));
  });
  if (depth) throw new DrivewrightError(`Invalid glob pattern ${JSON.stringify(glob)}: unmatched '{'`);
  return new RegExp(`^${source}$`);
}

/** The URL parser would escape or drop a glob's marks, so plain words stand in for them while it runs. */
function resolveGlob(glob: string, baseURL?: string): string {
  if (glob.startsWith('*')) return glob;
  // The scheme and the host have no case, and the parser would not see the marks' letters or take a mark for a port.
  const lowered = glob.replace(/^[^/?#]*\/\/(?![^/]*@)[^/?#]*/, (origin) => origin.toLowerCase());
  const marks: string[] = [];
  const plain = lowered.replace(/\\.|\{[^}]*\}|\*+/g, (mark) => `x${marks.push(mark) - 1}globmarkx`);
  if (!URL.canParse(plain, baseURL)) return lowered;
  return new URL(plain, baseURL).href.replace(/x(\d+)globmarkx/g, (_word, index: string) => marks[Number(index)] ?? '');
}

export function sameMatch(one: UrlMatch, other: UrlMatch): boolean {
  return one === other || (types.isRegExp(one) && types.isRegExp(other) && String(one) === String(other));
}

export function urlMatcher(match: UrlMatch, baseURL?: string): (url: string) => boolean {
  if (typeof match === 'function') return (url) => match(new URL(url));
  if (types.isRegExp(match)) return (url) => url.search(match) >= 0;
  if (typeof match !== 'string') return (url) => match.test(url);
  const pattern = globToRegExp(resolveGlob(match, baseURL));
  return (url) => !match || pattern.test(url);
}
