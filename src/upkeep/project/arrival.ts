// Whether the browser is on the page that a command asked for.
import { parseUrl } from '../../base/parse-url';

/** Without what a site changes on the way to the same page: the scheme, `www.`, a last slash, the query and an anchor. */
function placeOf(address: string): string {
  const url = parseUrl(address);
  if (!url) return address;
  const route = /^#!?(\/[^?]*)/.exec(url.hash)?.[1] ?? '';
  const path = (text: string): string => text.replace(/\/(index\.html?)?$/, '');
  return `${url.host.replace(/^www\./, '')}${path(url.pathname)}#${path(route)}`;
}

/** A query may hold a token, and an address a password. */
function shown(address: string): string {
  const url = parseUrl(address);
  if (!url?.host) return address;
  return url.origin + url.pathname + (/^#!?\/[^?]*/.exec(url.hash)?.[0] ?? '');
}

/** Says so if `reached` is another page than `asked`, or an error page. */
export function describeDetour(asked: string, reached: string, status = 200): string | undefined {
  const answer = status >= 400 ? `answered with the status ${status}` : '';
  if (placeOf(asked) === placeOf(reached)) return answer ? `${shown(asked)} ${answer}.` : undefined;
  return `Asked for ${shown(asked)}, but ended on ${shown(reached)}${answer && `, which ${answer}`}.`;
}
