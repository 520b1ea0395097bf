// A video made of screenshots, which is the one way that works headless, on a Grid and in every browser.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { makeTempFolder } from '../../base/folders';
import { log } from '../../base/log';
import { platform } from '../../base/platform';
import type { CoreContext } from '../../core/context';
import type { Size } from '../../protocol/connection';
import { takeFrame } from '../../trace/take-frame';
import { encodeVideo, type Still } from './encode-video';

const LAST_STILL_MS = 1000;

export class VideoRecorder {
  private readonly folder = makeTempFolder('drivewright-video-');
  private readonly stills: Still[] = [];
  private readonly stopping = new AbortController();
  private readonly recording: Promise<void>;
  private last?: { image: Buffer; time: number };

  constructor(
    private readonly context: CoreContext,
    private readonly currentTab: () => string,
    private readonly fps: number,
  ) {
    this.recording = this.record();
    this.recording.catch(log.api.dropped('saving the video reports it'));
  }

  /** Ends with a picture of the page as it is now. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.recording.then(() => this.addFrame()).catch(log.api.dropped('a video can do without its last frame'));
    const last = this.stills.at(-1);
    if (last && this.last) last.ms += Date.now() - this.last.time;
  }

  /** Encodes the video. That is put off until now, so that a video which is not kept is never encoded. */
  async save(path: string, size: Size): Promise<void> {
    await this.recording;
    await encodeVideo(this.folder, this.stills, { path, size, fps: this.fps });
  }

  discard(): void {
    this.stopping.abort();
    platform.removeFolder(this.folder);
  }

  private async record(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted && !this.context.closed.aborted) {
      const began = Date.now();
      await this.addFrame(signal);
      // Pause as long as the screenshot took, up to 500 ms, so that a slow browser still has time for the test.
      const spent = Date.now() - began;
      await delay(Math.max(1000 / this.fps - spent, Math.min(spent, 500)), undefined, { signal }).catch(
        log.api.dropped('stopping ends the pause'),
      );
    }
  }

  private async addFrame(unless?: AbortSignal): Promise<void> {
    const page = this.context.pageOfTab(this.currentTab());
    const frame = page && (await takeFrame(page));
    if (!frame || unless?.aborted || this.last?.image.equals(frame.image)) return;
    const previous = this.stills.at(-1);
    if (previous && this.last) previous.ms = Date.now() - this.last.time;
    this.last = { image: frame.image, time: Date.now() };
    const file = `${this.stills.length}.${frame.type}`;
    writeFileSync(join(this.folder, file), frame.image);
    this.stills.push({ file, ms: LAST_STILL_MS });
  }
}
