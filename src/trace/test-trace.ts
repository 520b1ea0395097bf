// The `trace` option for one test: records every context that the test uses, and adds that to the runner's trace.
import type { TestInfo } from '@playwright/test';
import { relative } from 'node:path';
import { log } from '../base/log';
import { notice } from '../base/notice';
import type { CoreContext } from '../core/context';
import type { Instrument } from '../core/calls/instruments';
import { ContextRecorder } from './context-recorder';
import { addToRunnerTrace, writeLiveTrace } from './format/files';
import { UnknownFormat, writesKnownFormat } from './format/runner-steps';
import { Recording } from './recording';
import { stepPictures } from './step-pictures';
import { registerPasswords } from './typed-passwords';

export interface TraceParts {
  snapshots?: boolean | { dom?: boolean };
  screenshots?: boolean;
  /** Set by UI mode. */
  live?: boolean;
  /** The name of `live` up to Playwright 1.58. */
  _live?: boolean;
}

const LIVE_MS = 500;
/** The pause after a write is this many times its duration, since a long trace is slow to write. */
const LIVE_REST_FACTOR = 5;

export const wantsDom = (snapshots: TraceParts['snapshots']): boolean =>
  typeof snapshots === 'object' ? !!snapshots.dom : !!snapshots;

function explain(error: unknown): void {
  log.trace.dropped('tracing never fails a test')(error);
  const reason =
    error instanceof UnknownFormat
      ? `this Playwright writes them in a format that Drivewright does not know (${error.message}). Update Drivewright, or use Playwright 1.51 to 1.66.`
      : `they could not be added: ${(error as Error).message}`;
  notice(`Traces have their steps, but no snapshots, filmstrip, console or network, since ${reason}`, 'plain trace');
}

export class TestTrace {
  private readonly recording: Recording;
  private readonly recorders = new Set<ContextRecorder>();
  private readonly pictures?: Instrument;
  private stopPictures?: () => void;
  private liveTimer?: NodeJS.Timeout;

  constructor(
    readonly testInfo: TestInfo,
    { snapshots = true, screenshots = true, live, _live }: TraceParts,
  ) {
    const { project, file, line, titlePath } = testInfo;
    const title = [`${relative(project.testDir, file)}:${line}`, ...titlePath.slice(1)].join(' › ');
    this.recording = new Recording({ title, snapshots: wantsDom(snapshots), screenshots });
    if (screenshots && !writesKnownFormat(testInfo.config.version)) this.pictures = stepPictures(testInfo);
    this.awaitRunnerTrace();
    if (live ?? _live) this.writeLive(LIVE_MS);
  }

  watch(context: CoreContext): void {
    if (this.pictures) this.stopPictures = context.browser.worker.instruments.add('insideStep', this.pictures);
    const recorder = context.part(ContextRecorder);
    recorder.add(this.recording);
    this.recorders.add(recorder);
  }

  /** Waits for pending snapshots and bodies. Call it for a trace that will be kept, while its pages are open. */
  async settle(): Promise<void> {
    await Promise.all([...this.recorders].map((recorder) => recorder.settle()));
  }

  /** Stops recording. A later hook, such as `afterAll`, may call `watch` again. */
  stopWatching(): void {
    for (const recorder of this.recorders) recorder.remove(this.recording);
    this.recorders.clear();
    this.stopPictures?.();
  }

  end(): void {
    this.stopWatching();
    clearTimeout(this.liveTimer);
  }

  /**
   * The runner zips its trace after the last hook and fixture, if the mode says to keep it, and then attaches it. That is
   * the one moment at which the file is there and no reporter has yet read it.
   */
  private awaitRunnerTrace(): void {
    const { attachments, outputDir } = this.testInfo;
    const push = attachments.push.bind(attachments);
    const value = (...added: TestInfo['attachments']): number => {
      const path = added.find(
        ({ name, path }) => name === 'trace' && path && relative(outputDir, path) === 'trace.zip',
      )?.path;
      if (path) this.addTo(path);
      return push(...added);
    };
    Object.defineProperty(attachments, 'push', { value, writable: true, configurable: true });
  }

  private addTo(path: string): void {
    this.end();
    try {
      registerPasswords();
      addToRunnerTrace(path, this.recording);
    } catch (error) {
      explain(error);
    }
  }

  private writeLive(ms: number): void {
    this.liveTimer = setTimeout(() => {
      const began = performance.now();
      try {
        registerPasswords();
        writeLiveTrace(this.testInfo, this.recording);
        this.writeLive(Math.max(LIVE_MS, LIVE_REST_FACTOR * (performance.now() - began)));
      } catch (error) {
        explain(error);
      }
    }, ms).unref();
  }
}
