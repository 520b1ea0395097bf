// Passes the requests that the browser's intercept pauses to a test's routes. BiDi's own intercept is per tab, so it
// misses a service worker's requests and a popup's first one, and it sends every body through the driver.
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Interception } from '../../protocol/bidi/interception';
import type { Bidi } from '../../protocol/bidi/socket';
import type { BrowserSocket } from './browser-socket';
import { caughtUp } from './catch-up';
import { DevToolsRequest, type Known, type Pause } from './devtools-request';
import type { EarlyReports } from './early-reports';
import type { PopupRestarts } from './popup-restarts';
import { RepeatedPost } from './repeated-post';
import type { RequestBody } from './request-body';
import { RequestStarts } from './request-starts';
import { senderOf, type TargetInfo } from './targets';

/** How long BiDi may take to announce a popup that has an opener. */
const POPUP_MS = 2000;

export interface Routing {
  bidi: Bidi;
  tree: FrameTree;
  popups: PopupRestarts;
  interception: Interception;
  earlyReports: EarlyReports;
}

export class RoutedRequests {
  readonly starts: RequestStarts;
  /** The redirect count of each paused request, by its `Fetch` id. */
  private readonly hops = new Map<string, number>();

  constructor(
    private readonly socket: BrowserSocket,
    private readonly routing: Routing,
    private readonly scope: Scope,
  ) {
    this.starts = new RequestStarts(routing.bidi, scope);
    routing.earlyReports.delayDuring(scope);
  }

  decide(pause: Pause, body?: RequestBody): Promise<void> {
    return this.offer(pause, body).finally(() => this.routing.earlyReports.wasDecided(pause.networkId ?? ''));
  }

  private async offer(pause: Pause, body?: RequestBody): Promise<void> {
    const { socket } = this;
    const { tree, popups, interception } = this.routing;
    const { requestId, redirectedRequestId, frameId } = pause;
    const hopBefore = redirectedRequestId ? this.hops.get(redirectedRequestId) : -1;
    // This redirect's first hop was sent before there were routes, so let it continue.
    if (hopBefore === undefined) return new DevToolsRequest(socket, pause).resume();
    const known = { hop: hopBefore + 1, body };
    this.hops.set(requestId, known.hop);
    if (!tree.get(frameId)) return this.decideForUnknownFrame(pause, known);
    const post = !known.hop && pause.request.method === 'GET' && popups.postRepeatedBy(frameId, pause.request.url);
    const request = post ? new RepeatedPost(socket, pause, post) : new DevToolsRequest(socket, pause, known);
    return interception.offer(request, request, this.catchUp(request));
  }

  /** For a worker, or for a frame or tab that BiDi has yet to announce. */
  private async decideForUnknownFrame(pause: Pause, known: Known): Promise<void> {
    const { bidi, tree, interception } = this.routing;
    const target = await this.targetOf(pause.frameId);
    if (target?.type === 'page' && !tree.get(pause.frameId)) return this.decideForPopup(pause, known, target);
    const sender = target && (await senderOf(bidi, target).catch(log.protocol.dropped('the session is over')));
    const request = new DevToolsRequest(this.socket, pause, { ...known, ...sender });
    if (!request.workerOf) await this.catchUp(request);
    if (!request.workerOf && !tree.get(request.frame)) await caughtUp(bidi);
    // If the test has ended meanwhile, fail the request, since one of its routes may have been meant to mock it.
    return this.scope.isClosed ? request.fail() : interception.offer(request, request);
  }

  private async decideForPopup(pause: Pause, known: Known, { canAccessOpener }: TargetInfo): Promise<void> {
    const { popups, interception } = this.routing;
    const request = new DevToolsRequest(this.socket, pause, known);
    if (known.hop || !interception.isWanted(request.url)) return request.resume();
    if (await popups.announced(pause.frameId, canAccessOpener ? POPUP_MS : 0))
      return interception.offer(request, request);
    await popups.restart(pause.frameId, request).catch(log.protocol.dropped('the popup has been closed'));
  }

  private async catchUp(request: DevToolsRequest): Promise<void> {
    const beginsTab = request.isNavigation && !request.hop && this.routing.tree.isTab(request.frame ?? '');
    if (beginsTab || request.isPreflight) return;
    request.resourceType = (await this.starts.of(request.id, request.hop))?.toLowerCase() || request.resourceType;
  }

  private targetOf(targetId: string): Promise<TargetInfo | undefined> {
    return this.socket
      .send<{ targetInfo: TargetInfo }>('Target.getTargetInfo', { targetId })
      .then(({ targetInfo }) => targetInfo, log.protocol.dropped('only tabs and workers are targets'));
  }
}
