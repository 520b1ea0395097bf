import { watchSockets } from '../../in-page/scripts/sockets';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';
import { PageEvent } from '../events/page-event';
import { openSocketChannel, payloadOf, type Payload, type SocketCommand } from './socket-channel';

export class CoreSocket {
  readonly framesent = new PageEvent<{ payload: Payload }>();
  readonly framereceived = new PageEvent<{ payload: Payload }>();
  readonly socketerror = new PageEvent<string>();
  readonly close = new PageEvent();
  isClosed = false;

  constructor(
    readonly page: CorePage,
    readonly url: string,
  ) {}

  receive(message: SocketCommand): void {
    const { page } = this;
    if (this.isClosed) return;
    if (message.type === 'sent') this.framesent.emit(page, { payload: payloadOf(message) });
    if (message.type === 'received') this.framereceived.emit(page, { payload: payloadOf(message) });
    if (message.type === 'error') this.socketerror.emit(page, `The connection to ${this.url} failed`);
    this.isClosed = message.type === 'closed';
    if (this.isClosed) this.close.emit(page);
  }
}

export class Sockets {
  readonly opened = new PageEvent<CoreSocket>();
  readonly subscribed: Promise<unknown>;

  constructor(context: CoreContext) {
    this.subscribed = openSocketChannel(context, watchSockets, ({ page, url }) => {
      const socket = new CoreSocket(page, url);
      this.opened.emit(page, socket);
      return (message) => socket.receive(message);
    });
  }
}
