// Follows a frame's navigation events from the moment that a call starts to navigate it.
import { setTimeout as delay } from 'node:timers/promises';
import { unescape } from 'node:querystring';
import { parseUrl } from '../../base/parse-url';
import { Scope } from '../../base/scope';
import { NavigationError } from '../../errors';
import { listen } from '../../protocol/connection';
import type { Call } from '../calls/call';
import type { CoreFrame } from '../frame';

/** How long to wait for the browser's reply after a new document has committed, before asking the page itself. */
const REPORT_MS = 500;

/** The latest navigation that a call started in each frame of a page, which the next one interrupts. */
class LatestNavigations {
  readonly byFrame = new WeakMap<CoreFrame, NavigationWatcher>();
}

/** URLs are compared by host and path, since the browser may change the scheme or query before it reports them. */
function hostAndPath(url: string): string {
  const { hostname = '', pathname = '' } = parseUrl(url) ?? {};
  return unescape(hostname + pathname);
}

export class NavigationWatcher {
  /** How many new documents the frame has committed since the watch began. */
  documents = 0;
  /** Whether a navigation request of this frame has failed without a response. */
  hasFailedRequest = false;
  /** Resolves REPORT_MS after the first commit. A browser may never reply for a page that stops its own loading. */
  readonly isOverdue: Promise<void>;
  private readonly scope: Scope;
  /** The ids of the navigations that have started to load `target`. */
  private readonly own = new Set<string | null>();
  /** Where the old page has tried to navigate by itself. Firefox may report that commit with our navigation's id. */
  private readonly pageTargets = new Set<string>();
  /** The latest of those URLs that started during this watch. */
  private lastPageTarget?: string;
  /** The state of a navigation to another URL than `target`, if one came after ours last started. */
  private foreign?: 'started' | 'committed';

  private constructor(
    private readonly call: Call,
    private readonly frame: CoreFrame,
    target?: string,
  ) {
    const { connection } = call.page;
    this.scope = new Scope(frame.scope);
    const previous = call.page.part(LatestNavigations).byFrame.get(frame);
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

  /** Whether a navigation that the old page started has cancelled ours. It needs a `target`. */
  get isDisplaced(): boolean {
    return (
      !this.documents && (this.foreign === 'started' || (this.foreign === 'committed' && !this.frame.isNavigating))
    );
  }

  /** Runs `job` with a watcher. With a `target`, earlier commits of other URLs are not counted in `documents`. */
  static async during<T>(
    call: Call,
    frame: CoreFrame,
    job: (watcher: NavigationWatcher) => Promise<T>,
    target?: string,
  ): Promise<T> {
    const latest = call.page.part(LatestNavigations).byFrame;
    // A new navigation interrupts the pending one. Without BiDi it cannot, since commands run one at a time.
    if (call.page.browser.hasBidi) latest.get(frame)?.fail('it was interrupted by another navigation');
    const watcher = new NavigationWatcher(call, frame, target);
    latest.set(frame, watcher);
    return job(watcher).finally(() => void watcher.scope.close());
  }

  private fail(reason: string): void {
    if (!this.documents && !this.scope.isClosed) this.call.abort(new NavigationError(reason));
  }
}
