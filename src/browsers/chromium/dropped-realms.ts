// DevTools numbers realms within each process. Once an `<iframe>` has a process of its own, Chromium's BiDi still applies
// the parent's numbers to it: when a realm ends there, the frame's realm of the same number is dropped, although it lives.
// Commands for the frame then hang or fail. We give the driver those realms again. Turning `Runtime` off and on would do
// that too, but would end the frame's pending scripts and its channels.
import { log } from '../../base/log';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { EventName } from '../../protocol/bidi/messages';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import type { Transport } from '../../protocol/transport';
import { BrowserSocket } from './browser-socket';
import { devtools } from './devtools';
import { injectMapperEvents } from './mapper';
import { TARGET_ATTACHED } from './targets';

interface Announcement {
  context: { uniqueId: string; auxData?: { frameId: string; isDefault: boolean } };
}

const ANNOUNCED = 'Runtime.executionContextCreated';

/** Whether the driver could not find a sandbox. It has then run nothing. */
const lacksSandbox = (error: unknown): boolean =>
  error instanceof ProtocolError && error.code === 'unknown error' && error.detail === 'Internal assertion failed.';

/** Lists the realms of a target, through a session of our own that leaves the driver's as it is. */
function listRealms(socket: BrowserSocket, target: string): Promise<Announcement[]> {
  return socket.withSession(target, async (sessionId) => {
    const found: Announcement[] = [];
    const note = (announcement: Announcement, from?: string): unknown => from === sessionId && found.push(announcement);
    socket.on(ANNOUNCED, note);
    await socket.send('Runtime.enable', {}, sessionId).finally(() => socket.off(ANNOUNCED, note));
    return found;
  });
}

export class DroppedRealms {
  static readonly events: EventName[] = ['script.realmCreated', 'script.realmDestroyed'];
  private readonly withOwnProcess = new Set<string>();
  /** The frame of each of the page's own realms in those processes. */
  private readonly frames = new Map<string, string>();

  constructor(
    private readonly transport: Transport,
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
  ) {
    bidi.on(TARGET_ATTACHED, ({ params: { targetInfo } }) => {
      for (const frame of this.withOwnProcess) if (!tree.get(frame)) this.withOwnProcess.delete(frame);
      if (targetInfo.type === 'iframe') this.withOwnProcess.add(targetInfo.targetId);
    });
    bidi.on('script.realmCreated', (realm) => {
      if (realm.type === 'window' && !realm.sandbox && this.targetOf(realm.context))
        this.frames.set(realm.realm, realm.context);
    });
    bidi.on('script.realmDestroyed', ({ realm }) => {
      const frame = this.frames.get(realm);
      this.frames.delete(realm);
      if (frame) this.restoreIfAlive(frame, realm).catch(log.protocol.dropped('the realm has really ended'));
    });
  }

  /** Sends a command that runs in one of the frame's sandboxes. The driver's own sandbox is dropped without an event. */
  async sendWithRetry<T>(frame: string, send: () => Promise<T>): Promise<T> {
    try {
      return await send();
    } catch (error) {
      if (!lacksSandbox(error) || !this.targetOf(frame)) throw error;
      await this.restore(frame).catch(log.protocol.dropped('the command says what is wrong with the frame'));
      return send();
    }
  }

  /** The nearest frame, from this one upwards, that has a process of its own. */
  private targetOf(frame?: string): string | undefined {
    return !frame || this.withOwnProcess.has(frame) ? frame : this.targetOf(this.tree.get(frame)?.parent);
  }

  private async restoreIfAlive(frame: string, realm: string): Promise<void> {
    await devtools(this.bidi, 'Runtime.evaluate', { expression: '0', uniqueContextId: realm }, frame);
    await this.restore(frame, realm);
  }

  /** Announces the frame's sandboxes again, and the page's own realm if it is given. */
  private async restore(frame: string, own?: string): Promise<void> {
    const [socket, { session }] = await Promise.all([
      BrowserSocket.of(this.transport),
      this.bidi.send('goog:cdp.getSession', { context: frame }),
    ]);
    const realms = (await listRealms(socket, this.targetOf(frame) ?? frame)).filter(
      ({ context: { uniqueId, auxData } }) => auxData?.frameId === frame && (!auxData.isDefault || uniqueId === own),
    );
    await injectMapperEvents(
      socket,
      session,
      realms.map((announcement) => [ANNOUNCED, announcement]),
    );
  }
}
