// Chromium's BiDi may keep the realm of a frame that was removed while it was committing. It then refuses commands for
// other frames, with an error that names the dead one. No command clears that realm, so we inject events that attach
// and detach the frame again.
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import type { Transport } from '../../protocol/transport';
import { BrowserSocket } from './browser-socket';
import { injectMapperEvents } from './mapper';

/** Retry, since the dead frame may get another realm after one is cleared. Without DevTools, it may go by itself. */
const TRIES = 20;
const PAUSE_MS = 100;

export class StrayRealms {
  private clearing?: Promise<unknown>;

  constructor(
    private readonly transport: Transport,
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
  ) {}

  /** Sends a command. If it is refused because of a dead frame, it has not run: clear the realm and send it again. */
  async sendWithRetry<T>(context: string, send: () => Promise<T>, tries = 0): Promise<T> {
    try {
      return await send();
    } catch (error) {
      const dead = error instanceof ProtocolError && /^Context (\w+) not found/.exec(error.detail)?.[1];
      const tab = this.tree.get(context)?.tab;
      if (!dead || dead === context || !tab) throw error;
      if (tries === TRIES)
        throw this.transport.lose('its driver refuses every script since the page left while an <iframe> was arriving');
      if (tries) await delay(PAUSE_MS);
      await (this.clearing ??= this.clear(dead, tab).finally(() => (this.clearing = undefined)));
      return this.sendWithRetry(context, send, tries + 1);
    }
  }

  private async clear(frameId: string, tab: string): Promise<void> {
    try {
      const [socket, { session }] = await Promise.all([
        BrowserSocket.of(this.transport),
        this.bidi.send('goog:cdp.getSession', { context: tab }),
      ]);
      this.tree.ignore(frameId);
      await injectMapperEvents(socket, session, [
        ['Page.frameAttached', { frameId, parentFrameId: tab }],
        ['Page.frameSubtreeWillBeDetached', { frameId }],
      ]);
    } catch (error) {
      log.protocol.dropped('the session ends if the realm stays')(error);
    }
  }
}
