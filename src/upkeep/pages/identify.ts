// The name, `path` and `identity` for the class of a page.
import { escapeRegExp } from '../../base/escape-regexp';
import type { PageFacts } from '../../in-page/generate/types';
import { lastingWords } from '../../in-page/scripts/finders';
import type { Target } from './code';
import { className, wordsIn } from './names';

export interface IdentityPlan {
  url?: string | RegExp;
  title?: string | RegExp;
  locator?: Target;
  /** A name for the field that holds `locator`. By default it is `heading`. */
  field?: string;
}

export interface Identified {
  name: string;
  path: string;
  /** Whether the address names one record, as `/orders/17` does. */
  hasId: boolean;
  identity: IdentityPlan;
}

const SECRET_PARAMETER = /token|secret|passw|session|signature|csrf|nonce|^(api_?)?key$|^(code|sig|sid|auth)$/i;

/** A number, a UUID, a hash, or a code such as `ORD-1042`. */
export const isId = (segment: string): boolean =>
  /^\d+$|\d{3}/.test(segment) || (segment.length >= 8 && /\d[a-z]+\d/i.test(segment));

/** With a router in the fragment, as in `/#/users`, that is part of the page's address. */
const routeOf = ({ pathname, hash }: URL): string => pathname + (/^#!?\/./.test(hash) ? hash.replace(/\?.*/, '') : '');

/** Relative to `baseURL` where that leads to the same place, so that the class works on every deployment. */
function relativeTo(url: URL, rest: string, baseURL?: string): string | undefined {
  const base = baseURL && URL.canParse(baseURL) ? new URL(baseURL) : undefined;
  if (base?.origin !== url.origin || url.origin === 'null' || rest.startsWith('//')) return undefined;
  const isBelow = base.pathname.length > 1 && base.pathname.endsWith('/') && rest.startsWith(base.pathname);
  const below = rest.slice(base.pathname.length);
  return isBelow ? (/^[\w-]+([/.?#]|$)/.test(below) ? below : `./${below}`) : rest;
}

/** The address without a password or a token, which must not reach a file. */
export function pathOf(address: string, baseURL?: string): string {
  const url = new URL(address);
  url.username = url.password = '';
  for (const name of [...url.searchParams.keys()]) if (SECRET_PARAMETER.test(name)) url.searchParams.delete(name);
  if (/token=/i.test(url.hash)) url.hash = '';
  return relativeTo(url, url.pathname + url.search + url.hash, baseURL) ?? url.href;
}

function urlPattern(url: URL, baseURL?: string): string | RegExp | undefined {
  if (!/^(https?|file):$/.test(url.protocol)) return undefined;
  const route = url.protocol === 'file:' ? routeOf(url).slice(url.pathname.lastIndexOf('/')) : routeOf(url);
  const segments = route.split('/');
  // In a string, these signs would be a glob, or would make the query count.
  if (segments.some(isId) || /[*{}#\\]/.test(route)) {
    const parts = segments.map((one) => (/^\d+$/.test(one) ? '\\d+' : isId(one) ? '[^/]+' : escapeRegExp(one)));
    return new RegExp(`${parts.join('\\/')}([?#]|$)`);
  }
  return relativeTo(url, route, baseURL) ?? (route === '/' ? `${url.origin}/` : `**${route}`);
}

function titlePattern(title: string): string | RegExp | undefined {
  const words = lastingWords(title);
  return words === title ? title || undefined : words ? new RegExp(escapeRegExp(words)) : undefined;
}

export function identify({ url: address, title, heading, anyHeading }: PageFacts, baseURL?: string): Identified {
  const url = new URL(address);
  const segments = /^(https?|file):$/.test(url.protocol)
    ? routeOf(url)
        .split(/[/#!]+/)
        .filter(Boolean)
    : [];
  const hasId = (url.protocol !== 'file:' && segments.some(isId)) || [...url.searchParams.keys()].includes('id');
  const words = segments.filter((one) => !isId(one)).map((one) => one.replace(/\.\w+$/, '').replace(/^index$/, ''));
  const named = words
    .filter((one) => !one.includes('%') && wordsIn(one).length)
    .slice(url.protocol === 'file:' ? -1 : -2);
  // The title and the heading of one record's page name that record.
  const finders = hasId ? anyHeading : (heading ?? anyHeading);
  const pattern = urlPattern(url, baseURL);
  const needsTitle = !hasId && (!pattern || !heading);
  return {
    name: className(named.length ? named.join(' ') : segments.length || !pattern ? (lastingWords(title) ?? '') : ''),
    path: pathOf(address, baseURL),
    hasId,
    identity: { url: pattern, title: needsTitle ? titlePattern(title) : undefined, locator: finders && { finders } },
  };
}
