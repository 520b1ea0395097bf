// A worker's connection to the browser pool, through which it leases one browser.
import { connect, type Socket } from 'node:net';
import type { Binaries, BrowserKind } from '../../browsers/kind';
import type { Capabilities, SessionSettings } from '../../browsers/settings';
import { SessionError } from '../../errors';
import { ProtocolError } from '../../protocol/classify-error';
import type { NewSession } from '../capabilities';
import { describeDriver, startDriver, type DriverInfo, type DriverProcess } from '../driver-process';
import { requestSlot, type Slot } from '../grid/request-slot';
import {
  driverEnvironment,
  POOL_VARIABLE,
  receive,
  send,
  type PoolKey,
  type FromPool,
  type Grant,
  type SessionInfo,
  type PoolRequest,
} from './messages';

export class PoolLease {
  readonly grant: Promise<Grant>;
  private readonly socket: Socket;
  private readonly closed: Promise<unknown>;
  private readonly exited: Promise<string>;
  private output = '';

  private constructor(port: number, token: string, request: PoolRequest) {
    const socket = (this.socket = connect(port, '127.0.0.1'));
    this.closed = new Promise((resolve) => socket.once('close', resolve));
    let onExit: (how: string) => void;
    this.exited = new Promise((resolve) => (onExit = resolve));
    this.grant = new Promise((resolve, reject) => {
      void this.closed.then(() => reject(new SessionError('The runner has stopped, and starts no more browsers.')));
      receive<FromPool>(socket, (message) => {
        if ('grant' in message) resolve(message.grant);
        else if ('output' in message) this.output = message.output;
        else if ('exited' in message) onExit(message.exited);
        else
          reject(
            message.error.code
              ? new ProtocolError(message.error.code, message.error.message)
              : new Error(message.error.message),
          );
      });
    });
    send(socket, { token, ...request });
  }

  /** Sends a request to the pool. Returns undefined unless this process is a worker of a runner that has one. */
  static request(request: PoolRequest): PoolLease | undefined {
    const [runner, port, token = ''] = process.env[POOL_VARIABLE]?.split(' ') ?? [];
    return Number(runner) === process.ppid ? new PoolLease(Number(port), token, request) : undefined;
  }

  driverProcess(kind: BrowserKind, facts: DriverInfo): DriverProcess {
    return describeDriver(kind, { ...facts, exited: this.exited, output: () => this.output, end: () => this.end() });
  }

  /** Resolves once the pool has ended the browser or, after `leave`, has taken it back. */
  async end(): Promise<void> {
    this.socket.end();
    await this.closed;
  }

  /** Tells the pool to keep the browser for the next worker when this lease ends. */
  leave(claim: PoolKey, session: SessionInfo): void {
    send(this.socket, { leave: { ...claim, session } });
  }
}

/** Starts a driver in the pool or, if there is no pool, in this process. */
export async function acquireDriver(
  kind: BrowserKind,
  binaries: Binaries,
  settings: SessionSettings,
): Promise<{ process: DriverProcess; lease?: PoolLease }> {
  const env = driverEnvironment(settings);
  const lease = PoolLease.request({ driver: { binaries, settings, env } });
  if (!lease) return { process: await startDriver(kind, binaries, settings, env) };
  const { driver } = await lease.grant.catch(async (error: Error) => {
    await lease.end();
    throw new SessionError(error.message);
  });
  return { process: lease.driverProcess(kind, driver as DriverInfo), lease };
}

/** Requests a Grid session through the pool or, if there is no pool, from this process. */
export function acquireSlot(gridUrl: string, requested: Capabilities): Slot & { lease?: PoolLease } {
  const lease = PoolLease.request({ slot: { gridUrl, requested } });
  if (!lease) return requestSlot(gridUrl, requested);
  return { granted: lease.grant.then(({ granted }) => granted as NewSession), releaseSlot: () => lease.end(), lease };
}
