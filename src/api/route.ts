import type * as playwright from '@playwright/test';
import type { FulfillOptions } from '../core/network/fulfilment';
import type { CoreRoute, FetchOptions, RequestChanges } from '../core/network/route';
import type { Request } from './request';
import type { Wrappers } from './wrappers';

export type RouteHandler = (route: Route, request: Request) => unknown;

export const routeRunner =
  (handler: RouteHandler, wrap: Wrappers) =>
  (route: CoreRoute): unknown =>
    handler(wrap.route(route), wrap.request(route.exchange));

/** A request that waits for its handler to call `fulfill`, `abort`, `continue` or `fallback`. */
export class Route implements playwright.Route {
  readonly #core: CoreRoute;
  readonly #wrap: Wrappers;

  constructor(core: CoreRoute, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
  }

  request(): Request {
    return this.#wrap.request(this.#core.exchange);
  }

  /** Answers the request without the server. */
  fulfill(options?: FulfillOptions): Promise<void> {
    return this.#core.fulfill(options);
  }

  /** Fails the request. In Chrome and Edge, `errorCode` chooses the network error, such as `timedout`. */
  abort(errorCode?: string): Promise<void> {
    return this.#core.abort(errorCode);
  }

  /** Sends the request to the server. */
  continue(changes?: RequestChanges): Promise<void> {
    return this.#core.continue(changes);
  }

  /** Leaves the request to the next route that matches, or else to the server. */
  fallback(changes?: RequestChanges): Promise<void> {
    return this.#core.fallback(changes);
  }

  /** Makes the request from the test, with the browser's cookies, so that the response can be changed and fulfilled. */
  fetch(options?: FetchOptions): Promise<playwright.APIResponse> {
    return this.#core.fetch(options);
  }
}
