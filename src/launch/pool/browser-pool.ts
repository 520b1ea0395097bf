// Lives in the runner, and owns the run's driver processes and Grid slots, so that a browser can outlast its worker.
// A worker holds each through a connection. When that closes the browser ends, unless the worker has left it for the next.
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { within } from '../../base/deadline';
import { PooledBrowser } from './pooled-browser';
import {
  POOL_VARIABLE,
  receive,
  send,
  type PoolKey,
  type FromWorker,
  type SessionInfo,
  type PoolRequest,
} from './messages';

/** A browser that nobody claims holds memory, or a slot that another worker may be waiting for. */
const UNCLAIMED_MS = 15_000;
const ENDING_MS = 5000;

interface IdleBrowser extends PoolKey {
  browser: PooledBrowser;
  session: Promise<SessionInfo>;
  expiry: NodeJS.Timeout;
}

/** Digests are compared, so that the time which that takes says nothing about the token. */
const digest = (token: unknown): string => createHash('sha256').update(String(token)).digest('hex');

export class BrowserPool {
  private readonly idle = new Set<IdleBrowser>();
  private readonly sockets = new Set<Socket>();
  private readonly endings = new Set<Promise<unknown>>();

  constructor(private readonly token: string) {}

  serve(worker: Socket): void {
    let held: PooledBrowser | undefined;
    let isAuthenticated = false;
    const release = (): Promise<unknown> => {
      const browser = held;
      held = undefined;
      return this.end(browser);
    };
    this.sockets.add(worker);
    worker.on('end', () => void release().then(() => worker.end()));
    worker.on('close', () => this.sockets.delete(worker) && void release());
    receive<FromWorker>(worker, (message) => {
      if ('leave' in message) {
        if (held) this.addIdle(held, message.leave, Promise.resolve(message.leave.session));
        held = undefined;
      } else if (isAuthenticated || digest(message.token) !== digest(this.token)) worker.destroy();
      else {
        isAuthenticated = true;
        held = this.grant(worker, message);
      }
    });
  }

  async close(): Promise<void> {
    for (const idle of this.idle) void this.end(this.take(idle));
    await Promise.all(
      [...this.sockets].map((socket) => new Promise((closed) => socket.once('close', closed).destroy())),
    );
    await within(ENDING_MS, Promise.all(this.endings), () => undefined);
  }

  private grant(worker: Socket, request: PoolRequest): PooledBrowser | undefined {
    if (!('claim' in request)) {
      const browser = new PooledBrowser(request);
      void browser.giveTo(worker);
      return browser;
    }
    const { key, parallelIndex } = request.claim;
    const found = [...this.idle].find((idle) => idle.key === key && idle.browser.isAlive);
    if (found) {
      void found.browser.giveTo(worker, found.session);
      return this.take(found);
    }
    // This worker needs another browser than its predecessor, and perhaps that one's slot.
    const unwanted = [...this.idle].filter((idle) => idle.parallelIndex === parallelIndex);
    void Promise.all(unwanted.map((idle) => this.end(this.take(idle)))).then(() => send(worker, { grant: {} }));
    return undefined;
  }

  addIdle(browser: PooledBrowser, { key, parallelIndex }: PoolKey, session: Promise<SessionInfo>): void {
    const idle: IdleBrowser = {
      key,
      parallelIndex,
      session,
      browser,
      expiry: setTimeout(() => void this.end(this.take(idle)), UNCLAIMED_MS),
    };
    this.idle.add(idle);
  }

  private take(idle: IdleBrowser): PooledBrowser {
    this.idle.delete(idle);
    clearTimeout(idle.expiry);
    return idle.browser;
  }

  private end(browser?: PooledBrowser): Promise<unknown> {
    const ending = Promise.resolve(browser?.end()).finally(() => this.endings.delete(ending));
    this.endings.add(ending);
    return ending;
  }
}

/** Starts the keeper for the workers that this process will start. `stop` ends it, with all that it has. */
export async function startBrowserPool(): Promise<{ pool: BrowserPool; stop: () => Promise<void> }> {
  const token = randomBytes(32).toString('hex');
  const pool = new BrowserPool(token);
  const server = createServer({ allowHalfOpen: true }, (worker) => pool.serve(worker));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  process.env[POOL_VARIABLE] = `${process.pid} ${(server.address() as AddressInfo).port} ${token}`;
  const stop = (): Promise<void> => {
    delete process.env[POOL_VARIABLE];
    server.close();
    return pool.close();
  };
  return { pool, stop };
}
