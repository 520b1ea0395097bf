// The test's context starts with the browser's main tab, whereas Playwright's starts with no page. Code that sets pages
// up must see that tab exactly once: either in `context.pages()` or in the `page` event.
import type { CoreContext } from '../context';
import type { CorePage } from '../page';

export class FirstPage {
  /** The first page, until the test has seen it. */
  private unseen?: CorePage;
  private isShown = false;

  constructor(private readonly context: CoreContext) {}

  /** Hides the page, unless the test already has it because the `page` fixture was set up before `context`. */
  hide(page: CorePage): void {
    if (!this.isShown) this.unseen = page;
  }

  /** Under `drivewright test`, the first page stays hidden: a Playwright suite expects none until it opens one. */
  listPages(): CorePage[] {
    if (!this.context.browser.worker.isStandIn) this.unseen = undefined;
    return this.context.pages.filter((page) => page !== this.unseen);
  }

  /** Reveals the first page, and fires the `page` event as if it had just opened. */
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
