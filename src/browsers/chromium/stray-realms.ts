// Chromium's BiDi may keep the realm of a frame that went while it was committing. From then on it refuses commands for
// living frames, by naming the dead one. No command clears that realm, but a frame that comes and goes again does.
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import type { Transport } from '../../protocol/transport';
import { BrowserSocket } from './browser-socket';
import { injectMapperEvents } from './mapper';

/** The dead frame may get another realm after the first has been cleared. Without DevTools, one may yet go by itself. */
const TRIES = 20;
const PAUSE_MS = 100;

export class StrayRealms {
  private clearing?: Promise<unknown>;

  constructor(
    private readonly transport: Transport,
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
  ) {}

  /** A command that is refused in this way has not run, so it is sent again. */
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
