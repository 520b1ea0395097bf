import type * as playwright from '@playwright/test';
import { notice } from '../base/notice';
import { applyChange, type Disposable } from '../core/lifetime/apply-change';
import { runCall } from '../core/calls/run-call';
import { CoreClock } from '../core/clock/clock';
import type { CoreContext } from '../core/context';
import { runContextWait } from '../core/calls/context-wait';
import { ContextClosing } from '../core/lifetime/context-closing';
import { openDevToolsFor } from '../core/devtools/sessions';
import { ownerOf } from '../core/host/contexts';
import { setHttpCredentials } from '../core/emulation/http-credentials';
import type { Credentials } from '../core/network/credentials';
import { override, setExtraHeaders, setGeolocation } from '../core/emulation/overrides';
import { GrantedPermissions } from '../core/emulation/permissions';
import { routeFromHar, type HarRouteOptions } from '../core/har/route-from-har';
import { FirstPage } from '../core/host/first-page';
import { Router, type UnrouteOptions } from '../core/network/router';
import { ExposedFunctions, type Exposed } from '../core/scripts/exposed-functions';
import { addInitScript } from '../core/scripts/init-scripts';
import { ServiceWorkers } from '../core/workers/service-workers';
import { SocketRouter } from '../core/sockets/socket-router';
import { addCookies, clearCookies, listCookies, type CookieFilter, type NewCookie } from '../core/storage/cookies';
import { SharedClient } from '../core/storage/shared-request';
import {
  applyStorageState,
  loadStorageState,
  saveStorageState,
  type SaveOptions,
  type StorageState,
} from '../core/storage/storage-state';
import type { UrlMatch } from '../core/network/url-match';
import type { Cookie } from '../protocol/cookies';
import type { Geolocation } from '../protocol/emulation';
import type { Headers } from '../protocol/headers';
import type { Browser } from './browser';
import { CDPSession } from './cdp-session';
import { coreOf } from './core-of';
import type { Clock } from './clock';
import { bindingRunner, type Binding } from './binding';
import { contextSources, type ContextEvents } from './event-sources';
import { eventOptions, Listeners, type EventWait, type Listener } from './listeners';
import type { RemovalOptions } from './listener-calls';
import type { Page } from './page';
import { routeRunner, type RouteHandler } from './route';
import { Tracing } from './tracing';
import { refuse } from './unsupported';
import type { WebSocketHandler } from './web-socket-route';
import type { Worker } from './worker';
import type { Wrappers } from './wrappers';

/** One user's tabs and what they share. The `context` fixture ends with its test, and any other when it is closed. */
export class BrowserContext implements playwright.BrowserContext {
  readonly #listeners: Listeners<ContextEvents>;
  readonly #core: CoreContext;
  readonly #wrap: Wrappers;

  constructor(core: CoreContext, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
    this.#listeners = new Listeners(contextSources(core, wrap));
  }

