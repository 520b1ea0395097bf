// Chromium's cookies, through DevTools. Its BiDi reports a cookie without `SameSite` as `None`, and older versions of it
// cannot set the partition of an embedded site.
import { hasCrossSiteAncestor, sameSiteOf, type Cookie, type CookieJar } from '../../protocol/cookies';

type CdpCookie = Omit<Cookie, 'partitionKey'> & {
  partitionKey?: { topLevelSite: string; hasCrossSiteAncestor: boolean };
};

/** Sends a command for one user context. */
type Send = <T>(method: string, params: object) => Promise<T>;

function fromCdp({ name, value, domain, path, expires, httpOnly, secure, sameSite, partitionKey }: CdpCookie): Cookie {
  const partition = partitionKey && {
    partitionKey: partitionKey.topLevelSite,
    _crHasCrossSiteAncestor: partitionKey.hasCrossSiteAncestor,
  };
  return { name, value, domain, path, expires, httpOnly, secure, sameSite: sameSiteOf(sameSite, secure), ...partition };
}

function toCdp(cookie: Cookie): CdpCookie {
  const { name, value, domain, path, expires, httpOnly, secure, sameSite, partitionKey: topLevelSite } = cookie;
  const partitionKey = topLevelSite ? { topLevelSite, hasCrossSiteAncestor: hasCrossSiteAncestor(cookie) } : undefined;
  return { name, value, domain, path, expires, httpOnly, secure, sameSite, partitionKey };
}

export function devToolsCookies(send: Send): CookieJar {
  const add = (cookies: Cookie[]): Promise<void> => send('Storage.setCookies', { cookies: cookies.map(toCdp) });
  return {
    partitionsOnlySecure: true,
    list: async () => (await send<{ cookies: CdpCookie[] }>('Storage.getCookies', {})).cookies.map(fromCdp),
    add,
    // The browser target has no command to delete a cookie, so it is overwritten with an expired one.
    remove: (cookies) => add(cookies.map((cookie) => ({ ...cookie, expires: 1 }))),
  };
}
