// Turns the options that users write into the settings of a session.
import { isDebugRun } from '../base/debug-mode';
import { createHash } from 'node:crypto';
import { requireOneOf } from '../base/options';
import { parseUrl } from '../base/parse-url';
import { registerKeys, registerLogin, registerUrlPassword } from '../base/secrets';
import { startOnlySettings } from '../browsers/choose';
import type { SessionSettings } from '../browsers/settings';
import { DrivewrightError } from '../errors';
import type { MediaFeatures } from '../protocol/emulation';
import { readLaunchOptions } from './launch-options';
import { checkUseOptions } from './option-types';

export type UserSettings = Partial<SessionSettings> &
  MediaFeatures & {
    defaultBrowserType?: SessionSettings['browserName'];
    httpCredentials?: object;
    hasTouch?: boolean;
    isMobile?: boolean;
  };

/** The address is left out of the error, since it may hold a password. */
function readGridUrl(given: string | undefined): string | undefined {
  const address = given === undefined ? '' : String(given).trim();
  if (!address) return undefined;
  const url = parseUrl(address);
  if (url && /^https?:$/.test(url.protocol) && !(url.pathname + url.search + url.hash).includes('@')) return address;
  throw new DrivewrightError(
    '`gridUrl` or SELENIUM_REMOTE_URL is not an address such as http://localhost:4444. ' +
      'In a password, write /, ? and # as %2F, %3F and %23.',
  );
}

/** Equal options give equal settings, which is how a worker knows that it can keep its browser. */
export function readSettings(options: UserSettings): SessionSettings {
  checkUseOptions(options);
  const { pageLoadStrategy = 'normal' } = options;
  const launchOptions = readLaunchOptions(options.launchOptions ?? {});
  requireOneOf('pageLoadStrategy', pageLoadStrategy, ['normal', 'eager', 'none']);
  const settings: SessionSettings = {
    browserName: options.browserName ?? options.defaultBrowserType ?? 'chromium',
    channel: options.channel ?? launchOptions.channel,
    headless: !isDebugRun() && (options.headless ?? launchOptions.headless ?? true),
    prefersShell: options.prefersShell ?? false,
    launchOptions,
    gridUrl: readGridUrl(options.gridUrl || process.env.SELENIUM_REMOTE_URL),
    capabilities: options.capabilities,
    driverPath: options.driverPath,
    pageLoadStrategy,
    ignoreHTTPSErrors: options.ignoreHTTPSErrors ?? false,
    proxy: options.proxy ?? launchOptions.proxy,
    credentialsDigest:
      options.httpCredentials && createHash('sha256').update(JSON.stringify(options.httpCredentials)).digest('hex'),
  };
  registerUrlPassword(settings.gridUrl);
  registerKeys(settings.capabilities);
  [options.httpCredentials ?? [], settings.proxy ?? []].flat().forEach((login) => registerLogin(login));
  return { ...settings, ...startOnlySettings(settings, options) };
}
