// Browsers that take less processor time. Each goes into a folder under a name that Drivewright looks for, so a run with
// that folder first on its PATH finds it without a word in its config.
import { existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { headlessShell } from './installed-chromium';
import { internal } from './internals';

export const pathWith = (folder: string) => folder + delimiter + process.env.PATH;

/** The headless shell. It is not for a Grid, whose driver would end only Debian's script around it. */
export function addLightChrome(folder: string) {
  const shell = headlessShell();
  mkdirSync(folder, { recursive: true });
  if (shell) symlinkSync(shell, join(folder, 'google-chrome'));
}

/** The installed Firefox, with the compiled scripts that Drivewright gives only to a profile on its own machine. */
export function addWarmFirefox(folder: string) {
  const found = internal('launch/find-program.js').findProgram(['firefox-esr']);
  if (!found) return;
  const firefox = realpathSync(found);
  // geckodriver knows a Firefox by these.
  const marks = ['application.ini', 'platform.ini'];
  if (!marks.every((name) => existsSync(join(dirname(firefox), name)))) return;
  internal('browsers/firefox/start-cache.js').firefoxStartCache({}, firefox).copyInto(folder);
  for (const name of marks) symlinkSync(join(dirname(firefox), name), join(folder, name));
  const script = `#!/bin/sh
for arg; do
  [ "$previous" = -profile ] && cp -R "\${0%/*}/profile/." "$arg"
  previous=$arg
done
exec '${firefox}' -allow-downgrade "$@"
`;
  writeFileSync(join(folder, 'firefox-esr'), script, { mode: 0o755 });
}
