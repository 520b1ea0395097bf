import { platform } from '../base/platform';
import { UnsupportedError } from '../errors';
import type { MediaFeatures } from '../protocol/emulation';
import { chrome, type Release } from './chromium/chrome';
import { edge } from './chromium/edge';
import { headlessShell, SHELL_CHANNEL } from './chromium/headless-shell';
import { devicePrefs, type Device } from './firefox/device-prefs';
import { firefox } from './firefox/launch';
import { mediaPrefs } from './firefox/media-prefs';
import type { BrowserKind } from './kind';
import type { SessionSettings } from './settings';
import { safari, webkitGtk } from './webkit/launch';

/** The browser that Playwright's `browserName` and `channel` stand for. */
export function chooseBrowser({ browserName, channel, gridUrl, headless = true }: SessionSettings): BrowserKind {
  if (browserName === 'chromium' && channel === SHELL_CHANNEL) {
    if (gridUrl)
      throw new UnsupportedError(
        `channel '${channel}' on a Grid`,
        "A Grid offers only the whole browser: use 'chrome'.",
      );
    // The shell has no window, so `--headed` and `--debug` get Chrome.
    return headless ? headlessShell() : chrome('stable');
  } else if (browserName === 'chromium') {
    const match = /^(chrome|chromium|msedge)(?:-(beta|dev|canary))?$/.exec(channel ?? 'chrome');
    if (match) return (match[1] === 'msedge' ? edge : chrome)((match[2] ?? 'stable') as Release);
  } else if (browserName !== 'firefox' && browserName !== 'webkit') {
    throw new UnsupportedError(`browserName '${String(browserName)}'`, "Use 'chromium', 'firefox' or 'webkit'.");
  } else if (!channel) {
    if (browserName === 'firefox') return firefox;
    return platform.name === 'darwin' || gridUrl ? safari : webkitGtk;
  }
  throw new UnsupportedError(
    `channel '${channel}' with browserName '${browserName}'`,
    "Use 'chrome' or 'msedge' (or their -beta, -dev and -canary) or 'chromium-headless-shell' with 'chromium', or set launchOptions.executablePath.",
  );
}

/** Settings for the options that Firefox takes only at its start. Other browsers change them in a running session. */
export function startOnlySettings(
  { browserName, gridUrl }: SessionSettings,
  options: MediaFeatures & Device,
): Partial<SessionSettings> {
  if (browserName !== 'firefox') return {};
  const device = devicePrefs(options);
  return { ...(gridUrl && { mediaPrefs: mediaPrefs(options) }), ...(device && { devicePrefs: device }) };
}
