import type * as playwright from '@playwright/test';
import { EventEmitter } from 'node:events';
import { CallSite } from '../base/call-site';
import type { Contexts } from '../core/host/contexts';
import type { BrowserContext } from './browser-context';
import type { BrowserType } from './browser-type';
import { CDPSession } from './cdp-session';
import { ListenerCalls, type RemovalOptions } from './listener-calls';
import type { Page } from './page';
import { refuse } from './unsupported';
import type { Wrappers } from './wrappers';

const TRACING = 'Send `Tracing.start` through `newBrowserCDPSession()`.';
const BINDING = "It serves Playwright's own protocol. Share a Grid through `gridUrl`.";

/** A running browser, in which each context is a separate user. */
export class Browser extends EventEmitter implements playwright.Browser {
  readonly #calls = new ListenerCalls(this);
  readonly #core: Contexts;
  readonly #type: BrowserType;
  readonly #wrap: Wrappers;

  constructor(core: Contexts, type: BrowserType, wrap: Wrappers) {
    super();
    this.#core = core;
    this.#type = type;
    this.#wrap = wrap;
    core.on('context', (context) => this.#calls.emit('context', wrap.context(context)));
    core.on('disconnected', () => this.#calls.emit('disconnected', this));
  }

  /** A user with cookies, routes and emulation of their own. In a test or hook, `options` override those of `use`. */
  async newContext(options: playwright.BrowserContextOptions = {}): Promise<BrowserContext> {
    return this.#wrap.context(await atCallSite(this.#core.create(options)));
  }

  async newPage(options: playwright.BrowserContextOptions = {}): Promise<Page> {
    return this.#wrap.page(await atCallSite(this.#core.createPage(options)));
  }

  contexts(): BrowserContext[] {
    return this.#core.list.map(this.#wrap.context);
  }

  browserType(): BrowserType {
    return this.#type;
  }

  version(): string {
    return this.#core.version;
  }

  isConnected(): boolean {
    return this.#core.isConnected;
  }

  /** A DevTools session with the whole browser, in Chrome and Edge. */
  async newBrowserCDPSession(): Promise<CDPSession> {
    return new CDPSession(await atCallSite(this.#core.openDevTools()));
  }

  /** Closes every context. A browser from `launch()` ends too. */
  close(options: { reason?: string } = {}): Promise<void> {
    return this.#core.close(options.reason);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  override removeAllListeners(event?: string): this;
  override removeAllListeners(event: string | undefined, options: RemovalOptions): Promise<void>;
  override removeAllListeners(event?: string, options?: RemovalOptions): this | Promise<void> {
    for (const name of event ? [event] : this.eventNames()) super.removeAllListeners(name);
    return options ? this.#calls.settle(event, options) : this;
  }

  // Playwright's members that are not supported.

  startTracing(): never {
    return refuse('browser.startTracing()', TRACING);
  }

  stopTracing(): never {
    return refuse('browser.stopTracing()', TRACING);
  }

  bind(): never {
    return refuse('browser.bind()', BINDING);
  }

  unbind(): never {
    return refuse('browser.unbind()', BINDING);
  }
}

function atCallSite<T>(work: Promise<T>): Promise<T> {
  const site = new CallSite();
  return work.catch((error: unknown) => {
    throw site.setStack(error);
  });
}
