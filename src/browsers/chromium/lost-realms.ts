// Chromium's BiDi forgets a frame's realm when its first navigation starts, and waits for a new one. A same-origin
// popup or frame keeps its realm, so every script and input for it would hang. We have the realm announced again.
import type { EventEmitter } from 'node:events';
import { log } from '../../base/log';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { EventName } from '../../protocol/bidi/messages';
import type { Bidi } from '../../protocol/bidi/socket';
import type { ConnectionEvents } from '../../protocol/connection';

interface Frame {
  realm?: string;
  navigated?: boolean;
  /** The realm that was there when the first navigation started. */
  forgotten?: string;
  /** How many commands are waiting for the frame. */
  wanted: number;
}

export class LostRealms {
  static readonly events: EventName[] = ['script.realmCreated', 'script.realmDestroyed'];
  private readonly frames = new Map<string, Frame>();

  constructor(
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
    events: EventEmitter<ConnectionEvents>,
  ) {
    bidi.on('browsingContext.contextDestroyed', ({ context }) => this.frames.delete(context));
    bidi.on('script.realmCreated', (realm) => {
      if (realm.type === 'window' && !realm.sandbox)
        Object.assign(this.frame(realm.context), { realm: realm.realm, forgotten: undefined });
    });
    bidi.on('script.realmDestroyed', ({ realm }) => {
      for (const frame of this.frames.values()) if (frame.realm === realm) frame.realm = frame.forgotten = undefined;
    });
    bidi.on('browsingContext.navigationStarted', ({ context, url }) => {
      const frame = this.frame(context);
      if (!frame.navigated && !url.startsWith('about:blank'))
        Object.assign(frame, { navigated: true, forgotten: frame.realm });
    });
    events.on('navigation', (context) => this.repair(context));
  }

  /** The page's own realm in this frame. */
  realmOf(context: string): string | undefined {
    return this.frames.get(context)?.realm;
  }

  /** Repairs the frame's realm if necessary, so that `command` gets a reply. */
  watch<T>(context: string, command: Promise<T>): Promise<T> {
    const frame = this.frames.get(context) ?? { wanted: 0 };
    frame.wanted++;
    this.repair(context);
    return command.finally(() => frame.wanted--);
  }

  private frame(context: string): Frame {
    if (!this.frames.has(context)) this.frames.set(context, { wanted: 0 });
    return this.frames.get(context) as Frame;
  }

  /**
   * Makes the browser announce its realms again. That aborts the parent's pending scripts, so an `<iframe>` is repaired
   * only once a command needs it.
   */
  private repair(context: string): void {
    const frame = this.frames.get(context);
    if (!frame?.forgotten || this.tree.navigating.has(context) || !(frame.wanted || this.tree.isTab(context))) return;
    frame.forgotten = undefined;
    void this.announceRealms(context);
  }

  private async announceRealms(context: string): Promise<void> {
    try {
      const { session } = await this.bidi.send('goog:cdp.getSession', { context });
      await Promise.all(
        ['Runtime.disable', 'Runtime.enable'].map((method) =>
          this.bidi.send('goog:cdp.sendCommand', { method, session }),
        ),
      );
    } catch (error) {
      log.protocol.dropped('a frame that has gone has taken its waiting commands along')(error);
    }
  }
}
