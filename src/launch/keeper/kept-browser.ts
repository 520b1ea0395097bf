// One driver process or Grid slot in the keeper, and the worker that has it at the moment.
import type { Socket } from 'node:net';
import { log } from '../../base/log';
import { chooseBrowser } from '../../browsers/choose';
import { ProtocolError } from '../../protocol/classify-error';
import { startDriver, type DriverProcess } from '../driver-process';
import { askForSlot, type Slot } from '../grid/ask-for-slot';
import { send, type FromKeeper, type Grant, type SessionFacts, type Wish } from './messages';

export class KeptBrowser {
  private holder?: Socket;
  private readonly grant: Promise<Grant>;
  readonly driver?: Promise<DriverProcess>;
  private readonly slot?: Slot;
  private exit?: string;

  constructor(wish: Exclude<Wish, { claim: unknown }>) {
    if ('slot' in wish) {
      this.slot = askForSlot(wish.slot.gridUrl, wish.slot.requested);
      this.grant = this.slot.granted.then((granted) => ({ granted }));
      return;
    }
    const { binaries, settings, env } = wish.driver;
    this.driver = startDriver(chooseBrowser(settings), binaries, settings, env, (output) => this.tell({ output }));
    this.grant = this.driver.then(({ url, pid, folder, browserPath, exited }) => {
      void exited.then((how) => this.tell({ exited: (this.exit = how) }));
      return { driver: { url, pid, folder, browserPath } };
    });
  }

  get isAlive(): boolean {
    return this.exit === undefined;
  }

  async giveTo(worker: Socket, session?: Promise<SessionFacts>): Promise<void> {
    this.holder = worker;
    try {
      this.tell({ grant: { ...(await this.grant), session: await session } });
    } catch (error) {
      this.tell({
        refusal: { message: (error as Error).message, code: error instanceof ProtocolError ? error.code : undefined },
      });
    }
  }

  async end(): Promise<void> {
    const driver = await this.driver?.catch(log.launch.dropped('a driver that did not start needs no ending'));
    await (driver?.end() ?? this.slot?.giveBack());
  }

  private tell(message: FromKeeper): void {
    if (this.holder) send(this.holder, message);
  }
}
