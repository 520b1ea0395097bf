import { withoutFragment } from '../../base/parse-url';
import { DrivewrightError } from '../../errors';
import { headerRecord, headerValue, type Header } from '../../protocol/headers';
import type { Exchange } from '../network/exchange';
import type { CoreRoute } from '../network/route';
import type { Har, HarEntry } from './har-file';

const REDIRECTS = [301, 302, 303, 307, 308];

/** Removes a multipart body's boundary, which differs each time that the form is sent. */
function comparable(body: Buffer, headers: Header[] = []): string {
  const boundary = /^multipart\/.*boundary="?([^\s";]+)/i.exec(headerValue(headers, 'content-type') ?? '')?.[1];
  return boundary ? body.toString('latin1').replaceAll(boundary, '') : body.toString('latin1');
}

/** Of the entries with this URL, method and body, the first with the most headers in common. */
function closest(har: Har, { postData, requestHeaders }: Exchange, url: string, method: string): HarEntry | undefined {
  const line = ({ name, value }: Header): string => `${name.toLowerCase()}:${value}`;
  const sent = new Set(requestHeaders.map(line));
  const likeness = ({ request }: HarEntry): number =>
    request.headers?.filter((each) => sent.has(line(each))).length ?? 0;
  const fits = ({ request }: HarEntry): boolean => {
    if (withoutFragment(request.url) !== url || request.method !== method) return false;
    if (method !== 'POST' || !postData || !request.postData) return true;
    return comparable(har.bytesOf(request.postData), request.headers) === comparable(postData, requestHeaders);
  };
  return har.entries.filter(fits).sort((one, other) => likeness(other) - likeness(one))[0];
}

/** The entry at the end of the recorded redirects. */
function finalEntry(har: Har, exchange: Exchange): HarEntry | undefined {
  const visited = new Set<HarEntry>();
  for (let { url, method } = exchange; ;) {
    const entry = closest(har, exchange, url, method);
    const { status = 0, headers = [] } = entry?.response ?? {};
    const location = headerValue(headers, 'location');
    if (!entry || !location || !REDIRECTS.includes(status)) return entry;
    if (visited.has(entry)) throw new DrivewrightError(`The HAR's redirects from ${exchange.url} go round in a circle`);
    visited.add(entry);
    url = withoutFragment(new URL(location, url).href);
    if (status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST') method = 'GET';
  }
}

export async function replay(har: Har, route: CoreRoute, notFound: 'abort' | 'fallback'): Promise<void> {
  const { exchange } = route;
  const entry = finalEntry(har, exchange);
  if (!entry) return notFound === 'abort' ? route.abort() : route.fallback();
  const { request, response } = entry;
  // Redirect a navigation for real, so that the page ends up at the recorded final URL.
  if (exchange.isNavigation && withoutFragment(request.url) !== exchange.url) return route.redirect(request.url);
  // As in Playwright, a request that had no answer when it was recorded gets none now. Other tools write 0 for a failure.
  if (response.status === -1) return undefined;
  if (!response.status) return route.abort();
  const headers = headerRecord((response.headers ?? []).filter(({ name }) => !name.startsWith(':')));
  return route.fulfill({ status: response.status, headers, body: har.bytesOf(response.content) });
}
