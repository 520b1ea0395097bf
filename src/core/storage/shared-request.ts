// `context.request`: Playwright's HTTP client, which sends the browser's cookies and gives it those that come back.
import type { APIRequestContext, APIResponse, Request } from '@playwright/test';
import { isDeepStrictEqual } from 'node:util';
import { parseUrl } from '../../base/parse-url';
import { redactError } from '../../base/secrets';
import { DrivewrightError, UnsupportedError } from '../../errors';
import { hasCrossSiteAncestor, identityOf, type Cookie } from '../../protocol/cookies';
import type { CoreContext } from '../context';
import { cookieJar } from './cookie-jar';
import { addCookies, clearCookies, listCookies } from './cookies';
import { saveStorageState } from './storage-state';

const VERBS = ['fetch', 'get', 'post', 'put', 'patch', 'delete', 'head'] as const;

type Verb = (typeof VERBS)[number];

const unpartitioned = ({ partitionKey, _crHasCrossSiteAncestor, ...cookie }: Cookie): Cookie => cookie;

/** Playwright's client has no partitions. Of cookies with one name, domain and path, it gets the top-level site's. */
function forClient(cookies: Cookie[]): Map<string, Cookie> {
  const distance = (cookie: Cookie): number => Number(!!cookie.partitionKey) + Number(hasCrossSiteAncestor(cookie));
  const nearestLast = cookies.toSorted((one, other) => distance(other) - distance(one));
  return new Map(nearestLast.map((cookie) => [identityOf(unpartitioned(cookie)), cookie]));
}

/** Copies the client's cookie changes to the browser. A cookie that came from a partition goes back into it. */
async function giveToBrowser(
  context: CoreContext,
  copied: Map<string, Cookie>,
  before: Cookie[],
  after: Cookie[],
): Promise<void> {
  const inPlace = (cookie: Cookie): Cookie => ({ ...copied.get(identityOf(cookie)), ...cookie });
  const kept = new Set(after.map(identityOf));
  const removed = before.filter((cookie) => !kept.has(identityOf(cookie)));
  const changed = after.filter((cookie) => !before.some((old) => isDeepStrictEqual(old, cookie)));
  if (removed.length) await cookieJar(context).remove(removed.map(inPlace));
  if (changed.length) await addCookies(context, changed.map(inPlace));
}

function sharedRequest(context: CoreContext): APIRequestContext {
  // A client's cookies cannot be changed, so each request gets a new client. It is kept so the body stays readable.
  const clients: APIRequestContext[] = [];
  let disposed = false;
  const dispose = async (): Promise<void> => {
    disposed = true;
    await Promise.all(clients.splice(0).map((client) => client.dispose()));
  };
  context.scope.add(dispose);

  const send = async (verb: Verb, url: string | Request, options?: object): Promise<APIResponse> => {
    if (disposed) throw new DrivewrightError(`request.${verb}: it has been disposed of, or its test has ended`);
    const { baseURL } = context.options;
    const target = parseUrl(typeof url === 'object' && 'url' in url ? url.url() : url, baseURL);
    const copied = forClient(await cookieJar(context).list(target ? [target] : undefined));
    const { request } = require('@playwright/test') as typeof import('@playwright/test');
    const storageState = { cookies: [...copied.values()].map(unpartitioned), origins: [] };
    // In a test, the runner adds the other options of `use`, such as `extraHTTPHeaders`.
    const client = await request.newContext({ ...context.options.request, baseURL, storageState });
    clients.push(client);
    const before = (await client.storageState()).cookies;
    try {
      return await client[verb](url as string, options);
    } catch (error) {
      // The client's error quotes the request's headers.
      throw redactError(error);
    } finally {
      const after = disposed ? before : (await client.storageState()).cookies;
      if (target && !context.browser.hasBidi && !isDeepStrictEqual(before, after)) context.origins.add(target.origin);
      await giveToBrowser(context, copied, before, after);
    }
  };

  const verbs = VERBS.map((verb) => [verb, (url: string | Request, options?: object) => send(verb, url, options)]);
  const request = {
    ...(Object.fromEntries(verbs) as Pick<APIRequestContext, Verb>),
    storageState: (options) => saveStorageState(context, options),
    cookies: (urls) => listCookies(context, urls),
    addCookies: (cookies) => addCookies(context, cookies),
    clearCookies: (filter) => clearCookies(context, filter),
    get tracing(): never {
      throw new UnsupportedError('`request.tracing`', 'Use the `request` fixture, or the `trace` option.');
    },
    dispose,
    [Symbol.asyncDispose]: dispose,
  } satisfies APIRequestContext;
  // Copying or printing the object must not read the getter.
  return Object.defineProperty(request, 'tracing', { enumerable: false });
}

export class SharedClient {
  readonly request: APIRequestContext;

  constructor(context: CoreContext) {
    this.request = sharedRequest(context);
  }
}
