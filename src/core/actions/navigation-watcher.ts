// What a frame does from the moment that a call sends it elsewhere.
import { setTimeout as delay } from 'node:timers/promises';
import { unescape } from 'node:querystring';
import { parseUrl } from '../../base/parse-url';
import { Scope } from '../../base/scope';
import { NavigationError } from '../../errors';
import { listen } from '../../protocol/connection';
import type { Call } from '../calls/call';
import type { CoreFrame } from '../frame';

/** How long the browser has to report on a new document, before the document itself is asked. */
const REPORT_MS = 500;

const latest = new WeakMap<CoreFrame, NavigationWatcher>();

/** A browser may change the scheme or the query before it reports that it has begun to load an address. */
function hostAndPath(url: string): string {
  const { hostname = '', pathname = '' } = parseUrl(url) ?? {};
  return unescape(hostname + pathname);
}

export class NavigationWatcher {
  /** How many new documents the frame has had since. */
  documents = 0;
  /** Whether a request for its next document has got no response. */
  hasFailedRequest = false;
  /** Resolves a while after the first of them. A browser may never report on one that stops its own loading. */
  readonly isOverdue: Promise<void>;
  private readonly scope: Scope;
  /** With a `target`: the navigations that have begun to load it. */
  private readonly own = new Set<string | null>();
  /** Where the old page has begun to go. Firefox may report such a document under the navigation that came after it. */
  private readonly pageTargets = new Set<string>();
  /** The last of them that began since this departure. */
  private lastPageTarget?: string;
  /** The last that was heard of a navigation to anywhere else, since the latest of those began. */
  private foreign?: 'started' | 'committed';

  private constructor(
    private readonly call: Call,
    private readonly frame: CoreFrame,
    target?: string,
  ) {
    const { connection } = call.page;
    this.scope = new Scope(frame.scope);
    const previous = latest.get(frame);
    const underWay =
      connection.destinationOf?.(frame.id) ?? (previous?.isDisplaced ? previous.lastPageTarget : undefined);
    if (underWay) this.pageTargets.add(hostAndPath(underWay));
    this.isOverdue = new Promise((resolve) => {
      listen(connection, this.scope, 'navigated', (id, url, isNewDocument, navigation = null) => {
        if (id !== frame.id || !isNewDocument) return;
        const mayBeRedirect = this.own.has(navigation) && !this.pageTargets.has(hostAndPath(url));
        const isForeign = target && !this.documents && !mayBeRedirect && hostAndPath(url) !== hostAndPath(target);
        if (isForeign) this.foreign = 'committed';
        else if (!this.documents++) resolve(delay(REPORT_MS, undefined, { ref: false }));
      });
    });
    listen(connection, this.scope, 'navigationStarted', (id, url, navigation) => {
      if (id !== frame.id || !target || this.documents) return;
      this.foreign = hostAndPath(url) === hostAndPath(target) ? undefined : 'started';
      if (!this.foreign) return void this.own.add(navigation);
      this.lastPageTarget = url;
      this.pageTargets.add(hostAndPath(url));
    });
    connection.features?.network.on(this.scope, 'failed', ({ request }) => {
      this.hasFailedRequest ||= request.isNavigation && request.frame === frame.id;
    });
    listen(connection, this.scope, 'stayed', (tab) => {
      if (tab === call.page.id) this.fail('the page asked whether to leave, and the dialog was dismissed');
    });
  }

  /** With a `target`: a navigation that the old page began has taken the place of the one to there. */
  get isDisplaced(): boolean {
    return (
      !this.documents && (this.foreign === 'started' || (this.foreign === 'committed' && !this.frame.isNavigating))
    );
  }

  /** With a `target`, documents count only from the one that came for that address. */
  static async during<T>(
    call: Call,
    frame: CoreFrame,
    job: (departure: NavigationWatcher) => Promise<T>,
    target?: string,
  ): Promise<T> {
    // Without BiDi, commands take turns.
    if (call.page.browser.hasBidi) latest.get(frame)?.fail('it was interrupted by another navigation');
    const departure = new NavigationWatcher(call, frame, target);
    latest.set(frame, departure);
    return job(departure).finally(() => void departure.scope.close());
  }

  private fail(reason: string): void {
    if (!this.documents && !this.scope.isClosed) this.call.abort(new NavigationError(reason));
  }
}
