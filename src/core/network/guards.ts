import type { Scope } from '../../base/scope';

/** The holds that outlast their context, until its pages have gone or another context takes them over. */
export class RouteGuards {
  readonly byUserContext = new Map<string, Scope>();
}