  pages(): Page[] {
    return (this.#core.closed.aborted ? [] : this.#core.part(FirstPage).listPages()).map(this.#wrap.page);
  }

  /** The service workers that are running. As in Playwright, only Chrome and Edge report them. */
  serviceWorkers(): Worker[] {
    return this.#core.part(ServiceWorkers).running.map((worker) => this.#wrap.worker(worker));
  }

  /** Always empty, since browsers no longer have them. */
  backgroundPages(): Page[] {
    return [];
  }

  async newPage(options?: { background?: boolean }): Promise<Page> {
    if (options?.background) notice('The option `background` is ignored, since every tab acts as if it were in front.');
    this.#core.part(ContextClosing).reopen();
    return this.#wrap.page(await this.#core.part(FirstPage).newPage());
  }

  isClosed(): boolean {
    return this.#core.part(ContextClosing).hasBegun;
  }

  close(options: { reason?: string } = {}): Promise<void> {
    return this.#core.part(ContextClosing).close(options.reason);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  browser(): Browser | null {
    const owner = ownerOf(this.#core);
    return owner ? this.#wrap.browser(owner) : null;
  }

  /** A DevTools session with a page, in Chrome and Edge. What it changes ends with the page. */
  async newCDPSession(page: playwright.Page | playwright.Frame): Promise<CDPSession> {
    return new CDPSession(await openDevToolsFor(this.#core, coreOf(page)));
  }

  get tracing(): Tracing {
    return this.#core.part(Tracing);
  }

  get request(): playwright.APIRequestContext {
    return this.#core.part(SharedClient).request;
  }

  cookies(urls?: string | readonly string[]): Promise<Cookie[]> {
    return this.#onStorage('cookies', () => listCookies(this.#core, urls));
  }

  addCookies(cookies: readonly NewCookie[]): Promise<void> {
    return this.#onStorage('addCookies', () => addCookies(this.#core, cookies));
  }

  clearCookies(filter?: CookieFilter): Promise<void> {
    return this.#onStorage('clearCookies', () => clearCookies(this.#core, filter));
  }

  storageState(options?: SaveOptions): Promise<StorageState> {
    return this.#onStorage('storageState', () => saveStorageState(this.#core, options));
  }

  setStorageState(state: string | Partial<StorageState>): Promise<void> {
    return this.#onStorage('setStorageState', async () =>
      applyStorageState(this.#core, loadStorageState(state), { replaces: true }),
    );
  }

  get clock(): Clock {
    return this.#wrap.clock(this.#core.part(CoreClock));
  }

  setDefaultTimeout(timeout: number): void {
    this.#core.timeouts.action = timeout;
  }

  setDefaultNavigationTimeout(timeout: number): void {
    this.#core.timeouts.navigation = timeout;
  }

  route(url: UrlMatch, handler: RouteHandler, options?: { times?: number }): Promise<Disposable> {
    return this.#core.part(Router).add({ url, handler, run: routeRunner(handler, this.#wrap) }, options);
  }

  unroute(url: UrlMatch, handler?: RouteHandler): Promise<void> {
    return this.#core.part(Router).remove(undefined, url, handler);
  }

  unrouteAll(options?: UnrouteOptions): Promise<void> {
    return this.#core.part(Router).removeAll(undefined, options);
  }

  routeFromHAR(har: string, options?: HarRouteOptions): Promise<void> {
    return routeFromHar(this.#core, undefined, har, options);
  }

  routeWebSocket(url: UrlMatch, handler: WebSocketHandler): Promise<void> {
    return this.#core.part(SocketRouter).add(undefined, url, (route) => handler(this.#wrap.socketRoute(route)));
  }

  addInitScript(...args: Parameters<typeof addInitScript>[2]): Promise<Disposable> {
    return addInitScript(this.#core, undefined, args);
  }

  exposeFunction(name: string, callback: Exposed): Promise<Disposable> {
    return this.#core.part(ExposedFunctions).add(undefined, name, callback);
  }

  exposeBinding(name: string, callback: Binding): Promise<Disposable> {
    return this.#core.part(ExposedFunctions).bind(undefined, name, bindingRunner(callback, this.#wrap));
  }

  setExtraHTTPHeaders(headers: Headers): Promise<void> {
    return applyChange(this.#core, 'setExtraHTTPHeaders()', () => setExtraHeaders(this.#core, headers));
  }

  setHTTPCredentials(credentials: Credentials | readonly Credentials[] | null): Promise<void> {
    return applyChange(this.#core, 'setHTTPCredentials()', () => setHttpCredentials(this.#core, credentials));
  }

  setOffline(offline: boolean): Promise<void> {
    return applyChange(this.#core, 'setOffline()', () => override(this.#core, 'offline', offline));
  }

  setGeolocation(geolocation: Geolocation | null): Promise<void> {
    return applyChange(this.#core, 'setGeolocation()', () => setGeolocation(this.#core, geolocation));
  }

  grantPermissions(names: readonly string[], options?: { origin?: string }): Promise<void> {
    return applyChange(this.#core, 'grantPermissions()', () =>
      this.#core.part(GrantedPermissions).grant(names, options),
    );
  }

  clearPermissions(): Promise<void> {
    return applyChange(this.#core, 'clearPermissions()', () => this.#core.part(GrantedPermissions).clear());
  }

  on<Name extends keyof ContextEvents>(event: Name, listener: Listener<ContextEvents[Name]>): this {
    this.#listeners.add('on', event, listener);
    return this;
  }

  once<Name extends keyof ContextEvents>(event: Name, listener: Listener<ContextEvents[Name]>): this {
    this.#listeners.add('once', event, listener);
    return this;
  }

  prependListener<Name extends keyof ContextEvents>(event: Name, listener: Listener<ContextEvents[Name]>): this {
    this.#listeners.add('prependListener', event, listener);
    return this;
  }

  off<Name extends keyof ContextEvents>(event: Name, listener: Listener<ContextEvents[Name]>): this {
    this.#listeners.remove(event, listener);
    return this;
  }

  addListener<Name extends keyof ContextEvents>(event: Name, listener: Listener<ContextEvents[Name]>): this {
    return this.on(event, listener);
  }

  removeListener<Name extends keyof ContextEvents>(event: Name, listener: Listener<ContextEvents[Name]>): this {
    return this.off(event, listener);
  }

  removeAllListeners(event?: string): this;
  removeAllListeners(event: string | undefined, options: RemovalOptions): Promise<void>;
  removeAllListeners(event?: string, options?: RemovalOptions): this | Promise<void> {
    return this.#listeners.clear(event, options) ?? this;
  }

  listeners(event: keyof ContextEvents): unknown[] {
    return this.#listeners.of(event);
  }

  listenerCount(event: keyof ContextEvents): number {
    return this.listeners(event).length;
  }

  emit<Name extends keyof ContextEvents>(event: Name, value: ContextEvents[Name]): boolean {
    return this.#listeners.emit(event, value);
  }

  getMaxListeners(): number {
    return 0;
  }

  /** Does nothing, since there is no limit. */
  setMaxListeners(): this {
    return this;
  }

  async waitForEvent<Name extends keyof ContextEvents>(
    event: Name,
    wait?: EventWait<ContextEvents[Name]>,
  ): Promise<ContextEvents[Name]> {
    const title = `context.waitForEvent('${event}')`;
    const options = eventOptions(wait);
    const spec = { title, kind: 'wait', options, accepts: ['predicate'], awaitsClosing: event === 'close' } as const;
    return this.#listeners.wait(event, (next) =>
      runContextWait(this.#core, spec, (call) => next(call, options.predicate)),
    );
  }

  // Playwright's members that are not supported.

  get credentials(): never {
    return refuse('context.credentials', 'Use `driver.addVirtualAuthenticator()`.');
  }

  get debugger(): never {
    return refuse('context.debugger', 'Use `page.pause()` or `--debug`.');
  }

  /** A step needs a page. Storage can be used while no page is open, and the call then makes no step. */
  #onStorage<T>(method: string, body: () => Promise<T>): Promise<T> {
    const [page] = this.#core.pages;
    if (!page && this.#core.closed.aborted) return Promise.reject(this.#core.closed.reason as Error);
    return page ? runCall(page, { title: `context.${method}`, kind: 'read', timeout: 0 }, body) : body();
  }
}
