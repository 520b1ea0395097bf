// Watching and answering a page's requests.
import { types } from 'node:util';
import { arrange, type Disposable } from '../arrange';
import type { WaitOptions } from '../call/run-call';
import { Overrides } from '../emulation/overrides';
import type { EventPredicate } from '../events';
import type { Headers } from '../network/protocol';
import type { Request } from '../network/request';
import type { Response } from '../network/response';
import { Router, type RouteHandler, type UnrouteOptions } from '../network/router';
import { show } from '../query';
import { NotYet } from '../retry';
import { urlMatcher, type UrlMatch } from '../url-match';
import type { PageEvents } from './events';
import { PageWithNavigation } from './navigation';

type Wanted<T> = string | RegExp | EventPredicate<T>;

/** How many URLs a timeout's error lists. */
const SHOWN = 5;

export abstract class PageWithNetwork extends PageWithNavigation {
  /** Gives `handler` each request whose URL matches. The newest route goes first, and the context's come last. */
  route(url: UrlMatch, handler: RouteHandler, options?: { times?: number }): Promise<Disposable> {
    return this.tab.owner.part(Router).add(this.tab, url, handler, options);
  }

  unroute(url: UrlMatch, handler?: RouteHandler): Promise<void> {
    return this.tab.owner.part(Router).remove(this.tab, url, handler);
  }

  unrouteAll(options?: UnrouteOptions): Promise<void> {
    return this.tab.owner.part(Router).removeAll(this.tab, options);
  }

  /** The next request that matches. Start the wait before the action that causes it. */
  waitForRequest(wanted: Wanted<Request>, options?: WaitOptions): Promise<Request> {
    return this.waitForMessage('waitForRequest', 'request', wanted, options);
  }

  /** The next response that matches. Start the wait before the action that causes it. */
  waitForResponse(wanted: Wanted<Response>, options?: WaitOptions): Promise<Response> {
    return this.waitForMessage('waitForResponse', 'response', wanted, options);
  }

  /** Sends these headers with each request of this tab, over those of the context. */
  setExtraHTTPHeaders(headers: Headers): Promise<void> {
    const { owner } = this.tab;
    return arrange(owner, 'setExtraHTTPHeaders()', () => owner.part(Overrides).headers(headers, this.tab));
  }

  private async waitForMessage<Name extends 'request' | 'response'>(
    method: string,
    event: Name,
    wanted: Wanted<PageEvents[Name]>,
    options?: WaitOptions,
  ): Promise<PageEvents[Name]> {
    const isUrl = typeof wanted === 'string' || types.isRegExp(wanted);
    const accepts: EventPredicate<PageEvents[Name]> = isUrl
      ? (message) => urlMatcher(wanted, this.tab.options.baseURL)(message.url())
      : wanted;
    this.events.prepare(event);
    return this.run(isUrl ? `${method} ${show(wanted)}` : method, { kind: 'wait', options }, (call) => {
      const seen: string[] = [];
      return this.events.next(call, event, (message) => {
        seen.push(message.url().slice(0, 200));
        call.last = new NotYet(`no ${event} matches. The latest:\n${seen.slice(-SHOWN).join('\n')}`);
        return accepts(message);
      });
    });
  }
}
