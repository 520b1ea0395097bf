import type { EventEmitter } from 'node:events';

/** A DevTools session of the user's own, with one tab or frame or with the browser. */
export interface DevToolsChannel extends EventEmitter<{ event: [method: string, params: object]; close: [] }> {
  send(method: string, params?: object): Promise<unknown>;
  /** Ends the session, and the browser undoes its overrides. Calling it again does nothing. */
  detach(): Promise<void>;
}

export type CoverageKind = 'JS' | 'CSS';

export interface CoverageOptions {
  /** Whether a navigation discards what has been counted. By default it does. */
  resetOnNavigation?: boolean;
  /** Also reports scripts that have no URL. */
  reportAnonymousScripts?: boolean;
}
