// Implements `context.close()`, and fires the `close` event however the context ends.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { PageClosedError } from '../../errors';
import type { CoreContext } from '../context';

/** A page that spins may not let its tab close. */
const CLOSING_MS = 5000;

export class ContextClosing {
  readonly listeners = new Set<() => void>();
  /** Removes the context and its data from the browser. Unset for the test's own, which is reset after the test. */
  remove?: () => Promise<unknown>;
  private closing?: Promise<void>;
  private isAnnounced = false;

  constructor(private readonly context: CoreContext) {
    context.scope.add(() => this.announce());
  }

  get hasBegun(): boolean {
    return !!this.closing || this.context.scope.isClosed;
  }

  close(reason = 'its context has been closed'): Promise<void> {
    // Closing a page may ask to close its context, so the work begins only once `closing` is set.
    return (this.closing ??= Promise.resolve().then(() => this.run(reason)));
  }

  /** Lets the test's own context open a page again after `close()`. */
  reopen(): void {
    if (!this.remove) [this.closing, this.isAnnounced] = [undefined, false];
  }

  private async run(reason: string): Promise<void> {
    const { context } = this;
    const closePages = async (): Promise<void> => {
      for (const page of context.pages) await context.closePage(page, reason);
    };
    try {
      await context.finishWork();
      if (!this.remove) return await closePages();
      await Promise.all(context.pages.map((page) => context.prepareToClose(page)));
      await within(CLOSING_MS, closePages(), () => undefined).catch(log.api.dropped('its tabs go with the context'));
    } finally {
      if (this.remove) await context.scope.close(new PageClosedError(reason)).then(this.remove);
      if (!context.pages.length || context.scope.isClosed) await Promise.all(context.finishing);
      this.announce();
    }
  }

  private announce(): void {
    if (this.isAnnounced) return;
    this.isAnnounced = true;
    for (const listener of [...this.listeners]) listener();
  }
}
