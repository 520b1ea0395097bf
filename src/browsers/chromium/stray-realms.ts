// Chromium's BiDi may keep the realm of a frame that went while it was committing. From then on it refuses commands for
// living frames, by naming the dead one. No command clears that realm, but a frame that comes and goes again does.
import { log } from '../../base/log';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import type { Transport } from '../../protocol/transport';
import { BrowserSocket } from './browser-socket';
import { tellMapper } from './mapper';

/** A realm that is only late in going has gone by then. */
const PATIENCE_MS = 2000;

export class StrayRealms {
  private readonly strays = new Map<string, { since: number; clearing: Promise<void> }>();

  constructor(
    private readonly transport: Transport,
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
  ) {}

  /** A command that is refused in this way has not run, so it is sent again. */
  async despite<T>(context: string, send: () => Promise<T>): Promise<T> {
    try {
      return await send();
    } catch (error) {
      const dead = error instanceof ProtocolError && /^Context (\w+) not found/.exec(error.detail)?.[1];
      const tab = this.tree.get(context)?.tab;
      if (!dead || dead === context || !tab) throw error;
      const stray = this.strays.get(dead) ?? { since: performance.now(), clearing: this.clear(dead, tab) };
      this.strays.set(dead, stray);
      await stray.clearing;
      if (performance.now() - stray.since < PATIENCE_MS) return this.despite(context, send);
      throw this.transport.lose('its driver refuses every script since the page left while an <iframe> was arriving');
    }
  }

  private async clear(frameId: string, tab: string): Promise<void> {
    try {
      const [socket, { session }] = await Promise.all([
        BrowserSocket.of(this.transport),
        this.bidi.send('goog:cdp.getSession', { context: tab }),
      ]);
      this.tree.ignore(frameId);
      await tellMapper(socket, session, [
        ['Page.frameAttached', { frameId, parentFrameId: tab }],
        ['Page.frameDetached', { frameId, reason: 'remove' }],
      ]);
    } catch (error) {
      log.protocol.dropped('the session ends if the realm stays')(error);
    }
    Object.assign(this.strays.get(frameId) ?? {}, { since: performance.now() });
  }
}
