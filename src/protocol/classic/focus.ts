// A classic session has one current window and frame. This switches them for our commands, and back for the user's.
import { log } from '../../base/log';
import { Queue } from '../../base/queue';
import type { RawCommand } from '../connection';
import type { HttpReply } from '../http-client';
import { ELEMENT_KEY, type FrameRef } from '../script';
import type { Transport } from '../transport';

interface Place {
  tab: string;
  /** Frame ids as the Switch To Frame command takes them. */
  frames: unknown[];
}

export class ClassicFocus {
  private readonly queue = new Queue();
  private actual?: string;
  private actualTab?: string;
  private users: Place = { tab: '', frames: [] };

  constructor(private readonly transport: Transport) {}

  /** Runs `job` with the session pointing at `frame`, with no other command in between. */
  at<T>(frame: Pick<FrameRef, 'tab' | 'path'>, job: () => Promise<T>): Promise<T> {
    return this.queue.run(async () => {
      await this.moveTo({ tab: frame.tab, frames: frame.path.map((id) => ({ [ELEMENT_KEY]: id })) });
      return job();
    });
  }

  /** Runs `job` in any frame of `tab`. A tab with a dialog open refuses to switch frames. */
  inTab<T>(tab: string, job: () => Promise<T>): Promise<T> {
    return this.queue.run(async () => {
      if (this.actualTab !== tab) await this.moveTo({ tab, frames: [] });
      return job();
    });
  }

  forUser({ method, path, data }: RawCommand): Promise<HttpReply> {
    return this.queue.run(async () => {
      const switchesWindow = method === 'POST' && path === '/window';
      if (!switchesWindow && path !== '/window/handles' && !path.startsWith('/alert')) await this.returnToUser();
      const reply = await this.transport.request(method, path, data);
      const next = method === 'POST' && reply.status < 400 ? placeAfter(this.users, path, data) : undefined;
      if (next) this.settle((this.users = next));
      return reply;
    });
  }

  /** Makes the top of `tab` the place where the user's next command runs. */
  reset(tab: string): void {
    this.users = { tab, frames: [] };
  }

  private async returnToUser(): Promise<void> {
    // If the user's frame has gone, their command runs at the top of the tab; if the tab has, it must not run elsewhere.
    await this.moveTo(this.users).catch((error: unknown) => {
      log.protocol.dropped("the driver's frame has gone")(error);
      return this.moveTo((this.users = { tab: this.users.tab, frames: [] }));
    });
  }

  private async moveTo(place: Place): Promise<void> {
    if (this.actual === JSON.stringify(place)) return;
    this.actual = undefined;
    if (this.actualTab === place.tab) await this.transport.send('POST', '/frame', { id: null });
    else await this.transport.send('POST', '/window', { handle: place.tab });
    this.actualTab = place.tab;
    for (const id of place.frames) await this.transport.send('POST', '/frame', { id });
    this.settle(place);
  }

  private settle(place: Place): void {
    this.actual = JSON.stringify(place);
    this.actualTab = place.tab;
  }
}

function placeAfter({ tab, frames }: Place, path: string, data: RawCommand['data']): Place | undefined {
  if (path === '/window') return { tab: String(data?.handle), frames: [] };
  if (path === '/frame') return { tab, frames: data?.id === null ? [] : [...frames, data?.id] };
  if (path === '/frame/parent') return { tab, frames: frames.slice(0, -1) };
  return ['/url', '/refresh', '/back', '/forward'].includes(path) ? { tab, frames: [] } : undefined;
}
