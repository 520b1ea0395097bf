// Turns the browser's network events into requests and responses. Until a test asks for more, a request counts as
// ended when its response begins, and no body is kept.
import { hear, subscribe, untilEnd } from '../arrange';
import { announce } from '../announce';
import type { Tab } from '../tab';
import type { Tabs } from '../tabs';
import { Exchange } from './exchange';
import type { NetworkEvent } from './protocol';
import { Quiet } from './quiet';

const LARGEST_BODY = 100_000_000;

export class Traffic {
  /** Gets each request that the browser holds. It has no exchange if it belongs to none of the test's tabs. */
  onHeld?: (event: NetworkEvent, exchange: Exchange | undefined, isFirst: boolean) => void;
  /** Set when a 401 or 407 may be followed by a second try with credentials. */
  expectsChallenges = false;
  private readonly exchanges = new Map<string, Exchange>();
  private readonly quiets = new Map<Tab, Quiet>();
  private following?: Promise<unknown>;
  private hearsEnds = false;
  private collecting?: Promise<unknown>;

  constructor(private readonly tabs: Tabs) {
    hear<NetworkEvent>(tabs, 'network.beforeRequestSent', (event) => this.began(event));
    hear<NetworkEvent>(tabs, 'network.responseStarted', (event) => this.answered(event));
    hear<NetworkEvent>(tabs, 'network.responseCompleted', (event) => this.ended(event));
    hear<NetworkEvent>(tabs, 'network.fetchError', (event) => this.ended(event));
  }

  /** From now on, follows every request from start to end. */
  follow(): Promise<unknown> {
    return (this.following ??= subscribe(this.tabs, 'network.responseCompleted').then(() => (this.hearsEnds = true)));
  }

  /** Also has the browser keep bodies. */
  collect(): Promise<unknown> {
    const params = { dataTypes: ['request', 'response'], maxEncodedDataSize: LARGEST_BODY };
    // An older browser keeps none, which shows when a test reads one.
    this.collecting ??= untilEnd<object>(this.tabs, ['network.addDataCollector', params], (collector) => [
      'network.removeDataCollector',
      collector,
    ]).catch(() => undefined);
    return Promise.all([this.collecting, this.follow()]);
  }

  quiet(tab: Tab): Quiet {
    const quiet = this.quiets.get(tab) ?? new Quiet(tab);
    this.quiets.set(tab, quiet);
    return quiet;
  }

  private exchangeOf(event: NetworkEvent): Exchange | undefined {
    const tab = this.tabs.ofFrame(event.context);
    if (!tab) return undefined;
    const key = (hop: number): string => `${event.request.request} ${hop}`;
    let exchange = this.exchanges.get(key(event.redirectCount));
    if (!exchange) {
      exchange = new Exchange(tab, event, this.exchanges.get(key(event.redirectCount - 1)));
      this.exchanges.set(key(event.redirectCount), exchange);
      if (this.collecting) exchange.ready = exchange.readPostData();
    }
    exchange.sent = event.request;
    return exchange;
  }

  private began(event: NetworkEvent): void {
    const exchange = this.exchangeOf(event);
    const isFirst = !!exchange && !exchange.announced;
    if (exchange && isFirst && !exchange.isHidden) {
      if (!exchange.ended.isReached) this.quiet(exchange.tab).began(exchange);
      void exchange.ready.then(() => announce(exchange.tab, 'request', exchange.request));
    }
    if (exchange) exchange.announced = true;
    if (event.isBlocked) this.onHeld?.(event, exchange, isFirst);
  }

  private answered(event: NetworkEvent, isFinal = false): void {
    const exchange = this.exchangeOf(event);
    if (!exchange || !event.response || exchange.isHidden) return;
    if (!isFinal && this.expectsChallenges && [401, 407].includes(event.response.status)) return;
    exchange.received = event.response;
    if (exchange.answered.isReached) return;
    exchange.answered.reach();
    const { tab } = exchange;
    if (exchange.isNavigation && exchange.frame === tab.id && !exchange.isRedirect) {
      this.tabs.documents.add(exchange);
      this.quiet(tab).restart();
      this.quiet(tab).began(exchange);
    }
    if (!this.hearsEnds && !isFinal) this.end(exchange);
    void exchange.ready.then(() => announce(tab, 'response', exchange.response));
  }

  private ended(event: NetworkEvent): void {
    this.answered(event, true);
    const exchange = this.exchangeOf(event);
    if (!exchange || exchange.isHidden || exchange.ended.isReached) return;
    exchange.failure = event.errorText;
    this.end(exchange);
    const name = event.response ? 'requestfinished' : 'requestfailed';
    void exchange.ready.then(() => announce(exchange.tab, name, exchange.request));
  }

  private end(exchange: Exchange): void {
    exchange.answered.reach();
    exchange.ended.reach();
    this.quiet(exchange.tab).ended(exchange);
  }
}
