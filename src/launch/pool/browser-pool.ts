// The browser pool lives in the runner and owns the run's drivers and Grid sessions, so a browser can outlive its
// worker. A worker leases each through one connection. When that closes, the browser ends unless it was handed back.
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

/** An idle browser is ended after this long, since it uses memory or a Grid slot that another worker may need. */
const UNCLAIMED_MS = 15_000;
const ENDING_MS = 5000;

interface IdleBrowser extends PoolKey {
  browser: PooledBrowser;
  session: Promise<SessionInfo>;
  expiry: NodeJS.Timeout;
}

/** Tokens are compared by their digests, so that the time of the comparison reveals nothing about them. */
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
    // This worker needs other settings than the one it replaces. End that one's browser first, to free its Grid slot.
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

/** Starts the pool for the workers that this process will start. `stop` ends it and all of its browsers. */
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
