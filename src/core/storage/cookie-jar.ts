// Chooses how to reach a context's cookies: directly, or by visiting each origin.
import { notice } from '../../base/notice';
import { parseUrl } from '../../base/parse-url';
import { hasCrossSiteAncestor, identityOf, type Cookie, type CookieJar } from '../../protocol/cookies';
import type { CoreContext } from '../context';
import { visitOrigins } from './visit-origins';

/** Classic WebDriver sees only the cookies of the page that it is on, so this jar goes to each origin. */
function cookiesByVisiting(context: CoreContext, jarOf: (tab: string) => CookieJar): CookieJar {
  // A cookie has no scheme or port, so prefer an origin that the context has visited.
  const originOf = ({ domain, secure }: Cookie): string => {
    const known = [...context.origins, context.options.baseURL ?? ''].flatMap((address) => parseUrl(address) ?? []);
    const match = known.find(({ hostname }) =>
      domain[0] === '.' ? `.${hostname}`.endsWith(domain) : hostname === domain,
    );
    return match?.origin ?? `${secure ? 'https' : 'http'}://${domain.replace(/^\./, '')}`;
  };
  const change = async (how: 'add' | 'remove', cookies: Cookie[]): Promise<void> => {
    const origins = [...new Set(cookies.map(originOf))];
    await visitOrigins(context, origins, (tab, origin) =>
      jarOf(tab)[how](cookies.filter((cookie) => originOf(cookie) === origin)),
    );
    for (const origin of origins) context.origins.add(origin);
  };

  return {
    async list(urls) {
      const hosts = urls?.map(({ hostname }) => hostname);
      const origins = [...context.origins].filter((origin) => hosts?.includes(new URL(origin).hostname) ?? true);
      const cookies = (await visitOrigins(context, origins, (tab) => jarOf(tab).list())).flat();
      return [...new Map(cookies.map((cookie) => [identityOf(cookie), cookie])).values()];
    },
    add(cookies) {
      // Without its partition, such a cookie would be set as the site's own, and might replace that.
      for (const { name } of cookies.filter(hasCrossSiteAncestor))
        notice(`The cookie "${name}" is for an embedded site, and is left out. Setting its partition needs BiDi.`);
      return change(
        'add',
        cookies.filter((cookie) => !hasCrossSiteAncestor(cookie)),
      );
    },
    remove: (cookies) => change('remove', cookies),
  };
}

export function cookieJar(context: CoreContext): CookieJar {
  const { connection } = context;
  return (
    connection.cookies(context.userContext) ??
    cookiesByVisiting(context, (tab) => connection.cookiesOfPage?.(tab) as CookieJar)
  );
}
