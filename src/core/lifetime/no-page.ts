import type { CoreContext } from '../context';
import { CorePage } from '../page';

/** Each call has a page. This one has no tab, and serves a context that has none either. */
export class NoPage {
  readonly page: CorePage;

  constructor(context: CoreContext) {
    this.page = new CorePage(context, '');
  }
}
