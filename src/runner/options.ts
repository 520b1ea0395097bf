// The options: Playwright's, and our own.
import type { PlaywrightTestOptions, PlaywrightWorkerOptions } from '@playwright/test';
import type { Capabilities, Isolation } from '../browsers/settings';
import type { EmulationOptions } from '../core/emulation/apply-options';
import type { NEWER_CONTEXT_OPTIONS } from '../launch/option-types';
import type { PageLoadStrategy } from '../protocol/connection';

/** Set these in the `use` of a config or a project, or with `test.use`. */
export interface OwnOptions {
  /** A Selenium Grid to run on. The default is the environment's `SELENIUM_REMOTE_URL`. */
  gridUrl: string | undefined;
  /** Merged over the capabilities that Drivewright asks for. Objects merge, `args` add up, and other values replace. */
  capabilities: Capabilities | undefined;
  /** The driver program to use, instead of the one on PATH. */
  driverPath: string | undefined;
  /** How far `goto` and `driver.get` wait by default: `'normal'` (the default), `'eager'` or `'none'`. */
  pageLoadStrategy: PageLoadStrategy;
  /**
   * Between tests: clean the browser (`'reset'`, the default), move to a new user context (`'context'`), start a new
   * browser (`'session'`), or do nothing (`'none'`).
   */
  isolation: Isolation;
  /** Whether elements from `driver.findElement` and `findElements` find themselves again when they go stale. Default: true. */
  recoverStaleElements: boolean;
  /**
   * What a run of all projects does when this project's browser is not installed. Default: `'fail'`.
   * A project that is asked for by name always fails.
   */
  missingBrowser: 'fail' | 'skip';
}

/** Older runners in the peer range lack these. */
type Newer = {
  [Name in Exclude<keyof typeof NEWER_CONTEXT_OPTIONS, keyof PlaywrightTestOptions>]: EmulationOptions[Name];
};

/** Our options and Playwright's. */
export type TestOptions = OwnOptions & PlaywrightTestOptions & Newer;

/** The options that belong to a worker, which are all Playwright's. */
export type WorkerOptions = PlaywrightWorkerOptions;
