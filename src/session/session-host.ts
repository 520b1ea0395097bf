// A worker's one session: started on first use, cleaned between tests, and replaced when it cannot be.
import { isDeepStrictEqual } from 'node:util';
import type { WebDriver } from 'selenium-webdriver';
import { within } from './deadline';
import { resetState } from './reset-state';
import type { Session } from './session';
import type { Isolation, SessionSettings } from './settings';
import { StaleRecovery } from './stale/recovery';
import { startSession } from './start-session';
import type { RawCommand } from './wire/wire';

const RESET_MS = 15_000;

/** What one test asks of the session. */
export interface Lease {
  settings: SessionSettings;
  isolation: Isolation;
  /** Runs once, before the test's first command. */
  prepare(session: Session): Promise<void>;
}

export class SessionHost {
  /** The session as it is now, without starting one. */
  current?: Session;
  /** These run in turn before each command of the user's `driver`. */
  readonly beforeDriverCommand = new Set<(session: Session, command: RawCommand) => Promise<void> | undefined>();
  /** Absent when the test has turned recovery off. */
  staleRecovery?: StaleRecovery = new StaleRecovery();
  private lease?: Lease;
  private acquired?: Promise<Session>;
  private webDriver?: Promise<WebDriver>;
  private cleaning: Promise<void> = Promise.resolve();

  /** `settings` apply outside tests: in `beforeAll`, `afterAll` and worker fixtures. */
  constructor(readonly settings: SessionSettings) {}

  /** The session, if a hook or the running test has used it since it was last cleaned. */
  get inUse(): Session | undefined {
    return this.acquired && this.current;
  }

  /** The session for the running test or hook. One that is lost inside a test stays lost until the test ends. */
  acquire(): Promise<Session> {
    return (this.acquired ??= this.provide(this.lease));
  }

  /** The worker's `WebDriver`. Selenium's bindings are slow to load, so they wait until a test asks. */
  driver(): Promise<WebDriver> {
    const { createWorkerDriver } = require('./worker-driver') as typeof import('./worker-driver');
    return (this.webDriver ??= createWorkerDriver(this).catch((error: unknown) => {
      this.webDriver = undefined;
      throw error;
    }));
  }

  beginTest(lease: Lease): void {
    this.release(lease.isolation);
    this.lease = lease;
  }

  /** Cleaning goes on in the background, while the runner moves to the next test. */
  endTest(): void {
    this.release(this.lease?.isolation ?? 'reset');
    this.lease = undefined;
  }

  async close(): Promise<void> {
    await this.current?.end();
    await Promise.allSettled([this.acquired, this.cleaning]);
    await this.discard();
  }

  private async provide(lease?: Lease): Promise<Session> {
    await this.cleaning;
    const settings = lease?.settings ?? this.current?.settings ?? this.settings;
    if (this.current?.lost.aborted || !isDeepStrictEqual(this.current?.settings, settings)) await this.discard();
    const session = (this.current ??= await startSession(settings));
    await lease?.prepare(session);
    return session;
  }

  private release(isolation: Isolation): void {
    const used = this.acquired;
    this.acquired = undefined;
    if (used) this.cleaning = Promise.allSettled([used]).then(() => this.clean(isolation));
  }

  private async clean(isolation: Isolation): Promise<void> {
    const session = this.current;
    if (!session || isolation === 'none') return;
    const isClean =
      isolation === 'reset' && (await within(RESET_MS, resetState(session), () => false).catch(() => false));
    if (!isClean) await this.discard();
  }

  private async discard(): Promise<void> {
    const session = this.current;
    this.current = undefined;
    await session?.end();
  }
}
