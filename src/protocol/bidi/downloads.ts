import type { Scope } from '../../base/scope';
import { UnsupportedError } from '../../errors';
import type { BrowserDownloads, DownloadInfo } from '../features';
import type { Bidi } from './socket';

type Named = { download?: string; navigation: string | null; url: string };

/** Older browsers give a download no id. */
const identity = ({ download, navigation, url }: Named): string => download ?? navigation ?? url;

/** The `cancel` function for a browser that cannot cancel downloads. */
export const cannotCancel = (label: string) => (): Promise<never> =>
  Promise.reject(new UnsupportedError(`download.cancel() in ${label}`, 'It ends with the test.'));

export class BidiDownloads implements BrowserDownloads {
  private readonly running = new Set<{ id: string; end(path: string | null): void }>();
  private readonly listeners = new Set<(download: DownloadInfo) => void>();

  /** BiDi has no command to cancel a download, so each browser passes in its own `cancel`. */
  constructor(
    protected readonly bidi: Bidi,
    cancel: (frame: string, download?: string) => Promise<unknown>,
  ) {
    bidi.on('browsingContext.downloadWillBegin', (event) => {
      const { context: frame, url, download } = event;
      const suggestedFilename = this.nameFor(event.suggestedFilename, url);
      const running = { id: identity(event), end: (_path: string | null): void => undefined };
      const ended = new Promise<string | null>((resolve) => (running.end = resolve));
      this.running.add(running);
      const stop = async (): Promise<void> => void (this.running.has(running) && (await cancel(frame, download)));
      for (const listener of this.listeners) listener({ frame, url, suggestedFilename, ended, cancel: stop });
    });
    bidi.on('browsingContext.downloadEnd', (event) => {
      const running = [...this.running].find(({ id }) => id === identity(event));
      if (running && this.running.delete(running)) running.end(event.status === 'complete' ? event.filepath : null);
    });
  }

  require(): void {
    this.bidi.require('browsingContext.downloadEnd', "The event 'download'");
  }

  on(scope: Scope, listener: (download: DownloadInfo) => void): void {
    this.listeners.add(listener);
    scope.add(() => this.listeners.delete(listener));
  }

  protected nameFor(reported: string, _url: string): string {
    return reported;
  }
}
