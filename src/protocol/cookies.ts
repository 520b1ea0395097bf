// Cookies in Playwright's shape, which is also that of a storage-state file.
import { parseUrl } from '../base/parse-url';

export interface Cookie {
  name: string;
  value: string;
  /** With a leading dot, subdomains get the cookie too. */
  domain: string;
  path: string;
  /** Unix time in seconds, or -1 for a cookie that ends with the session. */
  expires: number;
  httpOnly: boolean;
  secure: boolean;
  sameSite: 'Strict' | 'Lax' | 'None';
  /** The top-level site that a partitioned cookie belongs to. */
  partitionKey?: string;
  /** Whether a partitioned cookie is for a frame inside another site. This is its name in Playwright's files. */
  _crHasCrossSiteAncestor?: boolean;
}

/** The browser's cookies, over whichever protocol reaches them. */
export interface CookieJar {
  /** Set if the browser refuses to partition a cookie that is not `Secure`, as Chromium does. */
  readonly partitionsOnlySecure?: boolean;
  /** `urls` are those that the caller cares about; a jar may return more. */
  list(urls?: URL[]): Promise<Cookie[]>;
  add(cookies: Cookie[]): Promise<void>;
  remove(cookies: Cookie[]): Promise<void>;
}

export type ClassicCookie = Pick<Cookie, 'name' | 'value'> &
  Partial<Omit<Cookie, 'sameSite'>> & { expiry?: number; sameSite?: string };

/** Browsers report a missing `SameSite` as `None`, but accept `None` only for a secure cookie. So it becomes `Lax`. */
export function sameSiteOf(reported: string | undefined, secure: boolean): Cookie['sameSite'] {
  const value = reported?.toLowerCase();
  return value === 'strict' ? 'Strict' : value === 'none' && secure ? 'None' : 'Lax';
}

export function fromClassic(cookie: ClassicCookie): Cookie {
  const { name, value, domain = '', path = '/', expiry = -1, httpOnly = false, secure = false } = cookie;
  return {
    name,
    value,
    domain,
    path,
    expires: expiry,
    httpOnly,
    secure,
    sameSite: sameSiteOf(cookie.sameSite, secure),
  };
}

export function toClassic({ expires, partitionKey, _crHasCrossSiteAncestor, ...cookie }: Cookie): ClassicCookie {
  return { ...cookie, ...(expires >= 0 && { expiry: Math.floor(expires) }) };
}

export const isLoopback = (hostname: string): boolean => /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

export function isSentTo({ domain, path, secure }: Cookie, { hostname, pathname, protocol }: URL): boolean {
  const matchesHost = domain.startsWith('.') ? `.${hostname}`.endsWith(domain) : hostname === domain;
  const matchesPath = pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`);
  return matchesHost && matchesPath && (!secure || protocol === 'https:' || isLoopback(hostname));
}

export const hostOf = (domain: string): string => domain.replace(/^\./, '');

/** Whether a cookie is partitioned by its own site. */
export function isOfPartitionSite({ domain, partitionKey = '' }: Cookie): boolean {
  const [own, top] = [`.${hostOf(domain)}`, `.${parseUrl(partitionKey)?.hostname}`];
  return !!partitionKey && (own.endsWith(top) || top.endsWith(own));
}

/** If a partitioned cookie does not say, it is taken to be cross-site unless its partition is its own site. */
export const hasCrossSiteAncestor = (cookie: Cookie): boolean =>
  !!cookie.partitionKey && (cookie._crHasCrossSiteAncestor ?? !isOfPartitionSite(cookie));

/** A key that is equal for two cookies if setting one would replace the other. */
export const identityOf = (cookie: Cookie): string =>
  JSON.stringify([cookie.name, cookie.domain, cookie.path, cookie.partitionKey, hasCrossSiteAncestor(cookie)]);
