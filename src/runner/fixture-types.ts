// The fixtures that users see, and those that only other fixtures use.
import type { BrowserContext, Fixtures, PlaywrightTestArgs, PlaywrightWorkerArgs } from '@playwright/test';
import type { WebDriver } from 'selenium-webdriver';
import type { GatheredOptions } from './gather-options';
import type { TestOptions, WorkerOptions } from './options';
import type { TestScope } from './test-scope';
import type { Worker } from './worker';

/** Each method takes what `console.log` takes. */
export type Log = Record<'debug' | 'info' | 'warn' | 'error', (...message: unknown[]) => void>;

/** The fixtures of a test: Playwright's `page`, `context` and `request`, and our `log`. */
export interface TestFixtures extends PlaywrightTestArgs {
  /** The test's log, which the report shows with times and levels. */
  log: Log;
}

/** The fixtures of a worker: Playwright's `browser` and `playwright`, and our `driver`. */
export interface WorkerFixtures extends PlaywrightWorkerArgs {
  /** The worker's Selenium session, pointing at the test's page. */
  driver: WebDriver;
}

/**
 * An inner fixture's name begins with `_`, so that a suite's own fixtures cannot take its place.
 * @internal
 */
export interface InnerTestFixtures extends TestFixtures, TestOptions {
  _options: GatheredOptions;
  _test: TestScope;
  _features: void;
  _failureHook: void;
  _contextOfPage: BrowserContext | undefined;
}

/** @internal */
export interface InnerWorkerFixtures extends WorkerFixtures, WorkerOptions {
  _worker: Worker;
}

/**
 * The definitions of some fixtures, which may use any of the others.
 * @internal
 */
export type FixtureGroup<
  OfTest extends keyof InnerTestFixtures,
  OfWorker extends keyof InnerWorkerFixtures = never,
> = Fixtures<
  Pick<InnerTestFixtures, OfTest>,
  Pick<InnerWorkerFixtures, OfWorker>,
  Omit<InnerTestFixtures, OfTest>,
  Omit<InnerWorkerFixtures, OfWorker>
>;

/**
 * For a fixture that starts a browser or takes evidence. That work has limits of its own, and is not counted against the test.
 * @internal
 */
export const OWN_TIME = { box: true, timeout: 300_000 };
