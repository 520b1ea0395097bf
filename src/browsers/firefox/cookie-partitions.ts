// Firefox partitions the cookies of every embedded site by the tab's site. Its BiDi lists them all without their
// partition. It can list one partition, though, so each site that a tab has shown is queried in turn.
import { isIP } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import { parseUrl } from '../../base/parse-url';
import { hostOf, isLoopback, type Cookie } from '../../protocol/cookies';

/** Lists all cookies or, given an origin, those in its site's partition plus that site's unpartitioned ones. */
export type Lister = (sourceOrigin?: string) => Promise<Cookie[]>;

const keyOf = ({ name, value, domain, path }: Cookie): string => JSON.stringify([name, value, domain, path]);

/** Removes from `all` one occurrence of each cookie in `some`. */
function without(all: Cookie[], some: Cookie[]): Cookie[] {
  const counts = new Map<string, number>();
  const count = (cookie: Cookie, by: number): number => {
    const key = keyOf(cookie);
    return counts.set(key, (counts.get(key) ?? 0) + by).get(key) ?? 0;
  };
  for (const cookie of some) count(cookie, 1);
  return all.filter((cookie) => count(cookie, -1) < 0);
}

/** Lists a host's unpartitioned cookies by asking for `wss:`, whose partition is empty and which counts as secure. */
const unpartitioned = (list: Lister, host: string): Promise<Cookie[]> =>
  list(`wss://${isIP(host) === 6 ? `[${host}]` : host}`);

async function partitionOf(list: Lister, { protocol, hostname }: URL): Promise<Cookie[]> {
  const [mixed, plain] = await Promise.all([list(`${protocol}//${hostname}`), unpartitioned(list, hostname)]);
  // Subtract the unpartitioned cookies, of which Firefox lists the secure ones only for a secure origin.
  const isSecure = protocol === 'https:' || isLoopback(hostname);
  return without(mixed, isSecure ? plain : plain.filter(({ secure }) => !secure));
}

/** Finds the site of a host: the shortest parent domain for which Firefox lists the same partition. */
async function siteOf(list: Lister, top: URL, cookies: Cookie[]): Promise<string> {
  const labels = top.hostname.split('.');
  if (labels.length <= 2 || isIP(top.hostname)) return top.origin;
  const above = new URL(`${top.protocol}//${labels.slice(1).join('.')}`);
  return isDeepStrictEqual(await partitionOf(list, above), cookies) ? siteOf(list, above, cookies) : top.origin;
}

/** All cookies, each with its partition. `tops` are the origins, without ports, that tabs have shown. */
export async function listWithPartitions(list: Lister, tops: Iterable<string>): Promise<Cookie[]> {
  const all = await list();
  const ofDomain = async (domain: string): Promise<Cookie[]> =>
    (await unpartitioned(list, hostOf(domain))).filter((cookie) => cookie.domain === domain);
  const domains = [...new Set(all.map(({ domain }) => domain))].filter(Boolean);
  const plain = (await Promise.all(domains.map(ofDomain))).flat();
  const rest = without(all, plain).filter(({ domain }) => domain);
  if (!rest.length) return all;

  // Also try each cookie's own site, since a redirect can set a partitioned cookie for a site that no tab shows.
  const own = rest.flatMap(({ domain }) => ['http', 'https'].map((scheme) => `${scheme}://${hostOf(domain)}`));
  const sites = new Map<string, Cookie[]>();
  const search = async (top: URL): Promise<unknown> => {
    const cookies = await partitionOf(list, top);
    return cookies.length && sites.set(await siteOf(list, top, cookies), cookies);
  };
  await Promise.all([...new Set([...tops, ...own])].flatMap((top) => parseUrl(top) ?? []).map(search));
  const placed = [...sites.keys()]
    .sort()
    .flatMap((partitionKey) => sites.get(partitionKey)?.map((cookie) => ({ ...cookie, partitionKey })) ?? []);
  // The rest belong to a site embedded in itself through another site. BiDi cannot name that partition.
  const nested = without(rest, placed).map((cookie) => ({
    ...cookie,
    partitionKey: `${cookie.secure ? 'https' : 'http'}://${hostOf(cookie.domain)}`,
    _crHasCrossSiteAncestor: true,
  }));
  // Restore Firefox's order, since a server gets cookies in the order in which they were created.
  const order = new Map(all.map((cookie, at) => [keyOf(cookie), at]));
  const placeOf = (cookie: Cookie): number => order.get(keyOf(cookie)) ?? all.length;
  return [...plain, ...placed, ...nested].sort((one, other) => placeOf(one) - placeOf(other));
}
