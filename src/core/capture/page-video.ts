import type { CorePage } from '../page';

export interface Recording {
  path: string;
  /** Resolves once the page has closed and the file is whole. */
  saved: Promise<void>;
}

/** The recording of each page whose context has `recordVideo`. */
export const recordings = new WeakMap<CorePage, Recording>();
