// A context's routes, and the interception of its requests.
import { log } from '../../base/log';
import { checkOptions } from '../../base/options';
import { Scope } from '../../base/scope';
import { StartOnce } from '../../base/start-once';
import type { HeldRequest, RequestHandler } from '../../protocol/network';
import { applyChange, disposable, type Disposable } from '../lifetime/apply-change';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';
import { sameMatch, urlMatcher, type UrlMatch } from './url-match';
import type { Exchange } from './exchange';
import { allowPreflight } from './fulfilment';
import { RouteGuards } from './guards';
import { CoreRoute } from './route';
import { Traffic } from './traffic';

export interface UnrouteOptions {
  /** What to do about handlers that are still running: `wait` for them, or ignore the errors that they throw. */
  behavior?: 'wait' | 'ignoreErrors' | 'default';
}

interface Rule {
  /** Absent for a rule of the context. */
  page?: CorePage;
  url: UrlMatch;
  matches(url: string): boolean;
  /** The user's function, by which `unroute` knows the rule. */
  handler: unknown;
  run(route: CoreRoute): unknown;
  timesLeft: number;
  running: Set<Promise<unknown>>;
  ignoreErrors?: boolean;
}

export class Router {
  /** Runs before each document is requested. */
  beforeDocument?: (url: string) => Promise<unknown>;
  /** May put off the release of a paused request, whatever the routes decide about it. */
  delay?: (exchange: Exchange, held: HeldRequest) => HeldRequest;
  /** Newest first. */
  private rules: Rule[] = [];
  private readonly interception: StartOnce;

  constructor(private readonly context: CoreContext) {
    this.interception = new StartOnce(context.scope);
    context.closed.addEventListener('abort', () => this.guardUntilReset());
  }

  /** Starts intercepting the context's requests. It also turns off the HTTP cache, which routes cannot see. */
  intercept(): Promise<unknown> {
    const { context } = this;
    const traffic = context.part(Traffic);
    const handler: RequestHandler = {
      wants: (url) => this.rules.some((rule) => !rule.page && rule.timesLeft > 0 && rule.matches(url)),
      decide: (request, held) => this.dispatch(held, traffic.exchangeOf(request)),
    };
    const { network } = context.browser.require('route()');
    return this.interception.run((scope) =>
      Promise.all([traffic.collect(), network.intercept(scope, context.userContext, handler)]),
    );
  }

  add(given: Pick<Rule, 'page' | 'url' | 'handler' | 'run'>, options?: { times?: number }): Promise<Disposable> {
    const { context } = this;
    return applyChange(context, 'route()', async () => {
      checkOptions(options, ['times']);
      const matches = urlMatcher(given.url, context.options.baseURL);
      this.rules.unshift({ ...given, matches, timesLeft: options?.times ?? Infinity, running: new Set() });
      const scope = new Scope((given.page ?? context).scope);
      scope.add(() => this.remove(given.page, given.url, given.handler));
      await this.intercept();
      return disposable(scope);
    });
  }

  remove(page: CorePage | undefined, url: UrlMatch, handler?: unknown): Promise<void> {
    const isMeant = (rule: Rule): boolean =>
      rule.page === page && sameMatch(rule.url, url) && (!handler || rule.handler === handler);
    this.rules = this.rules.filter((rule) => !isMeant(rule));
    return Promise.resolve();
  }

  async removeAll(page: CorePage | undefined, options: UnrouteOptions = {}): Promise<void> {
    checkOptions(options, ['behavior']);
    const removed = this.rules.filter((rule) => rule.page === page);
    this.rules = this.rules.filter((rule) => rule.page !== page);
    for (const rule of removed) rule.ignoreErrors = options.behavior === 'ignoreErrors';
    if (options.behavior === 'wait') await Promise.allSettled(removed.flatMap(({ running }) => [...running]));
  }

  /** The pages keep running until the reset. Until then, routed URLs are blocked from reaching the real server. */
  private guardUntilReset(): void {
    const { browser, userContext } = this.context;
    const rules = this.rules.filter((rule) => rule.timesLeft > 0);
    if (!rules.length || browser.scope.isClosed) return;
    const guard = new Scope(browser.testScope);
    browser.part(RouteGuards).byUserContext.set(userContext, guard);
    guard.add(() => browser.part(RouteGuards).byUserContext.delete(userContext));
    const wants = (url: string): boolean => rules.some((rule) => rule.matches(url));
    const handler: RequestHandler = { wants, decide: ({ url }, held) => (wants(url) ? held.fail() : held.resume()) };
    browser
      .require('route()')
      .network.intercept(guard, userContext, handler)
      .catch(log.reset.dropped('the pages go soon'));
  }

  private async dispatch(paused: HeldRequest, exchange: Exchange | undefined): Promise<void> {
    if (!exchange) return paused.resume();
    const held = this.delay?.(exchange, paused) ?? paused;
    const { page } = exchange;
    this.context.part(Traffic).announce(exchange);
    const own = exchange.isOfWorker ? [] : this.rules.filter((rule) => rule.page === page);
    const rules = [...own, ...this.rules.filter((rule) => !rule.page)];
    if (exchange.isPreflight && rules.some((rule) => rule.timesLeft > 0 && rule.matches(exchange.url)))
      return held.answer(allowPreflight(exchange));
    if (exchange.isNavigation) await this.beforeDocument?.(exchange.url);
    if (exchange.announcements > 1 || exchange.isHidden) return held.resume();
    if (exchange.previous?.isRestarted === false)
      return held.resume(Object.assign(exchange.overrides, this.context.part(Traffic).changesFor(exchange.sent)));
    await exchange.ready;
    for (const rule of rules) {
      if (!this.rules.includes(rule) || rule.timesLeft <= 0 || !rule.matches(exchange.url)) continue;
      rule.timesLeft--;
      if (await this.offer(rule, held, exchange)) return;
    }
    await new CoreRoute(held, exchange, () => undefined).continue();
  }

  /** Resolves to whether the handler has dealt with the request, as opposed to falling back. */
  private offer(rule: Rule, held: HeldRequest, exchange: Exchange): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const run = (async () => await rule.run(new CoreRoute(held, exchange, resolve)))();
      rule.running.add(run);
      void run
        .finally(() => rule.running.delete(run))
        .catch((error: Error) => {
          if (rule.ignoreErrors || exchange.page.scope.isClosed) {
            log.api.dropped('the route or its page has gone')(error);
            return resolve(false);
          }
          // Fail the test with an unhandled rejection, since the handler may have answered the request before it threw.
          void Promise.reject(error);
          held.fail().then(() => resolve(true), reject);
        });
    });
  }
}
