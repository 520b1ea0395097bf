// Pictures of a document that reaches left of or above its scroll origin, as a right-to-left page does.
import type { Box, ScreenshotParams } from './connection';

export interface OverflowScreenshotParams extends ScreenshotParams {
  /** Set with a clip of such a document: how far it reaches, and its viewport, counted from the scroll origin. */
  overflow?: { left: number; top: number; viewport: Box };
}

/** A browser's own way to take such a picture. It gives nothing where BiDi's command is right. */
export type OverflowCapture = (tab: string, options: OverflowScreenshotParams) => Promise<Buffer | undefined>;
