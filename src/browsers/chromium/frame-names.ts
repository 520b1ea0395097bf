// Takes frames' names from DevTools' `Page.frameNavigated` event, which saves a command for each frame.
import { EventEmitter, once } from 'node:events';
import { within } from '../../base/deadline';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { EventName } from '../../protocol/bidi/messages';
import type { Bidi } from '../../protocol/bidi/socket';

declare module '../../protocol/bidi/messages' {
  interface BidiEvents {
    'goog:cdp.Page.frameNavigated': { params: { frame: { id: string; name?: string; url: string } } };
  }
}

/** How long to wait for the name, which normally comes right after BiDi's event for the commit. */
const NEXT_MESSAGE_MS = 100;

export class FrameNames {
  static readonly events: EventName[] = ['goog:cdp.Page.frameNavigated'];
  private readonly named = new EventEmitter();

  constructor(
    bidi: Bidi,
    private readonly tree: FrameTree,
  ) {
    bidi.on('goog:cdp.Page.frameNavigated', ({ params: { frame } }) => {
      tree.rename(frame.id, frame.name ?? '');
      this.named.emit(frame.id);
      tree.loadedBlank(frame.id, frame.url);
    });
  }

  learn(frame: string): Promise<unknown> | undefined {
    const { url, name } = this.tree.get(frame) ?? {};
    if (url === undefined || name !== undefined) return undefined;
    return within(NEXT_MESSAGE_MS, once(this.named, frame), () => this.named.removeAllListeners(frame));
  }
}
