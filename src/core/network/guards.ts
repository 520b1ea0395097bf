import type { Scope } from '../../base/scope';

/** The intercepts that block routed URLs after a context has closed, until the reset or the next context ends them. */
export class RouteGuards {
  readonly byUserContext = new Map<string, Scope>();
}
