// What Chrome and Edge share.
import { join } from 'node:path';
import type { Session } from '../session';
import type { Capabilities, SessionSettings } from '../settings';
import type { Binaries, BrowserKind } from './kind';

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
  if (local && process.getuid?.() === 0) args.push('--no-sandbox');
  args.push(...(settings.launchOptions?.args ?? []));
  if (!local) return { args, prefs };
  const downloads = { 'download.default_directory': join(local.folder, 'downloads') };
  return { args, binary: local.browserPath, prefs: { ...prefs, ...downloads } };
}

export function chromiumFamily(
  browserName: string,
  optionsKey: string,
): Pick<BrowserKind, 'engine' | 'driverArgs' | 'capabilities' | 'wipe'> {
  return {
    engine: 'chromium',
    driverArgs: (port) => [`--port=${port}`],
    capabilities: (settings, local) => ({ browserName, [optionsKey]: browserOptions(settings, local) }),
    wipe,
  };
}

/** Sends a DevTools command to the driver's current tab. */
export function cdp<T = unknown>(session: Session, cmd: string, params: object = {}): Promise<T> {
  const vendor = 'ms:edgeOptions' in session.requested ? 'ms' : 'goog';
  return session.send<T>('POST', `/${vendor}/cdp/execute`, { cmd, params });
}

async function wipe(session: Session): Promise<boolean> {
  // An origin that does not parse stands for all origins, with partitioned storage and session storage.
  await cdp(session, 'Storage.clearDataForOrigin', { origin: '*', storageTypes: 'all' });
  await cdp(session, 'Network.clearBrowserCache');
  await cdp(session, 'Page.resetNavigationHistory');
  return true;
}
