import type { BrowserContextOptions } from '@playwright/test';
import { EventEmitter } from 'node:events';
import { CallSite } from '../base/call-site';
import type { Contexts } from '../core/host/contexts';
import type { BrowserContext } from './browser-context';
import type { BrowserType } from './browser-type';
import { cdpSession, type CDPSession } from './cdp-session';
import { emitSafely } from './emit-safely';
import type { Page } from './page';
import { refuse } from './unsupported';
import type { Wrappers } from './wrappers';

export interface BrowserEvents {
  context: [context: BrowserContext];
  disconnected: [browser: Browser];
}

const TRACING = 'Send `Tracing.start` through `newBrowserCDPSession()`.';
const BINDING = "It serves Playwright's own protocol. Share a Grid through `gridUrl`.";

/** A running browser, in which each context is a separate user. */
export class Browser extends EventEmitter<BrowserEvents> {
  readonly #core: Contexts;
  readonly #type: BrowserType;
  readonly #wrap: Wrappers;

  /** @internal */
  constructor(core: Contexts, type: BrowserType, wrap: Wrappers) {
    super();
    this.#core = core;
    this.#type = type;
    this.#wrap = wrap;
    core.on('context', (context) => emitSafely(this, 'context', wrap.context(context)));
    core.on('disconnected', () => emitSafely(this, 'disconnected', this));
  }

  /** A user with cookies, routes and emulation of their own. In a test or hook, `options` go over those of `use`. */
  async newContext(options: BrowserContextOptions = {}): Promise<BrowserContext> {
    return this.#wrap.context(await atCallSite(this.#core.create(options)));
  }

  /** A page in a new context, which closes with it. */
  async newPage(options: BrowserContextOptions = {}): Promise<Page> {
    return this.#wrap.page(await atCallSite(this.#core.createPage(options)));
  }

  /** The open contexts, oldest first. */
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
    return cdpSession(await atCallSite(this.#core.openDevTools()));
  }

  /** Closes every context. A browser from `launch()` ends too. */
  close(options: { reason?: string } = {}): Promise<void> {
    return this.#core.close(options.reason);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  // Refused by name

  /** @internal */
  startTracing(): never {
    return refuse('browser.startTracing()', TRACING);
  }

  /** @internal */
  stopTracing(): never {
    return refuse('browser.stopTracing()', TRACING);
  }

  /** @internal */
  bind(): never {
    return refuse('browser.bind()', BINDING);
  }

  /** @internal */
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
