// What Chrome and Edge share.
import { join } from 'node:path';
import { isLoopback } from '../cookies/cookie';
import type { Session } from '../session';
import type { Capabilities, SessionSettings } from '../settings';
import type { Binaries, BrowserKind, Wipe } from './kind';

const quietArgs = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-search-engine-choice-screen',
  '--disable-background-timer-throttling',
  '--disable-renderer-backgrounding',
  '--disable-ipc-flooding-protection',
  '--disable-dev-shm-usage',
  '--no-default-browser-check',
  '--mute-audio',
];

const disabledFeatures = [
  // With these three on, each navigation builds a new frame host or process, which triples the cost of a reset.
  'RenderDocument',
  'BackForwardCache',
  'ProactivelySwapBrowsingInstance',
  // Drops input that arrives before a new page's first paint.
  'PaintHolding',
  'Translate',
  'OptimizationHints',
  'MediaRouter',
  'AutofillServerCommunication',
];

// The password manager's leak warning swallows input after a sign-in; autofill would carry typed text between tests.
const prefs = {
  credentials_enable_service: false,
  'profile.password_manager_enabled': false,
  'profile.password_manager_leak_detection': false,
  'autofill.profile_enabled': false,
  'autofill.credit_card_enabled': false,
};

function browserOptions(settings: SessionSettings, local?: Binaries & { folder: string }): Capabilities {
  const args = [...quietArgs, `--disable-features=${disabledFeatures.join(',')}`];
  if (settings.headless ?? true) args.push('--headless', '--hide-scrollbars');
  // Chromium refuses to run as root with its sandbox, and a Grid on this machine most likely runs as we do.
  if (process.getuid?.() === 0 && (local || isLoopback(new URL(settings.gridUrl ?? '').hostname))) args.push('--no-sandbox');
  args.push(...(settings.launchOptions?.args ?? []));
  if (!local) return { args, prefs };
  const downloads = { 'download.default_directory': join(local.folder, 'downloads') };
  return { args, binary: local.browserPath, prefs: { ...prefs, ...downloads } };
}

export function chromiumFamily(
  browserName: string,
  optionsKey: string,
  release: string,
): Pick<BrowserKind, 'engine' | 'driverArgs' | 'capabilities' | 'setUp'> {
  return {
    engine: 'chromium',
    driverArgs: (port) => [`--port=${port}`, '--enable-chrome-logs'],
    capabilities: (settings, local) => ({ browserName, ...(!local && release !== 'stable' && { browserVersion: release }), [optionsKey]: browserOptions(settings, local) }),
    setUp,
  };
}

/** Sends a DevTools command to the driver's current tab. */
export function cdp<T = unknown>(session: Session, cmd: string, params: object = {}): Promise<T> {
  const vendor = 'ms:edgeOptions' in session.requested ? 'ms' : 'goog';
  return session.send<T>('POST', `/${vendor}/cdp/execute`, { cmd, params });
}

type Cdp = (method: string, params: object) => Promise<unknown>;

/** DevTools commands through BiDi run side by side, where classic ones take turns. */
async function cdpOverBidi({ bidi, mainTab }: Session): Promise<Cdp | undefined> {
  const target = await bidi?.send<{ session: string }>('goog:cdp.getSession', { context: mainTab }).catch(() => undefined);
  return bidi && target && ((method, params) => bidi.send('goog:cdp.sendCommand', { method, params, ...target }));
}

async function setUp(session: Session): Promise<Wipe> {
  // BiDi never answers for a tab that has crashed, and has no event of its own for it.
  const crash = 'goog:cdp.Inspector.targetCrashed';
  const { bidi } = session;
  bidi?.on<{ session: string }>(crash, (event) => void onCrash(session, event.session));
  await bidi?.send('session.subscribe', { events: [crash] }).catch(() => undefined);

  let channel: { tab: string; send?: Cdp } | undefined;
  return async () => {
    if (channel?.tab !== session.mainTab) channel = { tab: session.mainTab, send: await cdpOverBidi(session) };
    const send = channel.send ?? ((method, params) => cdp(session, method, params));
    await Promise.all([
      // An origin that does not parse stands for all origins, with partitioned storage and session storage.
      send('Storage.clearDataForOrigin', { origin: '*', storageTypes: 'all' }),
      send('Network.clearBrowserCache', {}),
      send('Page.resetNavigationHistory', {}),
    ]);
    return true;
  };
}

/** Service workers report a crash whenever they stop, so only that of a page or frame counts. */
async function onCrash(session: Session, crashed: string): Promise<void> {
  for (const { id } of await session.wire.frames()) {
    const target = session.bidi?.send<{ session: string }>('goog:cdp.getSession', { context: id });
    if ((await target?.catch(() => undefined))?.session === crashed) session.lose('tab crashed');
  }
}
