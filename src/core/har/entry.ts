// One request and its response, in the terms of HAR 1.2.
import { parseUrl } from '../../base/parse-url';
import { headerValue, type Header } from '../../protocol/headers';
import type { Exchange } from '../network/exchange';
import type { HarBody } from './har-file';

function pair(text: string): Header {
  const [name = '', ...value] = text.trim().split('=');
  return { name, value: value.join('=') };
}

const listed = (params: URLSearchParams): Header[] => [...params].map(([name, value]) => ({ name, value }));

function timingsOf({ sent: { timing } }: Exchange): Record<string, number> {
  const between = (start: number, end: number): number => (start < 0 || end < start ? -1 : end - start);
  return {
    dns: between(timing.domainLookupStart, timing.domainLookupEnd),
    connect: between(timing.connectStart, timing.connectEnd),
    ssl: between(timing.secureConnectionStart, timing.connectEnd),
    send: 0,
    wait: Math.max(0, between(timing.requestStart, timing.responseStart)),
    receive: Math.max(0, between(timing.responseStart, timing.responseEnd)),
  };
}

export function harEntry(
  exchange: Exchange,
  bodies: { postData?: HarBody; content: HarBody },
  isFull: boolean,
): object {
  const { url, method, requestHeaders, responseHeaders, received, httpVersion, sizes, failure } = exchange;
  const isForm = bodies.postData?.mimeType?.startsWith('application/x-www-form-urlencoded');
  const params = isForm && bodies.postData?.text ? listed(new URLSearchParams(bodies.postData.text)) : [];
  const sentCookies = headerValue(requestHeaders, 'cookie')?.split(';') ?? [];
  const setCookies = headerValue(responseHeaders, 'set-cookie')?.split('\n') ?? [];
  const location = exchange.isRedirect ? headerValue(responseHeaders, 'location') : null;
  const timings = isFull ? timingsOf(exchange) : { send: -1, wait: -1, receive: -1 };
  return {
    ...(isFull && { pageref: exchange.page.id }),
    startedDateTime: new Date(exchange.startedAt).toISOString(),
    time: Object.entries(timings).reduce((sum, [name, span]) => sum + (name === 'ssl' ? 0 : Math.max(0, span)), 0),
    request: {
      method,
      url,
      httpVersion,
      cookies: isFull ? sentCookies.map(pair) : [],
      headers: requestHeaders,
      queryString: listed(new URL(url).searchParams),
      headersSize: isFull ? sizes.requestHeadersSize : -1,
      bodySize: isFull ? sizes.requestBodySize : -1,
      postData: bodies.postData && { text: '', ...bodies.postData, params },
    },
    response: {
      status: received?.status ?? -1,
      statusText: received?.statusText ?? '',
      httpVersion,
      cookies: isFull ? setCookies.map((line) => pair(line.replace(/;.*/, ''))) : [],
      headers: responseHeaders,
      content: bodies.content,
      headersSize: isFull ? sizes.responseHeadersSize : -1,
      bodySize: isFull ? sizes.responseBodySize : -1,
      redirectURL: (location && parseUrl(location, url)?.href) ?? '',
      _failureText: failure,
    },
    cache: {},
    timings,
    _resourceType: exchange.resourceType,
  };
}
