// The test's own context begins with the browser's main tab, where Playwright's begins with no page. Code that sets pages
// up has to learn of that one exactly once: from the list of pages, or from the `page` event.
import type { CoreContext } from '../context';
import type { CorePage } from '../page';

export class FirstPage {
  /** Set until the user has seen it. */
  private unseen?: CorePage;
  private isShown = false;

  constructor(private readonly context: CoreContext) {}

  /** The user may have it already, where `page` is set up before `context`. */
  hide(page: CorePage): void {
    if (!this.isShown) this.unseen = page;
  }

  /** A suite that was written for Playwright expects none until it opens one. */
  listPages(): CorePage[] {
    if (!this.context.browser.worker.isStandIn) this.unseen = undefined;
    return this.context.pages.filter((page) => page !== this.unseen);
  }

  /** Gives it to the user, as if it had just opened. */
  show(): CorePage | undefined {
    const page = this.unseen?.closed.aborted ? undefined : this.unseen;
    this.unseen = undefined;
    this.isShown = true;
    if (page) this.context.pageOpened.emit(page);
    return page;
  }

  async newPage(): Promise<CorePage> {
    return (this.context.browser.worker.isStandIn && this.show()) || this.context.newPage();
  }
}
