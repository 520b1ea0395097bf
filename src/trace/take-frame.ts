import { within } from '../base/deadline';
import { log } from '../base/log';
import { ScreenshotLock } from '../core/capture/screenshot';
import type { CorePage } from '../core/page';
import { PageDocument } from '../core/engine/page-document';
import { withSecretsCovered } from './cover-secrets';

const FRAME_MS = 3000;
const JPEG_QUALITY = 70;

export interface Frame {
  image: Buffer;
  type: 'jpeg' | 'png';
}

async function takeScreenshot(page: CorePage): Promise<Frame | undefined> {
  const [top, { hasBidi }] = [PageDocument.top(page), page.browser];
  if (await top.hasDialog()) return undefined;
  const options = hasBidi ? { jpegQuality: JPEG_QUALITY, keepFocus: true } : {};
  const shoot = (): Promise<Buffer> => page.connection.screenshot(page.id, options);
  const { picture, isSafe } = await withSecretsCovered(top, shoot, page.part(ScreenshotLock));
  return isSafe ? { image: picture, type: hasBidi ? 'jpeg' : 'png' } : undefined;
}

/** A quick screenshot of the viewport, or undefined if the tab cannot give one now. It never disturbs the test. */
export function takeFrame(page: CorePage): Promise<Frame | undefined> {
  return within(FRAME_MS, takeScreenshot(page), () => undefined).catch(
    log.trace.dropped('a recording can do without one frame'),
  );
}
