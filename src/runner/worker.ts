// A worker of the runner. It owns the worker's browser, its `driver` and its contexts, and each test's scope in turn.
import type { WorkerInfo } from '@playwright/test';
import type { WebDriver } from 'selenium-webdriver';
import { wrap } from '../api/wrappers';
import { shareNotices } from '../base/notice';
import { BrowserHost } from '../core/host/browser-host';
import { Contexts } from '../core/host/contexts';
import { WorkerState } from '../core/host/worker-state';
import type { UserSettings } from '../launch/read-settings';
import { DriverHost } from '../selenium/driver-host';
import type * as Tracing from '../trace';
import { browserTypesOf } from './browser-types';
import { expectTimeout } from './expect-timeout';
import type { WorkerOptions } from './options';
import { prepareContext } from './prepare-context';
import { isStandInOn } from './stand-in/is-on';
import { suiteSettings } from './suite-settings';
import type { TestScope } from './test-scope';

/** Runs as each test begins, before its hooks and the suite's fixtures. It does not run for `beforeAll` or `afterAll`. */
export type TestFeature = (test: TestScope) => void | Promise<void>;

/** Runs once, as the worker starts. What it sets up there also covers `beforeAll`, `afterAll` and worker fixtures. */
export type Feature = (worker: Worker, info: WorkerInfo & Pick<WorkerOptions, 'trace'>) => TestFeature | undefined;

export class Worker extends WorkerState {
  readonly browsers = new BrowserHost(this, { browserName: 'chromium' });
  readonly drivers = new DriverHost(this.browsers);
  readonly contexts = new Contexts(this.browsers, {
    isShared: true,
    driver: (): Promise<WebDriver> => this.drivers.driver(),
    prepare: prepareContext,
  });
  readonly browserTypes = browserTypesOf(this);
  /** What each feature does as a test begins. */
  testFeatures: TestFeature[] = [];

  // A run without traces never loads their code.
  override createTracer: WorkerState['createTracer'] = (context) =>
    new (require('../trace') as typeof Tracing).ContextTracing(context);

  constructor(private readonly features: Feature[]) {
    super();
  }

  /** Takes the project's settings. No browser starts until a test or hook asks for one. */
  start(
    options: Pick<WorkerOptions, 'browserName' | 'channel' | 'headless' | 'launchOptions' | 'trace'>,
    info: WorkerInfo,
  ): void {
    const { config, project } = info;
    shareNotices((config.projects[0] ?? project).outputDir, process.ppid);
    this.browsers.settings = suiteSettings({ ...(project.use as UserSettings), ...options });
    this.expectTimeout = expectTimeout();
    this.isStandIn = isStandInOn();
    wrap.browser(this.contexts, this.browserTypes[this.browsers.settings.browserName]);
    this.testFeatures = this.features.flatMap((feature) => feature(this, { ...info, trace: options.trace }) ?? []);
  }
}
