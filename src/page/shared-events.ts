// The events that a page and its context both have, and what starts each flowing.
import { Logs } from './console/logs';
import type { ConsoleMessage } from './console/console-message';
import type { Download } from './downloads/download';
import type { Request } from './network/request';
import type { Response } from './network/response';
import type { Tabs } from './tabs';

export interface SharedEvents {
  console: ConsoleMessage;
  /** A download has begun. */
  download: Download;
  request: Request;
  /** A request got no whole response. An error status is a response. */
  requestfailed: Request;
  requestfinished: Request;
  /** A response's status and headers have arrived. */
  response: Response;
}

/** Builds the function that a new listener calls. Later calls wait until `start` is done. */
export function bidiSource(owner: () => Tabs, name: string, start?: (tabs: Tabs) => Promise<unknown>): () => void {
  return () => {
    const tabs = owner();
    tabs.session.requireBidi(`The event '${name}'`);
    if (start && !tabs.ended.aborted) tabs.setUp(start(tabs));
  };
}

export const followLogs = (tabs: Tabs): Promise<unknown> => tabs.part(Logs).flowing;

export function sharedSources(owner: () => Tabs): Record<keyof SharedEvents, () => void> {
  const collect = ({ traffic }: Tabs): Promise<unknown> => traffic.collect();
  return {
    console: bidiSource(owner, 'console', followLogs),
    download: bidiSource(owner, 'download'),
    request: bidiSource(owner, 'request', collect),
    requestfailed: bidiSource(owner, 'requestfailed', collect),
    requestfinished: bidiSource(owner, 'requestfinished', collect),
    response: bidiSource(owner, 'response', collect),
  };
}
