/** A browser's way to come clean without a restart. `tab` is the one that stays open. */
export interface Wipe {
  /** It clears every user context, and not just that of the tab. */
  readonly clearsAll?: boolean;
  /** What the browser was started with that a new user context would lack, if anything. */
  readonly profileFeature?: string;
  /** The default user context is not clean even in a new browser, so tests begin in another. */
  readonly startsUnclean?: boolean;
  /** Why a wipe would not be enough, beside what `beyondWipe` has reported. Asking starts the count anew. */
  whyInsufficient?(): string | undefined;
  /** Clears what pages stored, once the tab is blank. Returns whether all of it went. `released` resolves once no key or button is held. */
  clear(tab: string, released: Promise<void>): Promise<boolean>;
  /**
   * Before tests move out of a user context, stops what would go on running in it, and clears what all user contexts
   * share. With `keepsOthers`, it clears nothing that another user context has stored.
   */
  abandon?(userContext: string, tab: string, keepsOthers: boolean): Promise<unknown>;
}
