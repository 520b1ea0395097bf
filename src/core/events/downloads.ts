// Follows a context's downloads, and removes them when it closes.
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessAborted, within } from '../../base/deadline';
import { isInside } from '../../base/is-inside';
import { makeTempFolder } from '../../base/folders';
import { log } from '../../base/log';
import type { DownloadInfo } from '../../protocol/features';
import { clearNodeFiles, takeFile } from '../../protocol/files';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';
import { PageEvent } from './page-event';

export interface CoreDownload extends Pick<DownloadInfo, 'url' | 'suggestedFilename' | 'cancel'> {
  page: CorePage;
  /** Whether its context has `acceptDownloads: false`. */
  isRefused: boolean;
  /** Resolves to the whole file on this machine, or to null if the download broke off. */
  file: Promise<string | null>;
}

/** How long the end of a test waits for running downloads. After that, the browser is replaced to stop them. */
const LAST_MS = 1000;

export class Downloads {
  readonly began = new PageEvent<CoreDownload>();
  private readonly running = new Set<DownloadInfo>();
  private readonly files: Promise<unknown>[] = [];
  private readonly gone = new AbortController();
  private taking = 0;
  private folder?: string;

  constructor(private readonly context: CoreContext) {
    context.connection.features?.downloads.on(context.scope, (download) => this.begin(download));
    context.scope.add(() => this.cleanUp());
  }

  /** Returns the `began` event for a test to listen to. Throws if the browser is too old to report downloads. */
  requireEvent(): PageEvent<CoreDownload> {
    this.context.connection.features?.downloads.require();
    return this.began;
  }

  private begin(download: DownloadInfo): void {
    const source = this.context.pageOfFrame(download.frame);
    if (!source) return;
    // A tab that was opened just to download belongs to the page that opened it.
    const page = (source.url === 'about:blank' && source.opener) || source;
    this.running.add(download);
    const isWanted = this.began.hasListeners(page);
    const ended = download.ended.finally(() => this.running.delete(download));
    const signal = AbortSignal.any([this.gone.signal, page.browser.closed]);
    const kept = unlessAborted(signal, ended).then((path) => (path ? this.keep(path, isWanted) : null));
    this.files.push(kept.catch(log.api.dropped('a test that reads the download gets it')));
    const isRefused = this.context.modes.acceptDownloads === false;
    if (isRefused) download.cancel().catch(log.api.dropped('the file is deleted with the context'));
    const file = isRefused ? Promise.resolve(null) : kept;
    this.began.emit(page, { ...download, page, file, isRefused });
  }

  /** Moves the file out of the browser's folder, so that the next download with that name does not get a number. */
  private async keep(path: string, isWanted: boolean): Promise<string> {
    const { session } = this.context.browser;
    // Leave the file if the test may look for it in its own download folder, or through the Grid's API.
    if (!isWanted && !(session.process && isInside(session.process.folder, path))) return path;
    this.folder ??= makeTempFolder('drivewright-downloads-', session.process?.folder);
    const target = join(this.folder, randomUUID());
    this.taking++;
    await takeFile(session, path, target).finally(() => this.taking--);
    if (!this.taking && !this.running.size) await clearNodeFiles(session);
    return target;
  }

  private async cleanUp(): Promise<void> {
    if (!this.files.length) return;
    const { scope, browser } = this.context;
    await Promise.all(
      [...this.running].map((download) =>
        download.cancel().catch(log.reset.dropped('the download may yet end by itself')),
      ),
    );
    await within(LAST_MS, Promise.all(this.files), () => scope.cannotUndo('a download is still under way'));
    this.gone.abort(scope.signal.reason);
    if (this.folder) await rm(this.folder, { recursive: true, force: true, maxRetries: 5 });
    await clearNodeFiles(browser.session);
  }
}
