// One running WebDriver session: its connection, and how to end it.
import { within } from '../base/deadline';
import { log } from '../base/log';
import { connectionFor } from '../browsers/connect';
import type { BrowserKind } from '../browsers/kind';
import type { SessionSettings } from '../browsers/settings';
import type { Connection } from '../protocol/connection';
import { Transport, type TransportParts } from '../protocol/transport';
import type { DriverProcess } from './driver-process';
import type { PoolLease } from './pool/pool-lease';
import { watchForFreeze } from './watchdog';

const QUIT_MS = 5000;

type Parts = Omit<TransportParts, 'label' | 'isLocal'> &
  Pick<Session, 'kind' | 'settings' | 'process' | 'releaseSlot' | 'lease'>;

export class Session extends Transport {
  readonly kind: BrowserKind;
  readonly settings: SessionSettings;
  /** Absent on a Grid. */
  readonly process?: DriverProcess;
  /** Ends the session on a Grid. */
  readonly releaseSlot?: () => Promise<unknown>;
  /** Set if the run's browser pool owns the browser, which can then outlive this process. */
  readonly lease?: PoolLease;
  /** Set by `open`. */
  connection!: Connection;
  /** The tab that was current when this process connected. */
  firstTab = '';
  private ending?: Promise<void>;

  constructor(parts: Parts) {
    super({ ...parts, label: parts.kind.label, isLocal: !!parts.process });
    this.kind = parts.kind;
    this.settings = parts.settings;
    this.process = parts.process;
    this.releaseSlot = parts.releaseSlot;
    this.lease = parts.lease;
    void this.process?.exited.then((how) => this.lose(`${this.kind.driverName} exited with ${how}`));
    // End the processes at once: an orphaned or spinning browser would use the processor until the test ends.
    this.lost.addEventListener('abort', () => this.hasToQuit || void this.process?.end());
  }

  async open(): Promise<void> {
    this.connection = await connectionFor(this, this.kind, this.settings);
    watchForFreeze(this);
    this.firstTab = await this.send<string>('GET', '/window');
    await this.connection.open(this.firstTab);
  }

  /** Ends the browser, whatever state it is in. Never rejects. */
  end(cause = 'it was ended'): Promise<void> {
    this.lose(cause);
    return (this.ending ??= this.shutDown());
  }

  /** Whether the browser needs a Delete Session command. With a temporary profile, killing it is enough. */
  private get hasToQuit(): boolean {
    return !!(this.kind.outlivesDriver ?? this.settings.userDataDir);
  }

  private async shutDown(): Promise<void> {
    // A slow Grid finishes deleting the session even after we have stopped waiting.
    if (this.releaseSlot) await within(QUIT_MS, this.releaseSlot(), () => undefined);

    if (this.process && this.hasToQuit) {
      const quitting = this.http.request('DELETE', `/session/${this.id}`, undefined, QUIT_MS);
      await quitting.catch(log.launch.dropped('the driver is ended anyway'));
    }
    this.http.close();
    await this.process?.end();
  }
}
