// Ubuntu's Chromium is a snap, which has a /tmp of its own. Only the driver inside the snap can start it.
// https://github.com/SeleniumHQ/selenium/issues/7788
import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Binaries } from '../kind';

const DRIVER = 'chromium.chromedriver';
const LONGEST_SCRIPT = 20_000;

/** Where the snap's driver would be, if this browser is the snap. */
export function snapDriver(browserPath: string): string | undefined {
  if (basename(browserPath) === 'chromium') return join(dirname(browserPath), DRIVER);
  // Ubuntu's `chromium-browser` is a script that runs the snap.
  if (basename(browserPath) !== 'chromium-browser' || statSync(browserPath).size > LONGEST_SCRIPT) return undefined;
  const folder = /\/[\w./-]*(?<=\/snap\/bin)(?=\/chromium\b)/.exec(readFileSync(browserPath, 'utf8'))?.[0];
  return folder && join(folder, DRIVER);
}

export const isSnap = ({ driverPath }: Binaries): boolean => basename(driverPath) === DRIVER;

/** A folder that both the snap and we can write. */
export const snapFolder = (): string => join(homedir(), 'snap/chromium/common');
