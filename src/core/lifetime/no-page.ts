import type { CoreContext } from '../context';
import { CorePage } from '../page';

/** A placeholder page without a tab. Every call needs a page, even in a context that has none. */
export class NoPage {
  readonly page: CorePage;

  constructor(context: CoreContext) {
    this.page = new CorePage(context, '');
  }
}
