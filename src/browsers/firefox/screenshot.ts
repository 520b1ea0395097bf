// Pictures of a page that overflows to the left or the top, as a right-to-left page does. Firefox's BiDi takes the
// document to begin at its scroll origin, and cuts off whatever lies before that.
import { UnsupportedError } from '../../errors';
import { drawTab } from '../../in-page/scripts/firefox/tabs';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import type { Box } from '../../protocol/connection';
import type { OverflowScreenshotParams } from '../../protocol/overflow';
import type { Transport } from '../../protocol/transport';
import { overClassic } from './privileged';

const moved = (box: Box, x: number, y: number): Box => ({ ...box, x: box.x + x, y: box.y + y });

export async function captureOverflowingPage(
  bidi: Bidi,
  transport: Transport,
  tab: string,
  { clip, overflow, jpegQuality }: OverflowScreenshotParams,
): Promise<Buffer | undefined> {
  if (!clip || !overflow) return undefined;
  const format = jpegQuality === undefined ? { type: 'image/png' } : { type: 'image/jpeg', quality: jpegQuality / 100 };
  const shoot = async (origin: 'document' | 'viewport', box: Box): Promise<Buffer> => {
    const params = { context: tab, origin, clip: { type: 'box' as const, ...box }, format };
    return Buffer.from((await bidi.send('browsingContext.captureScreenshot', params)).data, 'base64');
  };
  const fromOrigin = moved(clip, -overflow.left, -overflow.top);
  if (fromOrigin.x >= 0 && fromOrigin.y >= 0) return shoot('document', fromOrigin);
  const { viewport } = overflow;
  const shown = moved(fromOrigin, -viewport.x, -viewport.y);
  const fits = shown.x + shown.width <= viewport.width && shown.y + shown.height <= viewport.height;
  if (shown.x >= 0 && shown.y >= 0 && fits) return shoot('viewport', shown);
  const data = await overClassic(transport)(drawTab, tab, fromOrigin, format).catch((error: unknown) => {
    if (!(error instanceof ProtocolError && error.code === 'unsupported operation')) throw error;
    throw new UnsupportedError(
      "A screenshot of a right-to-left page's overflow, in a Firefox without system access,",
      "Scroll to that part and take the viewport, or start the Grid's geckodriver with --allow-system-access.",
    );
  });
  return Buffer.from(data, 'base64');
}
