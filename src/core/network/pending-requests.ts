// The requests that a context's pages are still waiting for, so that a failure can name them.
import { withoutFragment } from '../../base/parse-url';
import type { CoreContext } from '../context';
import type { Exchange } from './exchange';
import { Traffic } from './traffic';

/** These requests last as long as the page, so they stop counting as pending once they have a response. */
const ENDLESS = ['eventsource', 'media'];

export class PendingRequests {
  private readonly open = new Set<Exchange>();
  /** By frame, the latest request for a document. */
  private readonly navigations = new Map<string, { exchange: Exchange; answeredAt?: number }>();
  /** When each frame's document arrived. Chromium never reports an end for the previous document's requests. */
  private readonly documentTimes = new Map<string, number>();

  constructor(private readonly context: CoreContext) {
    const { request, response, requestfinished, requestfailed } = context.part(Traffic);
    request.on(undefined, (exchange) => {
      this.open.add(exchange);
      if (exchange.isNavigation) this.navigations.set(exchange.frame, { exchange });
    });
    response.on(undefined, (exchange) => {
      const navigation = this.navigations.get(exchange.frame);
      if (navigation?.exchange === exchange) navigation.answeredAt = Date.now();
      if (exchange.ended.isReached || ENDLESS.includes(exchange.resourceType)) this.open.delete(exchange);
    });
    for (const end of [requestfinished, requestfailed]) end.on(undefined, (exchange) => this.open.delete(exchange));
    context.listen('navigated', (frame, url, isNewDocument) => isNewDocument && this.noteDocument(frame, url));
  }

  /** Oldest first. A request whose body is still loading is included only after `Traffic.follow()`. */
  get all(): Exchange[] {
    return [...this.open].filter((exchange) => !exchange.ended.isReached && !exchange.next && this.isAwaited(exchange));
  }

  private isAwaited(exchange: Exchange): boolean {
    const { frame, startedAt, isOfWorker } = exchange;
    if (isOfWorker) return true;
    if (!this.context.pageOfFrame(frame)) return false;
    if (exchange.isNavigation) return this.navigations.get(frame)?.exchange === exchange;
    return startedAt >= (this.documentTimes.get(frame) ?? 0);
  }

  /** Uses the time of the document's response, since its first requests may be reported before its commit. */
  private noteDocument(frame: string, url: string): void {
    const navigation = this.navigations.get(frame);
    const isItsOwn = navigation?.exchange.url === withoutFragment(url);
    this.documentTimes.set(frame, (isItsOwn && navigation.answeredAt) || Date.now());
  }
}
