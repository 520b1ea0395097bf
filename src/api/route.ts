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

  fulfill(options?: FulfillOptions): Promise<void> {
    return this.#core.fulfill(options);
  }

  /** Fails the request. In Chrome and Edge, `errorCode` chooses the network error, such as `timedout`. */
  abort(errorCode?: string): Promise<void> {
    return this.#core.abort(errorCode);
  }

  continue(changes?: RequestChanges): Promise<void> {
    return this.#core.continue(changes);
  }

  fallback(changes?: RequestChanges): Promise<void> {
    return this.#core.fallback(changes);
  }

  fetch(options?: FetchOptions): Promise<playwright.APIResponse> {
    return this.#core.fetch(options);
  }
}
