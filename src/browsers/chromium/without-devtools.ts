// chromedriver passes DevTools commands through BiDi as `goog:cdp.*`. Microsoft does not say that msedgedriver does, so
// each Edge session is asked once, and one that does not gets by with the standard's own commands.
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { openNoPrograms } from '../../in-page/scripts/desktop';
import { BidiConnection } from '../../protocol/bidi/connection';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import type { Traits } from '../../protocol/connection';
import type { DevToolsChannel } from '../../protocol/devtools-channel';
import type { UserContexts } from '../../protocol/features';
import { askStatus, type Transport } from '../../protocol/transport';
import type { Wipe } from '../../protocol/wipe';
import { isEdge } from './cdp';
import { devtools } from './devtools';
import { profileFeature } from './wipe';

const TRAITS: Traits = { engine: 'chromium', mergesClicks: true, finishesDrags: true, ignoresRepeatedMoves: true };

/** A wipe that is never enough, so that each test gets a new user context. */
const NO_WIPE: Wipe = {
  avoidsProfile: true,
  whyInsufficient: () => 'without DevTools commands, nothing can clear what pages stored',
  clear: () => Promise.resolve(false),
};

export async function passesDevTools(transport: Transport, bidi: Bidi): Promise<boolean> {
  if (!isEdge(transport)) return true;
  try {
    await devtools(bidi, 'Browser.getVersion', {});
    return true;
  } catch (error) {
    if (!(error instanceof ProtocolError) || transport.lost.aborted) throw error;
    log.launch.dropped('standard BiDi does most of the work')(error);
    notice(
      `${transport.label}'s driver passes no DevTools commands through BiDi. Going on with standard BiDi alone, ` +
        'where each test gets a new user context and a few features are missing.',
    );
    return false;
  }
}

/** Chromium denies the downloads of a new user context until it is given a folder. */
function userContexts({ requested, isLocal }: Transport, bidi: Bidi): UserContexts {
  const { prefs } = requested['ms:edgeOptions'] as { prefs?: Record<string, string> };
  const destinationFolder = isLocal && prefs?.['download.default_directory'];
  return {
    async create(options = {}) {
      const { userContext } = await bidi.send('browser.createUserContext', options);
      if (!destinationFolder) return userContext;
      const downloadBehavior = { type: 'allowed', destinationFolder } as const;
      await bidi
        .send('browser.setDownloadBehavior', { downloadBehavior, userContexts: [userContext] })
        .catch(log.launch.dropped('before Edge 142, a test that reads a download fails by name'));
      return userContext;
    },
    remove: async (userContext) => void (await bidi.send('browser.removeUserContext', { userContext })),
  };
}

export class ChromiumWithoutDevTools extends BidiConnection {
  constructor(transport: Transport, bidi: Bidi) {
    super(transport, bidi, TRAITS, () => ({ userContexts: userContexts(transport, bidi) }));
    this.wipe = { ...NO_WIPE, profileFeature: profileFeature(transport) };
  }

  async open(firstTab: string): Promise<void> {
    await Promise.all([this.preload(openNoPrograms.toString()), super.open(firstTab)]);
  }

  /** This works here too, since a CDP session has its own socket. */
  openDevTools(frame?: string): Promise<DevToolsChannel> {
    const { openDevToolsSession } = require('./devtools-session') as typeof import('./devtools-session');
    return openDevToolsSession(this.transport, this, frame);
  }

  /** The driver answers no BiDi command while a classic one runs, so then ask for its /status instead. */
  probe(): Promise<unknown> | undefined {
    return this.transport.http.waiting ? askStatus(this.transport) : super.probe();
  }
}
