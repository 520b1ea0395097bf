import type { CaptureOptions, PageCaptureOptions } from '../core/capture/screenshot';
import type { CoreLocator } from '../core/locators/locator';
import { requireLocator } from './core-of';
import type { Locator } from './public-types';

interface Masked {
  /** Elements to cover with a box of `maskColor`. */
  mask?: Locator[];
}

export type ScreenshotOptions = Omit<CaptureOptions, 'mask'> & Masked;
export type PageScreenshotOptions = Omit<PageCaptureOptions, 'mask'> & Masked;

export function withCoreMask<T extends Masked>(options: T): Omit<T, 'mask'> & { mask?: CoreLocator[] } {
  return { ...options, mask: options.mask?.map(requireLocator) };
}
