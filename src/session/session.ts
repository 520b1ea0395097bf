// One running browser: its connections, and whether it can still be used.
import { setMaxListeners } from 'node:events';
import { SessionError, UnsupportedError } from '../errors';
import type { Bidi } from './bidi';
import type { BrowserKind } from './browsers/kind';
import { classify } from './classify-error';
import { unlessAborted } from './deadline';
import type { DriverProcess } from './driver-process';
import { valueOf, type HttpClient, type HttpReply } from './http-client';
import { Queue } from './queue';
import type { Capabilities, SessionSettings } from './settings';
import { BidiWire } from './wire/bidi-wire';
import { ClassicWire } from './wire/classic-wire';
import type { Wire } from './wire/wire';

/** A backstop above the drivers' own page-load limit. Calls have their own, shorter deadlines. */
const COMMAND_MS = 330_000;
const QUIT_MS = 5000;

type Parts = Pick<Session, 'id' | 'kind' | 'settings' | 'requested' | 'capabilities' | 'http' | 'bidi' | 'process'>;

export class Session {
  declare readonly id: string;
  declare readonly kind: BrowserKind;
  declare readonly settings: SessionSettings;
  declare readonly requested: Capabilities;
  /** What the browser answered: `browserName`, `browserVersion`, `platformName` and the rest. */
  declare readonly capabilities: Capabilities;
  declare readonly http: HttpClient;
  declare readonly bidi?: Bidi;
  /** Absent on a Grid. */
  declare readonly process?: DriverProcess;

  readonly wire: Wire;
  /** Real input goes through here, since tabs and frames share one pointer and one focus. */
  readonly input = new Queue();
  /** The tab that the test's `page` stands for. */
  mainTab = '';
  /** Set when a test changed something that a reset cannot undo. The next test then gets a new session. */
  tainted = false;
  private httpSent = 0;
  private readonly life = new AbortController();
  private ending?: Promise<void>;

  constructor(parts: Parts) {
    Object.assign(this, parts);
    setMaxListeners(0, this.life.signal);
    this.wire = this.bidi ? new BidiWire(this, this.bidi) : new ClassicWire(this);
    if (this.bidi) this.bidi.onClose = () => this.lose('the connection to it closed');
    void this.process?.exited.then((how) => this.lose(`${this.kind.driverName} exited with ${how}`));
  }

  /** Aborts, with a `SessionError`, when the session is lost or ended. */
  get lost(): AbortSignal {
    return this.life.signal;
  }

  /** Commands sent so far, over both protocols. */
  get roundTrips(): number {
    return this.httpSent + (this.bidi?.sent ?? 0);
  }

  /** The BiDi connection, or an error that says plainly what needs it. */
  requireBidi(what: string, alternative = 'Use Chrome, Edge or Firefox, on a Grid that passes BiDi through.'): Bidi {
    if (this.bidi) return this.bidi;
    throw new UnsupportedError(
      `${what} needs WebDriver BiDi. In this ${this.kind.label} session, which lacks it, that`,
      alternative,
    );
  }

  async open(): Promise<void> {
    this.mainTab = await this.send<string>('GET', '/window');
    await this.wire.open(this.mainTab);
  }

  /** Sends a classic command once. `path` is relative to the session. */
  async request(method: string, path: string, data?: unknown, timeout = COMMAND_MS): Promise<HttpReply> {
    this.lost.throwIfAborted();
    this.httpSent++;
    const sent = this.http.request(method, `/session/${this.id}${path}`, data, timeout).catch((error: Error) => {
      throw this.lose(`the connection to its driver failed (${error.message})`);
    });
    const reply = await unlessAborted(this.lost, sent);
    try {
      if (reply.status >= 400) valueOf(reply);
    } catch (error) {
      if (classify(error) === 'fatal') throw this.lose((error as Error).message.split('\n')[0] ?? '');
    }
    return reply;
  }

  async send<T = unknown>(method: string, path: string, data?: unknown, timeout?: number): Promise<T> {
    return valueOf<T>(await this.request(method, path, data, timeout));
  }

  /** Marks the session as unusable, fails everything that waits on it, and returns the error they get. */
  lose(cause: string): SessionError {
    this.life.abort(new SessionError(`The ${this.kind.label} session was lost: ${cause}`));
    const error = this.lost.reason as SessionError;
    this.bidi?.close(error);
    return error;
  }

  /** Ends the browser, whatever state it is in. Never rejects. */
  end(): Promise<void> {
    return (this.ending ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    this.lose('it was ended');
    // A throwaway profile needs no orderly exit. Safari is not a child of its driver, so it has to be asked.
    if (!this.process || this.kind.label === 'Safari') {
      await this.http.request('DELETE', `/session/${this.id}`, undefined, QUIT_MS).catch(() => undefined);
    }
    this.http.close();
    await this.process?.end();
  }
}
