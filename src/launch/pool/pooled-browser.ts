// One driver process or Grid session in the pool, and the worker that is using it.
import type { Socket } from 'node:net';
import { log } from '../../base/log';
import { chooseBrowser } from '../../browsers/choose';
import { ProtocolError } from '../../protocol/classify-error';
import { startDriver, type DriverProcess } from '../driver-process';
import { requestSlot, type Slot } from '../grid/request-slot';
import { send, type FromPool, type Grant, type SessionInfo, type PoolRequest } from './messages';

export class PooledBrowser {
  private worker?: Socket;
  private readonly grant: Promise<Grant>;
  readonly driver?: Promise<DriverProcess>;
  private readonly slot?: Slot;
  private exit?: string;

  constructor(request: Exclude<PoolRequest, { claim: unknown }>) {
    if ('slot' in request) {
      this.slot = requestSlot(request.slot.gridUrl, request.slot.requested);
      this.grant = this.slot.granted.then((granted) => ({ granted }));
      return;
    }
    const { binaries, settings, env } = request.driver;
    this.driver = startDriver(chooseBrowser(settings), binaries, settings, env, (output) =>
      this.notifyWorker({ output }),
    );
    this.grant = this.driver.then(({ url, pid, folder, exited }) => {
      void exited.then((how) => this.notifyWorker({ exited: (this.exit = how) }));
      return { driver: { url, pid, folder } };
    });
  }

  get isAlive(): boolean {
    return this.exit === undefined;
  }

  async giveTo(worker: Socket, session?: Promise<SessionInfo>): Promise<void> {
    this.worker = worker;
    try {
      this.notifyWorker({ grant: { ...(await this.grant), session: await session } });
    } catch (error) {
      this.notifyWorker({
        error: { message: (error as Error).message, code: error instanceof ProtocolError ? error.code : undefined },
      });
    }
  }

  async end(): Promise<void> {
    const driver = await this.driver?.catch(log.launch.dropped('a driver that did not start needs no ending'));
    await (driver?.end() ?? this.slot?.releaseSlot());
  }

  private notifyWorker(message: FromPool): void {
    if (this.worker) send(this.worker, message);
  }
}
