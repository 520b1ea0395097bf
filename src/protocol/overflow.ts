// Screenshots of a document that extends left of or above its scroll origin, as a right-to-left page does.
import type { Box, ScreenshotParams } from './connection';

export interface OverflowScreenshotParams extends ScreenshotParams {
  /** Set with `clip`: how far the document extends past its scroll origin, and the viewport measured from there. */
  overflow?: { left: number; top: number; viewport: Box };
}

/** A browser-specific way to take such a screenshot. Resolves to undefined where BiDi's command is correct. */
export type OverflowCapture = (tab: string, options: OverflowScreenshotParams) => Promise<Buffer | undefined>;
