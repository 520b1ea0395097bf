import { unlessAborted } from '../../base/deadline';
import { Scope } from '../../base/scope';
import { StartOnce } from '../../base/start-once';
import { PageClosedError, UnsupportedError } from '../../errors';
import type { LogEntry, WorkerInfo, Workers } from '../../protocol/features';
import type { ScriptReply } from '../../protocol/script';
import type { CoreContext } from '../context';
import type { CoreFrame } from '../frame';
import type { ScriptHost, ValueRealm } from '../handles/handle';
import type { CorePage } from '../page';
import { PageEvent } from '../events/page-event';

/** A worker has only one realm, so this class is both the host and the realm. */
export class CoreWorker implements ScriptHost, ValueRealm {
  readonly page: CorePage;
  readonly scope = new Scope();

  constructor(
    frame: CoreFrame,
    readonly info: WorkerInfo,
    private readonly workers: Workers,
  ) {
    this.page = frame.page;
    frame.realm('page').scope.add(() => this.end());
  }

  realm(): ValueRealm {
    return this;
  }

  call(source: string): Promise<ScriptReply> {
    return unlessAborted(this.scope.signal, this.workers.call(this.info.id, source));
  }

  requireAttached(): Promise<void> {
    return unlessAborted(this.scope.signal, Promise.resolve());
  }

  end(): void {
    void this.scope.close(new PageClosedError('the worker has been closed'));
  }
}

export class PageWorkers {
  readonly began = new PageEvent<CoreWorker>();
  private readonly all = new Map<string, CoreWorker>();
  private readonly workers: Workers;
  private readonly following: StartOnce;

  constructor(private readonly context: CoreContext) {
    this.workers = context.browser.require('A worker').workers;
    this.following = new StartOnce(context.scope);
    if (this.workers.areAlwaysFollowed) void this.follow();
  }

  follow(): Promise<unknown> {
    return this.following.run((scope) =>
      this.workers.follow(
        scope,
        (info) => this.adopt(info),
        (id) => this.all.get(id)?.end(),
      ),
    );
  }

  /** Throws if the page has loaded before workers were tracked, since an empty list might then be wrong. */
  of(page: CorePage): CoreWorker[] {
    if (!this.following.hasBegun && page.url !== 'about:blank') {
      throw new UnsupportedError(
        `page.workers() in ${page.browser.session.label}, before anything has listened for workers,`,
        "Call it once before the page loads, or listen for the 'worker' event.",
      );
    }
    this.context.setUp(this.follow());
    return [...this.all.values()].filter((worker) => worker.page === page);
  }

  /** The worker that logged an entry. A browser may report it as the page's, and then only the stack identifies it. */
  authorOf({ realm = '', frame, stack }: LogEntry): CoreWorker | undefined {
    const isAuthor = ({ info }: CoreWorker): boolean => info.frame === frame && info.url === stack.at(-1)?.url;
    return this.all.get(realm) ?? [...this.all.values()].find(isAuthor);
  }

  private adopt(info: WorkerInfo): void {
    const frame = this.context.pageOfFrame(info.frame)?.frame(info.frame);
    if (!frame) return;
    const worker = new CoreWorker(frame, info, this.workers);
    this.all.set(info.id, worker);
    worker.scope.signal.addEventListener('abort', () => this.all.delete(info.id));
    this.began.emit(worker.page, worker);
  }
}
