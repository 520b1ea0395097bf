import type { PlaywrightWorkerOptions, TestInfo } from '@playwright/test';
import type { CoreContext } from '../../core/context';
import { DrivewrightError, UnsupportedError } from '../../errors';
import type { Size } from '../../protocol/connection';
import { attachText } from '../evidence/attach';
import { hasFailed } from '../evidence/test-evidence';
import { warn } from '../../base/warn';
import { whenToKeep, type Keep } from './recording-mode';
import { VideoRecorder } from './video-recorder';

const DEFAULT_SIZE = { width: 1280, height: 720 };
const DEFAULT_FPS = 10;

export class TestVideo {
  private readonly keep: Keep;
  private readonly fps: number;
  private size?: Size;
  private recorder?: VideoRecorder;

  constructor(
    private readonly testInfo: TestInfo,
    option: PlaywrightWorkerOptions['video'],
  ) {
    this.keep = whenToKeep('video', option, testInfo.retry);
    const { size, fps = DEFAULT_FPS, show } = typeof option === 'object' ? option : {};
    if (show) throw new UnsupportedError('`video.show`', 'A trace shows the target of each action.');
    if (!(fps > 0)) throw new DrivewrightError(`\`video.fps\` is ${fps}, but must be above 0.`);
    [this.size, this.fps] = [size, fps];
  }

  private get isWanted(): boolean {
    return this.keep === 'always' || hasFailed(this.testInfo);
  }

  start(context: CoreContext, currentTab: () => string): void {
    if (this.keep === 'never') return;
    this.size ??= context.options.viewport ?? undefined;
    this.recorder = new VideoRecorder(context, currentTab, this.fps);
  }

  async stop(): Promise<void> {
    if (this.isWanted) await this.recorder?.stop();
  }

  /** Attaches the video. If it cannot be made, the reason is attached, and the test does not fail. */
  async attach(): Promise<void> {
    const { recorder, testInfo } = this;
    try {
      if (!recorder || !this.isWanted) return;
      const earlier = testInfo.attachments.filter(({ name }) => name === 'video').length;
      const path = testInfo.outputPath(earlier ? `video-${earlier}.webm` : 'video.webm');
      await recorder.save(path, this.size ?? DEFAULT_SIZE);
      testInfo.attachments.push({ name: 'video', contentType: 'video/webm', path });
    } catch (error) {
      const message = `There is no video: ${(error as Error).message}`;
      attachText(testInfo, 'missing video', message);
      warn(message);
    } finally {
      recorder?.discard();
    }
  }
}
