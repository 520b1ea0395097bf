// Observes Firefox's network channels for the details that BiDi does not report. It needs system access.
import { log } from '../../base/log';
import { cancelOpenRequests, keepResponseBytes, serverOf, watchChannels } from '../../in-page/scripts/firefox/network';
import type { Bidi } from '../../protocol/bidi/socket';
import type { ServerInfo } from '../../protocol/network';
import { overBidi } from './privileged';

/** BiDi reports these marks as a request's `initiatorType`. */
export const BY_WORKER = 'service-worker';
export const ANSWERED_BY_WORKER = ' (service worker)';

export interface ChannelObserver {
  /** The address and certificate of the latest connection to this origin. */
  serverOf(origin: string): Promise<ServerInfo>;
  /** Cancels the fetches and beacons of a user context. */
  cancelOpen(userContext: string): Promise<unknown>;
}

/** Call it after subscribing to requests, since the newest observer runs first. Rejects without system access. */
export async function observeChannels(bidi: Bidi): Promise<ChannelObserver> {
  const run = await overBidi(bidi);
  await Promise.all([
    run(watchChannels, BY_WORKER, ANSWERED_BY_WORKER),
    run(keepResponseBytes).catch(log.launch.dropped('a body that lacks bytes is then repaired or refused')),
  ]);
  return {
    serverOf: (origin) => run(serverOf, origin) as Promise<ServerInfo>,
    cancelOpen: (userContext) => run(cancelOpenRequests, userContext),
  };
}
