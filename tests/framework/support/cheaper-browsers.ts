// A browser that takes less processor time. It goes into a folder under a name that Drivewright looks for, so a run with
// that folder first on its PATH finds it without a word in its config.
import { mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { headlessShell } from './installed-chromium';

export const pathWith = (folder: string) => folder + delimiter + process.env.PATH;

/** The headless shell. It is not for a Grid, whose driver would end only Debian's script around it. */
export function addLightChrome(folder: string) {
  const shell = headlessShell();
  mkdirSync(folder, { recursive: true });
  if (shell) symlinkSync(shell, join(folder, 'google-chrome'));
}
