import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function firstOnPath(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The Chromium on PATH, so that native Playwright runs the same binary as Drivewright. */
export const installedChromium = () =>
  firstOnPath('google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser');

/** If it is there, the build that Playwright itself runs when headless. It opens a context for a third of the whole browser's cost. */
export const lightChromium = () => firstOnPath('chromium-headless-shell') ?? installedChromium();
