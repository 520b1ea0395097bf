// Turns the browser's network events into requests and responses. Until a test asks for more, a request counts as
// ended when its response begins, and no body is kept.
import { StartOnce } from '../../base/start-once';
import type { Network, NetworkReport, Overrides, SentRequest } from '../../protocol/network';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';
import { PageEvent } from '../events/page-event';
import { Documents } from './documents';
import { Exchange } from './exchange';
import { RouteGuards } from './guards';
import { NetworkIdle } from './idle';

const REQUESTS_KEPT = 100;

export class Traffic {
  readonly request = new PageEvent<Exchange>();
  readonly response = new PageEvent<Exchange>();
  readonly requestfinished = new PageEvent<Exchange>();
  readonly requestfailed = new PageEvent<Exchange>();
  private readonly exchanges = new Map<string, Exchange>();
  private expectsChallenges = false;
  private readonly following: StartOnce;
  private followsEnds = false;
  private collecting?: Promise<unknown>;

  constructor(private readonly context: CoreContext) {
    const { scope } = context;
    void context.browser.part(RouteGuards).byUserContext.get(context.userContext)?.close();
    this.following = new StartOnce(scope);
    const network = context.connection.features?.network;
    network?.on(scope, 'began', (report) => this.began(report));
    network?.on(scope, 'answered', (report) => this.answered(report));
    network?.on(scope, 'completed', (report) => this.ended(report));
    network?.on(scope, 'failed', (report) => this.ended(report));
  }

  /** From now on, follows every request from start to end. */
  follow(): Promise<unknown> {
    return this.following.run((scope) => this.network.followEnds(scope).then(() => (this.followsEnds = true)));
  }

  /** Like `follow`, and also makes the browser keep request and response bodies. */
  collect(): Promise<unknown> {
    this.collecting ??= this.network.keepBodies(this.context.scope);
    return Promise.all([this.collecting, this.follow()]);
  }

  /** From now on, a 401 or 407 may be followed by a second try with credentials. */
  expectChallenges(): Promise<unknown> {
    this.expectsChallenges = true;
    return this.follow();
  }

  /** Gets or creates the exchange for a request. Undefined if the request belongs to another context. */
  exchangeOf(request: SentRequest): Exchange | undefined {
    const { context } = this;
    const { workerOf = context.userContext } = request;
    if (workerOf !== context.userContext) return undefined;
    const page = context.pageOfFrame(request.frame) ?? (request.workerOf ? context.pages[0] : undefined);
    if (!page) return undefined;
    const key = (hop: number): string => `${request.id} ${hop}`;
    let exchange = this.exchanges.get(key(request.hop));
    if (!exchange) {
      exchange = new Exchange(page, request, this.exchanges.get(key(request.hop - 1)));
      this.exchanges.set(key(request.hop), exchange);
      if (this.collecting) exchange.fetchPostData();
    }
    exchange.sent = request;
    return exchange;
  }

  /** The changes that a later hop of a redirect takes over from the first. */
  changesFor(hop: SentRequest): Overrides {
    return this.exchanges.get(`${hop.id} 0`)?.changesFor(hop) ?? {};
  }

  /** Fires the `request` event, once. A browser may pause or answer a request without having reported its start. */
  announce(exchange: Exchange): void {
    if (exchange.isReported || exchange.isHidden) return;
    exchange.isReported = true;
    if (!exchange.ended.isReached && !exchange.isOfWorker) exchange.page.part(NetworkIdle).began(exchange);
    this.report(this.request, exchange);
  }

  /** The latest requests of a page, oldest first. */
  async requestsOf(page: CorePage): Promise<Exchange[]> {
    const wasCollecting = !!this.collecting;
    await this.collect();
    const isOwn = (exchange: Exchange): boolean =>
      exchange.page === page && exchange.isReported && !exchange.isOfWorker;
    const found = [...this.exchanges.values()].filter(isOwn).slice(-REQUESTS_KEPT);
    if (!wasCollecting) for (const exchange of found) exchange.fetchPostData();
    await Promise.all(found.map(({ ready }) => ready));
    return found;
  }

  private get network(): Network {
    return this.context.browser.require('Following requests').network;
  }

  private began({ request }: NetworkReport): void {
    const exchange = this.exchangeOf(request);
    if (exchange && ++exchange.announcements === 1) this.announce(exchange);
  }

  private answered({ request, response }: NetworkReport, isFinal = false): void {
    const exchange = this.exchangeOf(request);
    if (!exchange || !response || exchange.isHidden) return;
    if (!isFinal && this.expectsChallenges && [401, 407].includes(response.status)) return;
    this.announce(exchange);
    exchange.received = response;
    if (exchange.answered.isReached) return;
    exchange.answered.reach();
    const { page } = exchange;
    const isDocument = exchange.isNavigation && !exchange.isRedirect;
    if (isDocument) this.context.part(Documents).add(exchange);
    if (isDocument && exchange.frame === page.id) {
      page.part(NetworkIdle).restart();
      page.part(NetworkIdle).began(exchange);
    }
    if (!this.followsEnds && !isFinal) this.end(exchange);
    this.report(this.response, exchange);
  }

  private ended(report: NetworkReport): void {
    this.answered(report, true);
    const exchange = this.exchangeOf(report.request);
    if (!exchange || exchange.isHidden || exchange.ended.isReached) return;
    this.announce(exchange);
    exchange.failure = report.errorText;
    this.end(exchange);
    this.report(report.response ? this.requestfinished : this.requestfailed, exchange);
  }

  private end(exchange: Exchange): void {
    exchange.answered.reach();
    exchange.ended.reach();
    exchange.page.part(NetworkIdle).ended(exchange);
  }

  private report(event: PageEvent<Exchange>, exchange: Exchange): void {
    void exchange.ready.then(() => event.emit(exchange.page, exchange, { contextOnly: exchange.isOfWorker }));
  }
}
