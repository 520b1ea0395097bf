import type * as playwright from '@playwright/test';
import { chooseBrowser } from '../browsers/choose';
import type { SessionSettings } from '../browsers/settings';
import type { Contexts } from '../core/host/contexts';
import { findProgram } from '../launch/find-program';
import type { Browser } from './browser';
import type { BrowserContext } from './browser-context';
import type { BrowserLaunchOptions } from './public-types';
import { refuse } from './unsupported';
import type { Wrappers } from './wrappers';

type Launch = (options: BrowserLaunchOptions, userDataDir?: string) => Promise<Contexts>;

const REMOTE = 'Pass `gridUrl` to `launch()` for a remote browser.';

/** `chromium`, `firefox` or `webkit`. */
export class BrowserType implements playwright.BrowserType {
  readonly #name: SessionSettings['browserName'];
  readonly #launch: Launch;
  readonly #wrap: Wrappers;

  constructor(name: SessionSettings['browserName'], launch: Launch, wrap: Wrappers) {
    this.#name = name;
    this.#launch = launch;
    this.#wrap = wrap;
  }

  name(): string {
    return this.#name;
  }

  /** The installed browser that `launch()` starts by default, or an empty string. */
  executablePath(): string {
    return findProgram(chooseBrowser({ browserName: this.#name }).browserCandidates) ?? '';
  }

  /** Starts a browser through Selenium, for a global set-up or a script. Close it when it has done its work. */
  async launch(options: BrowserLaunchOptions = {}): Promise<Browser> {
    return this.#wrap.browser(await this.#launch(options), this);
  }

  async launchPersistentContext(
    userDataDir: string,
    options: BrowserLaunchOptions & playwright.BrowserContextOptions = {},
  ): Promise<BrowserContext> {
    const contexts = await this.#launch(options, userDataDir);
    this.#wrap.browser(contexts, this);
    try {
      const context = await contexts.create(options, true);
      await context.newPage();
      return this.#wrap.context(context);
    } catch (error) {
      await contexts.close();
      throw error;
    }
  }

  // Playwright's members that are not supported.

  launchServer(): never {
    return refuse('browserType.launchServer()', 'Start a Selenium Grid.');
  }

  connect(): never {
    return refuse('browserType.connect()', REMOTE);
  }

  connectOverCDP(): never {
    return refuse('browserType.connectOverCDP()', REMOTE);
  }
}
