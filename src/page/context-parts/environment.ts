// The routes, scripts and emulation that all of a test's tabs share.
import { arrange, type Disposable } from '../arrange';
import { Overrides, type Geolocation } from '../emulation/overrides';
import { Permissions } from '../emulation/permissions';
import type { Headers } from '../network/protocol';
import { Router, type RouteHandler, type UnrouteOptions } from '../network/router';
import { ExposedFunctions, type Exposed } from '../scripts/exposed-functions';
import { addInitScript, type InitScript } from '../scripts/init-scripts';
import type { Tabs } from '../tabs';
import type { UrlMatch } from '../url-match';

export abstract class ContextWithEnvironment {
  /** @internal */
  abstract readonly tabs: Tabs;

  /** Gives `handler` each request of any tab whose URL matches, unless a route of the page deals with it. */
  route(url: UrlMatch, handler: RouteHandler, options?: { times?: number }): Promise<Disposable> {
    return this.tabs.part(Router).add(undefined, url, handler, options);
  }

  unroute(url: UrlMatch, handler?: RouteHandler): Promise<void> {
    return this.tabs.part(Router).remove(undefined, url, handler);
  }

  unrouteAll(options?: UnrouteOptions): Promise<void> {
    return this.tabs.part(Router).removeAll(undefined, options);
  }

  /** Runs `script` in each new document of any tab, before the page's own scripts. */
  addInitScript<Arg>(...args: [script: InitScript<Arg>, arg?: Arg]): Promise<Disposable> {
    return addInitScript(this.tabs, undefined, args);
  }

  /** Lets every tab's scripts call `callback` as `window[name]`, which returns a promise. */
  exposeFunction(name: string, callback: Exposed): Promise<Disposable> {
    return this.tabs.part(ExposedFunctions).add(undefined, name, callback);
  }

  /** Sends these headers with each request, in place of the `extraHTTPHeaders` option. */
  setExtraHTTPHeaders(headers: Headers): Promise<void> {
    return arrange(this.tabs, 'setExtraHTTPHeaders()', () => this.tabs.part(Overrides).headers(headers));
  }

  setOffline(offline: boolean): Promise<void> {
    return arrange(this.tabs, 'setOffline()', () => this.tabs.part(Overrides).offline(offline));
  }

  /** Pages can read it once they have the `geolocation` permission. */
  setGeolocation(geolocation: Geolocation | null): Promise<void> {
    return arrange(this.tabs, 'setGeolocation()', () => this.tabs.part(Overrides).geolocation(geolocation));
  }

  /** Grants permissions to one origin, or to all. */
  grantPermissions(names: readonly string[], options?: { origin?: string }): Promise<void> {
    return arrange(this.tabs, 'grantPermissions()', () => this.tabs.part(Permissions).grant(names, options));
  }

  clearPermissions(): Promise<void> {
    return arrange(this.tabs, 'clearPermissions()', () => this.tabs.part(Permissions).clear());
  }
}
