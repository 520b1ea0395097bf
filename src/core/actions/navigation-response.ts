// Finds the response that belongs to a navigation.
import type { Scope } from '../../base/scope';
import { NavigationError } from '../../errors';
import { listen } from '../../protocol/connection';
import { headerRecord } from '../../protocol/headers';
import type { Call } from '../calls/call';
import type { CoreFrame } from '../frame';
import { Documents } from '../network/documents';
import type { Exchange } from '../network/exchange';
import { NotYet, retry } from '../calls/retry';
import { waitForLoad, wantedState, type LoadState } from './navigate';

/** Runs a navigation, and returns its request and response. That is null without a new document, or without BiDi. */
export async function withDocument({ page, frame }: Call, navigate: () => Promise<void>): Promise<Exchange | null> {
  const expected = page.context.part(Documents).expect(frame);
  const document = async (): Promise<Exchange | null> => {
    const found = await expected();
    if (/^\s*attachment/i.test(headerRecord(found?.responseHeaders ?? [])['content-disposition'] ?? ''))
      throw new NavigationError('Download is starting');
    return found;
  };
  await navigate().catch(async (error: unknown) => {
    if (error instanceof NavigationError) await document();
    throw error;
  });
  return document();
}

/** Records navigations until `scope` closes. Returns a function that waits for the first one that `accepts` matches. */
export function expectNavigation(
  frame: CoreFrame,
  scope: Scope,
  accepts: (url: string) => boolean,
): (call: Call, waitUntil?: LoadState) => Promise<Exchange | null> {
  const { page } = frame;
  const expected = page.context.part(Documents).expect(frame);
  const visited: string[] = [];
  listen(page.connection, scope, 'navigated', (id, url) => id === frame.id && visited.push(url));
  let failure: Error | undefined;
  page.connection.features?.network.on(scope, 'failed', ({ request, errorText = '' }) => {
    const isWanted = request.isNavigation && request.frame === frame.id && accepts(request.url);
    if (isWanted && !visited.some(accepts) && !/ABORT/.test(errorText))
      failure ??= new NavigationError(`${errorText} at ${request.url}`);
  });
  return async (call, waitUntil) => {
    const state = wantedState(call, waitUntil);
    await retry(call, () =>
      failure
        ? Promise.reject(failure)
        : Promise.resolve(visited.some(accepts) || new NotYet('no such navigation has happened')),
    );
    await waitForLoad(call, state);
    return expected('last');
  };
}
