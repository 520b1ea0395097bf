// The protocol between workers and the pool: one line of JSON for each message, and one connection for each browser.
import { createHash } from 'node:crypto';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { log } from '../../base/log';
import { INBOX_VARIABLE } from '../../base/secret-channel';
import type { Binaries } from '../../browsers/kind';
import type { Capabilities, SessionSettings } from '../../browsers/settings';
import type { NewSession } from '../capabilities';
import type { DriverInfo } from '../driver-process';

/** Holds `<the runner's pid> <port> <token>`. Only the user's own processes can read it, so only they get a browser. */
export const POOL_VARIABLE = 'DRIVEWRIGHT_KEEPER';

/** What a worker needs to connect to a running session. */
export interface SessionInfo {
  id: string;
  requested: Capabilities;
  capabilities: Capabilities;
  /** Set if no worker has used the session yet. */
  isNew?: boolean;
}

/** `key` is a digest of the settings. A worker has the same `parallelIndex` as the one that it replaces. */
export interface PoolKey {
  key: string;
  parallelIndex: number;
}

export type PoolRequest =
  | { driver: { binaries: Binaries; settings: SessionSettings; env: NodeJS.ProcessEnv } }
  | { slot: { gridUrl: string; requested: Capabilities } }
  | { claim: PoolKey };

export type FromWorker = ({ token: string } & PoolRequest) | { leave: PoolKey & { session: SessionInfo } };

export interface Grant {
  driver?: DriverInfo;
  granted?: NewSession;
  /** Set if the browser is running already: an earlier worker left it, or it was started early. */
  session?: SessionInfo;
}

export type FromPool =
  { grant: Grant } | { error: { message: string; code?: string } } | { output: string } | { exited: string };

/** Variables that change how a browser behaves, which a spec file may have set for its own worker. */
const BROWSERS_VARIABLES = /^(TZ|LANG|LANGUAGE|LC_\w+|DISPLAY|HOME|MOZ_\w+|\w+_proxy)$/i;

export function poolKeyFor(settings: SessionSettings): PoolKey {
  const variables = Object.entries(process.env).filter(([name]) => BROWSERS_VARIABLES.test(name));
  const key = createHash('sha256')
    .update(JSON.stringify([settings, variables.sort()]))
    .digest('hex');
  return { key, parallelIndex: Number(process.env.TEST_PARALLEL_INDEX ?? 0) };
}

/**
 * The driver's environment, without the pool's token and the secrets inbox. `launchOptions.env` is merged here, because
 * a variable that it unsets would be lost on the way to the pool as JSON.
 */
export function driverEnvironment(settings: SessionSettings): NodeJS.ProcessEnv {
  return { ...process.env, ...settings.launchOptions?.env, [POOL_VARIABLE]: undefined, [INBOX_VARIABLE]: undefined };
}

export function send(socket: Socket, message: FromWorker | FromPool): void {
  if (socket.writable) socket.write(`${JSON.stringify(message)}\n`);
}

export function receive<Message>(socket: Socket, onMessage: (message: Message) => void): void {
  const dropped = log.launch.dropped('the connection to the pool closes with it');
  socket.setNoDelay().on('error', dropped);
  createInterface({ input: socket })
    .on('error', dropped)
    .on('line', (line) => {
      try {
        onMessage(JSON.parse(line) as Message);
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
}
