/** Clears a browser's stored state without restarting it. In each method, `tab` is the tab that stays open. */
export interface Wipe {
  /** Set if a wipe clears every user context, and not just that of the tab. */
  readonly clearsAll?: boolean;
  /** Names what the browser was started with that a new user context would lack, such as its extensions. */
  readonly profileFeature?: string;
  /** Set if the default user context is unfit for tests even in a new browser, so that they start in another. */
  readonly avoidsProfile?: boolean;
  /** A browser-specific reason why a wipe would not be enough. Each call resets what it has tracked. */
  whyInsufficient?(): string | undefined;
  /** Clears what pages stored, once the tab is blank. Returns whether all of it went. `released` resolves once no key or button is held. */
  clear(tab: string, released: Promise<void>): Promise<boolean>;
  /**
   * Called before tests leave a user context. It stops what would keep running there, and clears the state that all
   * user contexts share. With `keepsOthers`, it clears nothing that another user context has stored.
   */
  abandon?(userContext: string, tab: string, keepsOthers: boolean): Promise<unknown>;
}
