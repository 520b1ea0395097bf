// From the options that users write to the settings of a session.
import { DrivewrightError, UnsupportedError } from '../errors';
import type { SessionSettings } from './settings';

const LAUNCH_OPTIONS = ['executablePath', 'args', 'firefoxUserPrefs', 'env', 'headless', 'channel', 'timeout'];

export type UserSettings = Partial<SessionSettings> & { defaultBrowserType?: SessionSettings['browserName'] };

export function requireOneOf(option: string, value: unknown, allowed: string[]): void {
  if (allowed.includes(value as string)) return;
  throw new DrivewrightError(`\`${option}\` is ${JSON.stringify(value)}, but must be one of ${allowed.join(', ')}.`);
}

/** Equal options give equal settings, which is how a worker knows that it can keep its browser. */
export function readSettings(options: UserSettings): SessionSettings {
  const { launchOptions = {}, pageLoadStrategy = 'normal' } = options;
  requireOneOf('pageLoadStrategy', pageLoadStrategy, ['normal', 'eager', 'none']);
  for (const [name, value] of Object.entries(launchOptions)) {
    if (value === undefined || LAUNCH_OPTIONS.includes(name)) continue;
    throw new UnsupportedError(`\`launchOptions.${name}\``, `Use ${LAUNCH_OPTIONS.join(', ')}, or \`capabilities\`.`);
  }
  return {
    browserName: options.browserName ?? options.defaultBrowserType ?? 'chromium',
    channel: options.channel ?? launchOptions.channel,
    headless: options.headless ?? launchOptions.headless ?? true,
    launchOptions,
    gridUrl: options.gridUrl || process.env.SELENIUM_REMOTE_URL || undefined,
    capabilities: options.capabilities,
    driverPath: options.driverPath,
    pageLoadStrategy,
    ignoreHTTPSErrors: options.ignoreHTTPSErrors ?? false,
  };
}
