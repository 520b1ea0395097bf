// Chromium's headless shell: the same engine without the browser around it. It is what Playwright runs by default.
import type { BrowserKind } from '../kind';
import type { SessionSettings } from '../settings';
import { chrome } from './chrome';

export const SHELL_CHANNEL = 'chromium-headless-shell';

/** Debian's name for it, and Chrome for Testing's. */
export const SHELL_COMMANDS = ['chromium-headless-shell', 'chrome-headless-shell'];

export function headlessShell(): BrowserKind {
  const usual = chrome('stable');
  return {
    ...usual,
    label: "Chromium's headless shell",
    browserCandidates: SHELL_COMMANDS,
    mustBeInstalled: true,
    installHint: {
      ...usual.installHint,
      browser:
        "Put Chrome for Testing's chrome-headless-shell on PATH (on Debian, `apt-get install chromium-headless-shell`)",
    },
  };
}

/** Whether Playwright would run the shell with these settings, and nothing in them needs the whole browser. */
export function mayUseShell(settings: SessionSettings): boolean {
  const { prefersShell, browserName, channel, headless = true, capabilities, driverPath, launchOptions } = settings;
  const loadsExtensions = launchOptions?.args?.some((arg) => /^-*load-extension=/.test(arg));
  const namesProgram = channel ?? launchOptions?.executablePath ?? driverPath;
  return !!prefersShell && browserName === 'chromium' && headless && !namesProgram && !capabilities && !loadsExtensions;
}
