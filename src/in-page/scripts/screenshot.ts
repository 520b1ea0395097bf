// Makes a page look the same from one screenshot to the next, and undoes it afterwards.
import { drawOnDocument } from '../layer';
import type { Rect } from '../protocol';

type Prepared = Window & { [key: symbol]: (() => void)[] | undefined };

/** Browsers hide text for this long while its font loads, and then use a fallback font. */
const FONT_MS = 3000;

export async function restyle({ css, stopAnimations }: { css: string; stopAnimations: boolean }): Promise<void> {
  const undo = ((window as unknown as Prepared)[Symbol.for('drivewright.screenshot')] ??= []);
  const roots: (Document | ShadowRoot)[] = [document];
  for (const root of roots)
    for (const { shadowRoot } of root.querySelectorAll('*')) if (shadowRoot) roots.push(shadowRoot);
  // A constructed sheet is the one kind of style that a strict CSP allows.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  for (const root of roots) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    undo.push(() => (root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet)));
    for (const animation of stopAnimations ? root.getAnimations() : []) {
      if (animation.playbackRate && Number.isFinite(animation.effect?.getComputedTiming().endTime)) animation.finish();
      else if (animation.playState === 'running') undo.push((animation.cancel(), () => animation.play()));
    }
  }
  // `fonts.ready` would wait for the whole document. Layout is what makes the page ask for its fonts.
  document.documentElement?.getBoundingClientRect();
  const loading: Promise<unknown>[] = [];
  document.fonts.forEach((font) => font.status === 'loading' && loading.push(font.loaded));
  if (loading.length)
    await Promise.race([Promise.allSettled(loading), new Promise((resolve) => setTimeout(resolve, FONT_MS))]);
}

/** Takes a PNG, and gives it `ratio` times smaller in another format. Both are in base64. `crop` is in CSS pixels. */
export async function convertPicture(
  png: string,
  { ratio, type, quality, crop }: { ratio: number; type: string; quality: number; crop?: Rect },
): Promise<string> {
  const file = new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]);
  const dots = (length: number): number => Math.round(length * devicePixelRatio);
  const picture = await (crop
    ? createImageBitmap(file, dots(crop.x), dots(crop.y), dots(crop.width), dots(crop.height))
    : createImageBitmap(file));
  const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas') as HTMLCanvasElement;
  canvas.width = Math.max(1, Math.round(picture.width / ratio));
  canvas.height = Math.max(1, Math.round(picture.height / ratio));
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
  const [head, data = ''] = canvas.toDataURL(`image/${type}`, quality / 100).split(',');
  if (!head?.includes(type)) throw new Error(`this browser cannot make this picture as ${type}`);
  return data;
}

export function addMaskBoxes({ boxes, color }: { boxes: Rect[]; color: string }): void {
  const masks = drawOnDocument('drivewright-mask', boxes, { background: color });
  (window as unknown as Prepared)[Symbol.for('drivewright.screenshot')]?.push(() => masks.remove());
}

export function restorePage(): void {
  const key = Symbol.for('drivewright.screenshot');
  for (const undo of (window as unknown as Prepared)[key] ?? []) undo();
  delete (window as unknown as Prepared)[key];
}
