// A user context is an off-the-record profile, where Chromium ignores the download preferences and asks where to save
// each file: https://github.com/GoogleChromeLabs/chrome-for-testing/issues/61. So each is given its folder by DevTools.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { Scope } from '../../base/scope';
import { downloadEmptyFile } from '../../in-page/scripts/empty-download';
import type { Bidi } from '../../protocol/bidi/socket';
import { DEFAULT_USER_CONTEXT, type Connection } from '../../protocol/connection';
import type { UserContexts } from '../../protocol/features';
import { clearNodeFiles } from '../../protocol/files';
import { runScript, topFrame } from '../../protocol/script';
import type { Transport } from '../../protocol/transport';
import type { SessionSettings } from '../settings';
import { optionsKey } from './cdp';
import { devtools } from './devtools';

interface Options {
  prefs?: { 'download.default_directory'?: string; download?: { default_directory?: string } };
}

const PROBE_MS = 10_000;

function folderIn(capabilities: Record<string, unknown> | undefined, key: string): string | undefined {
  const { prefs } = (capabilities?.[key] ?? {}) as Options;
  return prefs?.download?.default_directory ?? prefs?.['download.default_directory'];
}

export class ChromiumUserContexts implements UserContexts {
  private folder?: string;
  /** Whether tests may look for files in the folder, by their names. */
  private readonly keepsNames: boolean;

  constructor(
    private readonly bidi: Bidi,
    private readonly transport: Transport,
    private readonly connection: Connection,
    settings: SessionSettings,
  ) {
    const key = optionsKey(transport);
    this.folder = transport.capabilities['se:downloadsEnabled'] ? undefined : folderIn(transport.requested, key);
    this.keepsNames = !transport.isLocal || !!folderIn(settings.capabilities, key);
  }

  /** Finds the download folder. That may open a tab, so call it only between tests. */
  async learnFolder(): Promise<void> {
    this.folder ??= await this.findFolder();
  }

  async create(options: { acceptInsecureCerts?: boolean } = {}): Promise<string> {
    const { userContext } = await this.bidi.send('browser.createUserContext', options);
    if (!this.folder) return userContext;
    // `allow` keeps the file's name, but overwrites another of that name. `allowAndName` saves it under a unique id.
    const behavior = this.keepsNames ? 'allow' : 'allowAndName';
    const params = { behavior, browserContextId: userContext, downloadPath: this.folder, eventsEnabled: true };
    await devtools(this.bidi, 'Browser.setDownloadBehavior', params);
    return userContext;
  }

  async remove(userContext: string): Promise<void> {
    await this.bidi.send('browser.removeUserContext', { userContext });
  }

  /** A Grid does not say which download folder it has set, so download an empty file and see where it goes. */
  private async findFolder(): Promise<string | undefined> {
    const { bidi, connection } = this;
    const scope = new Scope();
    const saved = new Promise<string | null>((resolve) =>
      bidi.listen(scope, 'browsingContext.downloadEnd', (end) =>
        resolve(end.status === 'complete' ? end.filepath : null),
      ),
    );
    const tab = await connection.openTab(DEFAULT_USER_CONTEXT);
    try {
      await runScript(connection, topFrame(tab), 'page', downloadEmptyFile);
      const path = await within(PROBE_MS, saved, () => null);
      if (!path) log.reset('the folder for downloads was not found, so they will be cancelled in a new user context');
      return path?.replace(/[\\/][^\\/]*$/, '');
    } finally {
      await Promise.all([scope.close(), connection.closeTab(tab), clearNodeFiles(this.transport)]);
    }
  }
}
