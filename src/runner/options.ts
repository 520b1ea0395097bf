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
  /**
   * WebDriver capabilities, which are merged over those that Drivewright asks for. Objects are merged, lists of `args`
   * are joined, and any other value of yours replaces the default.
   */
  capabilities: Capabilities | undefined;
  /** The driver program to use, instead of the one on PATH. */
  driverPath: string | undefined;
  /**
   * How much of a page `goto` and `driver.get` wait for: `'normal'` (the default) waits for `load`, `'eager'` for
   * `DOMContentLoaded`, and `'none'` for neither.
   */
  pageLoadStrategy: PageLoadStrategy;
  /**
   * Between tests: clean the browser (`'reset'`, the default), move to a new user context (`'context'`), start a new
   * browser (`'session'`), or do nothing (`'none'`).
   */
  isolation: Isolation;
  /** Whether a stale element from `driver.findElement` or `findElements` is looked up again. Default: true. */
  recoverStaleElements: boolean;
  /**
   * What a run of all projects does when this project's browser is not installed. Default: `'fail'`.
   * If you ask for the project with `--project`, a missing browser always fails the run.
   */
  missingBrowser: 'fail' | 'skip';
  /** Whether a test in a headed browser stops where it fails, until you resume it. Default: false. */
  pauseOnFailure: boolean;
}

/** Older runners in the peer range lack these. */
type Newer = {
  [Name in Exclude<keyof typeof NEWER_CONTEXT_OPTIONS, keyof PlaywrightTestOptions>]: EmulationOptions[Name];
};

/** Our options and Playwright's. */
export type TestOptions = OwnOptions & PlaywrightTestOptions & Newer;

/** The options that belong to a worker, which are all Playwright's. */
export type WorkerOptions = PlaywrightWorkerOptions;
