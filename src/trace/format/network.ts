// Writes requests as the viewer's HAR entries. The viewer also serves a snapshot's pictures and fonts from them.
import { isUtf8 } from 'node:buffer';
import { parseUrl } from '../../base/parse-url';
import { MASK, redactBinary } from '../../base/secrets';
import { headerValue, type Header } from '../../protocol/headers';
import type { Body, Recording, TracedRequest } from '../recording';
import { frameId, pageId } from './dom';
import type { Resources } from './resources';
import type { Clock } from './runner-steps';

const MEDIA = /^(image\/(?!svg)|font\/|audio\/|video\/|application\/(x-)?font)/;

/** Basic credentials are a password in Base64, where no search for the password would find it. */
const withoutCredentials = (headers: Header[]): Header[] =>
  headers.map(({ name, value }) => ({
    name,
    value: /authorization$/i.test(name) && /^basic /i.test(value) ? `Basic ${MASK}` : value,
  }));

function store({ bytes, type }: Body, resources: Resources): string {
  if (MEDIA.test(type)) return resources.add(bytes, 'media');
  return resources.add(isUtf8(bytes) ? bytes : redactBinary(bytes), 'body');
}

function entryOf(request: TracedRequest, recording: Recording, resources: Resources, clock: Clock): object {
  const { page, url, body, response, began, answered, ended } = request;
  const headers = response?.headers ?? [];
  const content = response?.body ?? (response?.status === 200 ? recording.assets.get(url) : undefined);
  const size = content?.bytes.length ?? Number(headerValue(headers, 'content-length') ?? -1);
  const httpVersion = response?.httpVersion || 'HTTP/1.1';
  const common = { httpVersion, cookies: [], headersSize: -1 };
  return {
    pageref: page && pageId(page),
    _frameref: page && frameId(page),
    _monotonicTime: clock(began),
    _resourceType: request.resourceType,
    startedDateTime: new Date(recording.wallTime + began - recording.began).toISOString(),
    time: ended === undefined ? -1 : ended - began,
    timings: {
      send: 0,
      wait: answered === undefined ? -1 : answered - began,
      receive: answered && ended ? ended - answered : -1,
    },
    cache: {},
    request: {
      ...common,
      method: request.method,
      url,
      headers: withoutCredentials(request.headers),
      queryString: [...(parseUrl(url)?.searchParams ?? [])].map(([name, value]) => ({ name, value })),
      bodySize: body?.bytes.length ?? 0,
      postData: body && { mimeType: body.type, text: '', params: [], _sha1: store(body, resources) },
    },
    response: {
      ...common,
      status: response?.status ?? -1,
      statusText: response?.statusText ?? '',
      // A header of several lines is one for each line, and the viewer's `Headers` refuses a line break.
      headers: headers.flatMap(({ name, value }) => value.split('\n').map((line) => ({ name, value: line }))),
      redirectURL: headerValue(headers, 'location') ?? '',
      bodySize: size,
      _transferSize: size,
      _failureText: request.failure,
      content: {
        size,
        mimeType: headerValue(headers, 'content-type') ?? 'x-unknown',
        _sha1: content && store(content, resources),
      },
    },
  };
}

function fromCache(url: string, body: Body, time: number): TracedRequest {
  return {
    method: 'GET',
    url,
    resourceType: body.type.startsWith('image/') ? 'image' : body.type.includes('css') ? 'stylesheet' : 'font',
    headers: [],
    began: time,
    ended: time,
    response: {
      status: 200,
      statusText: 'From cache',
      httpVersion: '',
      headers: [{ name: 'content-type', value: body.type }],
      body,
    },
  };
}

/** Invents requests for assets that had none (cached, loaded earlier, or without BiDi), so the viewer serves them. */
function unrequested({ assets, requests, began }: Recording): TracedRequest[] {
  const served = new Set(requests.filter(({ response }) => response?.status === 200).map(({ url }) => url));
  return [...assets].filter(([url]) => !served.has(url)).map(([url, body]) => fromCache(url, body, began));
}

/** The viewer serves a URL from its latest request. If that was cancelled or is pending, add one that has the body. */
function withCachedBodies({ assets, requests }: Recording): TracedRequest[] {
  return requests.flatMap((request) => {
    const { url, failure, response, began, page } = request;
    const body = (failure === undefined ? !response : failure.includes('ABORTED')) && assets.get(url);
    return body ? [request, { ...fromCache(url, body, began), page }] : request;
  });
}

export function networkEvents(recording: Recording, resources: Resources, clock: Clock): object[] {
  return [...unrequested(recording), ...withCachedBodies(recording)].map((request) => ({
    type: 'resource-snapshot',
    snapshot: entryOf(request, recording, resources, clock),
  }));
}
