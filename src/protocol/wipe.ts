/** A browser's way to come clean without a restart. `tab` is the one that stays open. */
export interface Wipe {
  /** It clears every user context, and not just that of the tab. */
  readonly clearsAll?: boolean;
  /** Whether pages have done something, since this was last asked, that takes a new user context. */
  fallsShort?(): boolean;
  /** Takes the tab to a blank page, if the browser has a faster way than a navigation. Returns whether it did. */
  leave?(tab: string): Promise<boolean>;
  /** Clears what pages stored, once the tab is blank. Returns whether all of it went. `released` resolves once no key or button is held. */
  clear(tab: string, released: Promise<void>): Promise<boolean>;
}
