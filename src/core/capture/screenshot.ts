import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { unlessAborted } from '../../base/deadline';
import { requireOneOf } from '../../base/options';
import { Queue } from '../../base/queue';
import { DrivewrightError, UnsupportedError } from '../../errors';
import type { Rect, Step } from '../../in-page/protocol';
import { readPixelRatio } from '../../in-page/scripts/document';
import { convertPicture } from '../../in-page/scripts/screenshot';
import type { Call } from '../calls/call';
import type { WaitOptions } from '../calls/run-call';
import { evaluate } from '../engine/evaluate';
import { operate, readOne } from '../engine/operate';
import { NotYet, retry } from '../calls/retry';
import { boundingBox } from '../actions/bounding-box';
import { addMasks, whilePrepared, type AppearanceOptions } from './prepare-screenshot';
import { areaOf, intersect, type Area } from './screenshot-area';

export interface CaptureOptions extends WaitOptions, AppearanceOptions {
  /** `css` gives one pixel for each CSS pixel, whatever the `deviceScaleFactor`. */
  scale?: 'css' | 'device';
  /** Leaves the picture transparent where the page has no background. Not for JPEG, and only in Chrome and Edge. */
  omitBackground?: boolean;
  /** Also save it here. The extension chooses the type. */
  path?: string;
  type?: 'png' | 'jpeg' | 'webp';
  /** From 0 to 100, for JPEG and WebP. */
  quality?: number;
}

export interface PageCaptureOptions extends CaptureOptions {
  fullPage?: boolean;
  /** A part of the viewport or, with `fullPage`, of the document. */
  clip?: Rect;
}

export const APPEARANCE_OPTIONS = ['animations', 'caret', 'mask', 'maskColor', 'omitBackground', 'scale'];
export const SCREENSHOT_OPTIONS = [...APPEARANCE_OPTIONS, 'path', 'type', 'quality', 'style'];

/** Each screenshot restyles the page, so only one runs at a time. */
export class ScreenshotLock extends Queue {}

export function pageScreenshot(call: Call, options: PageCaptureOptions): Promise<Buffer> {
  return capture(call, options, async () => {
    const { fullPage, clip } = options;
    if (!fullPage && !clip) return {};
    const layout = await readOne(call, [], 'layout');
    const whole = fullPage ? layout.document : layout.viewport;
    return areaOf(clip ? intersect({ ...clip, x: clip.x + whole.x, y: clip.y + whole.y }, whole) : whole, layout);
  });
}

export function elementScreenshot(call: Call, steps: Step[], options: CaptureOptions): Promise<Buffer> {
  return capture(call, options, async () => {
    await operate(call, steps, 'reveal', { visible: true });
    const [box, layout] = await Promise.all([boundingBox(call, steps), readOne(call, [], 'layout')]);
    if (!box) return new NotYet('not visible');
    const { viewport, document } = layout;
    return areaOf(intersect({ ...box, x: box.x + viewport.x, y: box.y + viewport.y }, document), layout);
  });
}

const CHOICES = {
  animations: ['disabled', 'allow'],
  caret: ['hide', 'initial'],
  scale: ['css', 'device'],
  type: ['png', 'jpeg', 'webp'],
};

function formatOf(options: CaptureOptions): { type: string; quality: number } {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value !== undefined) requireOneOf(name, value, choices);
  }
  const { path = '', type = /\.jpe?g$/i.test(path) ? 'jpeg' : /\.webp$/i.test(path) ? 'webp' : 'png' } = options;
  if (options.quality !== undefined && type === 'png')
    throw new DrivewrightError('`quality` applies only to JPEG and WebP');
  const { quality = type === 'jpeg' ? 80 : 100 } = options;
  if (!(quality >= 0 && quality <= 100))
    throw new DrivewrightError(`\`quality\` is ${quality}, but must be from 0 to 100`);
  return { type, quality };
}

async function capture(call: Call, options: CaptureOptions, area: () => Promise<Area | NotYet>): Promise<Buffer> {
  const { page } = call;
  const { path } = options;
  const { type, quality } = formatOf(options);
  const omitBackground = options.omitBackground && type !== 'jpeg';
  if (omitBackground && !page.connection.traits.omitsBackground)
    throw new UnsupportedError(`\`omitBackground\` in ${page.browser.session.label}`, 'Use Chrome or Edge.');
  await page.activate();
  const ratio = options.scale === 'css' ? await evaluate<number>(call, { fn: readPixelRatio, repeatable: true }) : 1;
  const takeScreenshot = (): Promise<Buffer | NotYet> =>
    whilePrepared(call, options, async () => {
      const wanted = await area();
      if (wanted instanceof NotYet) return wanted;
      const { crop, ...part } = wanted;
      const isConverted = ratio !== 1 || type === 'webp' || !!crop;
      const jpegQuality = type === 'jpeg' && !isConverted ? quality : undefined;
      await addMasks(call, options);
      const shot = await page.connection.screenshot(page.id, { ...part, jpegQuality, omitBackground });
      if (!isConverted) return shot;
      const args = [shot.toString('base64'), { ratio, type, quality, crop }];
      return Buffer.from(await page.mainFrame.realm('engine').run(convertPicture, { args }), 'base64');
    });
  const picture = await call.page
    .part(ScreenshotLock)
    .run(() => unlessAborted(call.signal, retry(call, takeScreenshot)));
  if (path) {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, picture);
  }
  return picture;
}
