// Clears what pages have stored. Runs in Firefox's own window.
import { Ci, containerOf, Cr, once, Services, type Channel, type Principal } from '../../gecko';

/** Clearing everything still leaves sessionStorage, which goes only origin by origin. So origins are noted as they come. */
const seenOrigins = (): Map<string, Principal> =>
  once('origins', () => {
    const origins = new Map<string, Principal>();
    Services.obs.addObserver(({ documentStoragePrincipal: principal }: { documentStoragePrincipal?: Principal }) => {
      // The browser's own pages, such as its error page, have no such storage, and clearing it throws.
      if (principal && /^(https?|file)$/.test(principal.scheme ?? '')) origins.set(principal.origin, principal);
    }, 'window-global-created');
    return origins;
  });

/** Resolves to whether all of it went. */
const deleteData = (kinds: number): Promise<boolean> =>
  new Promise((done) => Services.clearData.deleteData(kinds, (failed) => done(failed === 0)));

/** Returns whether this Firefox has what `clearAll` needs. */
export function prepareWipe(): boolean {
  seenOrigins();
  return 'clearStoragesForOrigin' in Services.sessionStorage && Ci.nsIClearDataService.CLEAR_ALL > 0;
}

export async function clearAll(): Promise<boolean> {
  const isCleared = await deleteData(Ci.nsIClearDataService.CLEAR_ALL);
  for (const principal of seenOrigins().values()) Services.sessionStorage.clearStoragesForOrigin(principal);
  seenOrigins().clear();
  return isCleared;
}

/** User contexts share the list of hosts that have asked for HTTPS only. */
export const clearHsts = (): Promise<boolean> => deleteData(Ci.nsIClearDataService.CLEAR_HSTS);

/** A service worker finishes the event that it is handling, even when its registration or its user context has gone. */
export function cancelWorkerRequests(userContext: string): void {
  const abandoned = once('abandoned', () => {
    const containers = new Set<number>();
    Services.obs.addObserver((channel: Channel) => {
      const { browsingContextID, loadingPrincipal, originAttributes } = channel.QueryInterface(
        Ci.nsIHttpChannel,
      ).loadInfo;
      const isOfWorker = !browsingContextID && loadingPrincipal?.scheme?.startsWith('http');
      if (isOfWorker && containers.has(originAttributes.userContextId)) channel.cancel(Cr.NS_BINDING_ABORTED);
    }, 'http-on-modify-request');
    return containers;
  });
  abandoned.add(containerOf(userContext));
}

/** What the buttons of about:memory send to the pages' processes. Nodes need the cycle collector between two collections. */
export function collectGarbage(): void {
  for (const kind of ['gc', 'cc', 'gc']) Services.obs.notifyObservers(null, `child-${kind}-request`);
}
