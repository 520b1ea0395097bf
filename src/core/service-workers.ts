// The service workers of a context. As in Playwright, only Chrome and Edge tell of them.
import { CorePage } from './page';
import type { CoreContext } from './context';
import { PageEvent } from './page-event';
import { CoreWorker } from './workers';

export class ServiceWorkers {
  readonly began = new PageEvent<CoreWorker>();
  private readonly all = new Map<string, CoreWorker>();

  constructor(context: CoreContext) {
    // They outlive every page, so their calls run on one that has no tab.
    let home: CorePage | undefined;
    const workers = context.connection.features?.workers;
    const following = workers?.followServiceWorkers?.(
      context.scope,
      context.userContext,
      (info) => {
        const worker = new CoreWorker((home ??= new CorePage(context, '')).mainFrame, info, workers);
        this.all.set(info.id, worker);
        worker.scope.add(() => this.all.delete(info.id));
        this.began.emit(home, worker);
      },
      (id) => this.all.get(id)?.end(),
    );
    if (following) context.setUp(following);
  }

  get running(): CoreWorker[] {
    return [...this.all.values()];
  }
}
