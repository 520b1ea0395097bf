// Reads, adds and clears a test's cookies, with Playwright's rules.
import { checkOptions } from '../../base/options';
import { parseUrl } from '../../base/parse-url';
import { DrivewrightError } from '../../errors';
import { ProtocolError } from '../../protocol/classify-error';
import { isSentTo, type Cookie } from '../../protocol/cookies';
import type { CoreContext } from '../context';
import { cookieJar } from './cookie-jar';

/** It needs either `url`, or `domain` and `path`. */
export type NewCookie = Pick<Cookie, 'name' | 'value'> & Partial<Cookie> & { url?: string };

export type CookieFilter = Partial<Record<'name' | 'domain' | 'path', string | RegExp>>;

const LAST_SECOND_OF_9999 = 253_402_300_799;

function webUrl(address: string): URL {
  const url = parseUrl(address);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new DrivewrightError(`Only an http or https URL can have cookies, and ${JSON.stringify(address)} is neither.`);
}

/** Fills in the defaults. Errors name the cookie but never show its value. */
export function completeCookie(given: NewCookie): Cookie {
  const refuse = (problem: string): never => {
    throw new DrivewrightError(`The cookie ${JSON.stringify(given?.name)} ${problem}.`);
  };
  if (typeof given?.name !== 'string' || typeof given.value !== 'string')
    refuse('needs a name and a value, as strings');
  const { name, value, expires = -1, httpOnly = false, sameSite = 'Lax', partitionKey } = given;
  const { _crHasCrossSiteAncestor } = given;
  if (/[;\p{Cc}]/u.test(name + value)) refuse('holds a semicolon or a control character');
  if (given.url ? (given.domain ?? given.path) : !given.domain || !given.path) {
    refuse('needs either `url`, or `domain` and `path`');
  }
  if (typeof expires !== 'number' || (expires !== -1 && !(expires >= 0 && expires <= LAST_SECOND_OF_9999))) {
    refuse('needs `expires` as Unix time in seconds, or -1');
  }
  if (!['Strict', 'Lax', 'None'].includes(sameSite)) refuse('needs `sameSite` to be Strict, Lax or None');
  if (partitionKey && !URL.canParse(partitionKey))
    refuse('needs `partitionKey` to be a site, such as https://example.com');
  const url = given.url ? webUrl(given.url) : undefined;
  const domain = url?.hostname ?? given.domain ?? '';
  const path = (url ? url.pathname.replace(/\/[^/]*$/, '') : given.path) || '/';
  const secure = given.secure ?? url?.protocol === 'https:';
  // A browser may silently drop a `SameSite=None` cookie that is not secure. Saved files use None for "not set".
  const policy = sameSite === 'None' && !secure ? 'Lax' : sameSite;
  return {
    name,
    value,
    domain,
    path,
    expires,
    httpOnly,
    secure,
    sameSite: policy,
    ...(partitionKey && { partitionKey }),
    ...(partitionKey && typeof _crHasCrossSiteAncestor === 'boolean' && { _crHasCrossSiteAncestor }),
  };
}

export async function listCookies(context: CoreContext, addresses: string | readonly string[] = []): Promise<Cookie[]> {
  const urls = [addresses].flat().map(webUrl);
  if (!urls.length) return cookieJar(context).list();
  return (await cookieJar(context).list(urls)).filter((cookie) => urls.some((url) => isSentTo(cookie, url)));
}

export async function addCookies(context: CoreContext, given: readonly NewCookie[]): Promise<void> {
  if (!Array.isArray(given)) throw new DrivewrightError(`addCookies needs an array, but got ${typeof given}.`);
  const cookies = given.map(completeCookie);
  for (const { url } of given as NewCookie[])
    if (url && !context.browser.hasBidi) context.origins.add(webUrl(url).origin);
  const isPast = ({ expires }: Cookie): boolean => expires >= 0 && expires * 1000 < Date.now();
  const jar = cookieJar(context);
  try {
    if (cookies.some(isPast)) await jar.remove(cookies.filter(isPast));
    await jar.add(cookies.filter((cookie) => !isPast(cookie)));
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    const names = cookies.map(({ name }) => JSON.stringify(name)).join(', ');
    throw new DrivewrightError(`The browser refused a cookie among ${names}: ${error.message.split('\n')[0]}`);
  }
}

export async function clearCookies(context: CoreContext, filter: CookieFilter = {}): Promise<void> {
  checkOptions(filter, ['name', 'domain', 'path']);
  const matches = (cookie: Cookie): boolean =>
    (['name', 'domain', 'path'] as const).every((field) => {
      const wanted = filter[field];
      return wanted instanceof RegExp ? cookie[field].search(wanted) >= 0 : !wanted || cookie[field] === wanted;
    });
  const jar = cookieJar(context);
  await jar.remove((await jar.list()).filter(matches));
}
