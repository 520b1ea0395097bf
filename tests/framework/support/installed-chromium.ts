import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function firstOnPath(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The whole browser, as Drivewright would find it on PATH. */
export const installedChromium = () =>
  firstOnPath('google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser');

export const headlessShell = () => firstOnPath('chromium-headless-shell');

/** The headless shell if it is there. It has the same engine and no window around it, and so costs much less. */
export const lightChromium = () => headlessShell() ?? installedChromium();
