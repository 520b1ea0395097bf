// One test, or one `beforeAll` or `afterAll`: its options, its use of the worker's browser, and what happens at its end.
import type { TestInfo } from '@playwright/test';
import { requireOneOf } from '../base/options';
import { Scope } from '../base/scope';
import type { SessionSettings } from '../browsers/settings';
import type { Instrument, Layer } from '../core/calls/instruments';
import type { NewContextOptions } from '../core/emulation/apply-options';
import { Lease } from '../core/host/lease';
import type { RunningTest } from '../core/host/worker-state';
import { applyStorageState, loadStorageState } from '../core/storage/storage-state';
import { readSettings } from '../launch/read-settings';
import type { GatheredOptions } from './gather-options';
import { prepareContext } from './prepare-context';
import type { Worker } from './worker';

export class TestScope implements RunningTest {
  /** Closes last of all. */
  readonly scope = new Scope();
  readonly contextOptions: NewContextOptions;
  readonly callOptions: RunningTest['callOptions'];
  readonly settings: SessionSettings;
  readonly replacesBrowser: boolean;
  private readonly endings: (() => unknown)[] = [];
  private leasing?: Promise<Lease>;

  constructor(
    readonly worker: Worker,
    readonly info: TestInfo,
    readonly options: GatheredOptions,
  ) {
    const { gridUrl, capabilities, driverPath, pageLoadStrategy, testIdAttribute, actionTimeout, navigationTimeout } =
      options;
    const own = { gridUrl, capabilities, driverPath, pageLoadStrategy };
    this.contextOptions = options.forContext;
    this.callOptions = { testIdAttribute, actionTimeout, navigationTimeout };
    this.settings = readSettings({ ...worker.browsers.settings, ...this.contextOptions, ...own });
    this.replacesBrowser = options.isolation === 'session';
    worker.test = this;
  }

  /** Wraps each call of `page` or `driver` until the test ends. */
  observe(layer: Layer, instrument: Instrument): void {
    this.onEnd(this.worker.instruments.add(layer, instrument));
  }

  /** These run one after another, the newest first. One that is added after `lease()` still has the test's pages. */
  onEnd(ending: () => unknown): void {
    this.endings.push(ending);
  }

  /** The test's turn with the worker's browser. It costs nothing until the test touches `driver`, `page` or `context`. */
  lease(): Promise<Lease> {
    return (this.leasing ??= this.takeLease());
  }

  /** Every ending runs, and the first failure is thrown. */
  async end(): Promise<void> {
    const failures: unknown[] = [];
    for (const ending of this.endings.reverse())
      await Promise.resolve()
        .then(ending)
        .catch((error: unknown) => failures.push(error));
    this.worker.test = undefined;
    await this.scope.close();
    this.worker.contexts.reopen();
    if (failures.length) throw failures[0];
  }

  private async takeLease(): Promise<Lease> {
    const { browsers, drivers } = this.worker;
    const { isolation, viewport, connectOptions, clientCertificates, reuseContext, _workerKeepsDriver } = this.options;
    requireOneOf('isolation', isolation, ['reset', 'context', 'session', 'none']);
    await drivers.expectTest(this.info.title, isolation, _workerKeepsDriver);
    const { baseURL } = this.contextOptions;
    const lease = new Lease(browsers, this.settings, isolation, {
      ...this.callOptions,
      baseURL,
      viewport,
      driver: () => drivers.driver(),
    });
    const options = { ...this.contextOptions, connectOptions, clientCertificates, reuseContext };
    // Tabs that a test inherits may be anywhere. Otherwise the blank main tab can visit the origins that have storage.
    const early = isolation === 'none' ? undefined : options.storageState;
    if (early)
      lease.beforePage = (context, blankTab) => applyStorageState(context, loadStorageState(early), { blankTab });
    lease.onOpen.push(
      (context) => prepareContext(early ? { ...options, storageState: undefined } : options)(context),
      (context) => drivers.beginTest(context),
    );
    lease.timeout = this.info.timeout;
    this.onEnd(() => drivers.endTest(isolation).finally(() => lease.end()));
    // Once `driver` exists, no fixture runs before its next command, and a new browser would cost the test's own time.
    if (drivers.isInUse) await browsers.warmUp();
    return lease;
  }
}
