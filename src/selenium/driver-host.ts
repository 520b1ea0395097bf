// Owns the worker's `WebDriver`, and passes its commands through hooks and stale-element recovery to the browser.
import type { WebDriver } from 'selenium-webdriver';
import { within } from '../base/deadline';
import { Scope } from '../base/scope';
import type { Isolation } from '../browsers/settings';
import type { CoreBrowser } from '../core/browser';
import type { CoreContext } from '../core/context';
import type { BrowserHost } from '../core/host/browser-host';
import type { CallInfo } from '../core/calls/instruments';
import type { CorePage } from '../core/page';
import type { RawCommand } from '../protocol/connection';
import type { HttpReply } from '../protocol/http-client';
import { DriverChanges } from './driver-changes';
import { sendDriverCommand } from './driver-command';
import { LateCode } from './late-code';
import { PendingWork } from './pending-work';
import { StaleRecovery } from './stale/recovery';

export type StepReporter = <T>(call: Omit<CallInfo, 'page'>, run: () => Promise<T>) => Promise<T>;

const LAST_COMMAND_MS = 5000;

export class DriverHost {
  /** These run in turn before each command. */
  readonly beforeCommand = new Set<(browser: CoreBrowser, command: RawCommand) => Promise<void> | undefined>();
  /** Absent when the test has turned recovery off. */
  staleRecovery?: StaleRecovery = new StaleRecovery();
  readonly pending = new PendingWork();
  onSocketsClosed?: () => Promise<unknown>;
  /** Takes the place of the instruments where there is no page, as in `beforeAll`. */
  reportWithoutPage?: StepReporter;
  testsBegun = 0;
  private readonly lateCode = new LateCode();
  private readonly underWay = new Set<Promise<unknown>>();
  private webDriver?: Promise<WebDriver>;
  private sockets?: Scope;

  constructor(readonly browsers: BrowserHost) {}

  /** Whether a test or hook has asked for the driver. */
  get isInUse(): boolean {
    return !!this.webDriver;
  }

  /** Selenium's bindings are slow to load, so they wait until a test asks. */
  driver(): Promise<WebDriver> {
    this.lateCode.watch();
    const { createWorkerDriver } = require('./worker-driver') as typeof import('./worker-driver');
    return (this.webDriver ??= createWorkerDriver(this).catch((error: unknown) => {
      this.webDriver = undefined;
      throw error;
    }));
  }

  async send(command: RawCommand): Promise<HttpReply> {
    this.pending.refuseIfLate();
    const refusal = this.lateCode.refusal();
    if (refusal) return refusal;
    let browser: CoreBrowser | undefined;
    const work = async (): Promise<HttpReply> => {
      const current = (browser = await this.browsers.acquire());
      for (const hook of this.beforeCommand) await hook(current, command);
      const send = (raw: RawCommand): Promise<HttpReply> => sendDriverCommand(current, raw);
      return this.staleRecovery?.send(send, command) ?? send(command);
    };
    // A command still pending when the test ends would block later ones, so the browser then has to be replaced.
    const reply = this.pending.add(`the browser answered ${command.method} ${command.path}`, work(), (reason) =>
      (browser ?? this.browsers.current)?.scope.cannotUndo(reason),
    );
    this.underWay.add(reply);
    return reply.finally(() => this.underWay.delete(reply));
  }

  quit(): Promise<void> {
    return this.lateCode.refusal() ?? this.browsers.quit();
  }

  /** The test's page with a window handle or, without one, the page where `driver` begins. There is none between tests. */
  async pageAt(handle?: string): Promise<CorePage | undefined> {
    const { mainTab } = await this.browsers.acquire();
    const { context } = this.browsers;
    return handle ? context?.pageOfTab(handle) : (context?.pageOfTab(mainTab) ?? context?.pages[0]);
  }

  /** The lifetime of the sockets that Selenium opens by itself. */
  socketScope(browser: CoreBrowser): Scope {
    if (this.sockets?.isClosed === false) return this.sockets;
    const scope = (this.sockets = new Scope(browser.testScope));
    scope.add(() => this.onSocketsClosed?.());
    return scope;
  }

  /** Empties the driver's logs of the entries from earlier tests, which never asked for `driver`. */
  async forgetEarlierTests(): Promise<void> {
    const browser = await this.browsers.acquire();
    await browser.connection.forgetLogs?.();
    browser.part(DriverChanges).forgetLogsAtReset();
  }

  /** Refuses earlier tests' code from now on, and waits for the commands that it has sent since they ended. */
  async expectTest(title: string, isolation: Isolation, workerKeepsDriver: boolean): Promise<void> {
    this.lateCode.beginTest({ title, mayContinue: workerKeepsDriver || isolation === 'none' });
    if (!this.underWay.size || isolation === 'none') return;
    await within(LAST_COMMAND_MS, Promise.allSettled(this.underWay), () =>
      this.browsers.current?.scope.cannotUndo('a command that was sent between tests is still under way'),
    );
  }

  beginTest(context: CoreContext): void {
    this.testsBegun++;
    const changes = context.browser.part(DriverChanges);
    changes.context = context;
    if (this.isInUse) changes.forgetLogsAtReset();
  }

  async endTest(isolation: Isolation): Promise<void> {
    if (this.isInUse) await this.pending.endTest();
    this.lateCode.endTest();
    if (isolation !== 'none') await this.sockets?.close();
  }
}
