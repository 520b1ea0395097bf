// The service workers of a context. As in Playwright, only Chrome and Edge report them.
import type { CoreContext } from '../context';
import { NoPage } from '../lifetime/no-page';
import { PageEvent } from '../events/page-event';
import { CoreWorker } from './dedicated-workers';

export class ServiceWorkers {
  readonly began = new PageEvent<CoreWorker>();
  private readonly all = new Map<string, CoreWorker>();

  constructor(context: CoreContext) {
    const workers = context.connection.features?.workers;
    const following = workers?.followServiceWorkers?.(
      context.scope,
      context.userContext,
      (info) => {
        // A service worker outlives every page, so it belongs to the placeholder page.
        const { page } = context.part(NoPage);
        const worker = new CoreWorker(page.mainFrame, info, workers);
        this.all.set(info.id, worker);
        worker.scope.add(() => this.all.delete(info.id));
        this.began.emit(page, worker);
      },
      (id) => this.all.get(id)?.end(),
    );
    if (following) context.setUp(following);
  }

  get running(): CoreWorker[] {
    return [...this.all.values()];
  }
}
