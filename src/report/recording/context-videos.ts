// The `recordVideo` option: one file for each page of a context.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import type { CoreContext } from '../../core/context';
import type { CorePage } from '../../core/page';
import { recordings } from '../../core/capture/page-video';
import type { Size } from '../../protocol/connection';
import { warn } from '../../base/warn';
import { VideoRecorder } from './video-recorder';

export interface RecordVideo {
  dir?: string;
  size?: Size;
}

const FPS = 10;
const LONGEST_SIDE = 800;

/** As in Playwright, the viewport is scaled down to fit. The codec needs even sides. */
function fitted({ width, height }: Size): Size {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
  return { width: Math.floor(width * scale) & ~1, height: Math.floor(height * scale) & ~1 };
}

export function recordPages(context: CoreContext, { dir = tmpdir(), size }: RecordVideo): void {
  mkdirSync(dir, { recursive: true });
  const recorders = new Map<CorePage, VideoRecorder>();
  const record = (page: CorePage): void => {
    if (page.closed.aborted) return;
    const path = resolve(dir, `${randomUUID()}.webm`);
    const recorder = new VideoRecorder(context, () => page.id, FPS);
    recorders.set(page, recorder);
    const saved = once(page.closed, 'abort')
      .then<unknown>(() => recorders.delete(page) && recorder.stop())
      .then(() => recorder.save(path, size ?? fitted(context.options.viewport ?? { width: 800, height: 450 })))
      .finally(() => recorder.discard());
    recordings.set(page, { path, saved });
    context.finishing.push(saved.catch((error: Error) => warn(`There is no video: ${error.message}`)));
  };
  context.pages.forEach(record);
  context.pageOpened.on(undefined, (_nothing, page) => record(page));
  context.beforePageCloses.add((page) => {
    const recorder = recorders.get(page);
    recorders.delete(page);
    return recorder?.stop();
  });
}
