// The viewport of a page that overflows to the left, as a right-to-left page does. DevTools counts a clip from the far
// edge of that overflow. BiDi's command counts from the scroll origin, and so shows that far edge, not the viewport.
import type { Bidi } from '../../protocol/bidi/socket';
import type { ScreenshotParams } from '../../protocol/connection';
import { devtools } from './devtools';

interface LayoutMetrics {
  /** Counted from the document's edge. */
  cssLayoutViewport: { pageX: number; pageY: number };
  /** Counted from the scroll origin. Its offset is from the layout viewport. */
  cssVisualViewport: Record<'pageX' | 'pageY' | 'offsetX' | 'offsetY' | 'clientWidth' | 'clientHeight', number>;
}

/** Resolves to undefined for a clip, or for a page without such overflow, where BiDi's command is correct. */
export async function captureShiftedViewport(
  bidi: Bidi,
  tab: string,
  { clip, jpegQuality }: ScreenshotParams,
): Promise<Buffer | undefined> {
  if (clip) return undefined;
  const metrics = await devtools<LayoutMetrics>(bidi, 'Page.getLayoutMetrics', {}, tab);
  const { cssLayoutViewport: layout, cssVisualViewport: visual } = metrics;
  const [x, y] = [layout.pageX + visual.offsetX, layout.pageY + visual.offsetY];
  if (x - visual.pageX < 1 && y - visual.pageY < 1) return undefined;
  const params = {
    clip: { x, y, width: visual.clientWidth, height: visual.clientHeight, scale: 1 },
    ...(jpegQuality !== undefined && { format: 'jpeg', quality: jpegQuality }),
  };
  return Buffer.from((await devtools<{ data: string }>(bidi, 'Page.captureScreenshot', params, tab)).data, 'base64');
}
