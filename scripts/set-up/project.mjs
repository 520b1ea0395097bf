// Installs the packages and builds dist/, each only when it is out of date. It needs nothing but Node.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { installPackages } from './packages.mjs';
import { runOrExit } from './run.mjs';

function buildIsCurrent() {
  // The declarations are written last, so this file also shows that the build was a whole one.
  const last = 'dist/fixtures/index.d.ts';
  if (!existsSync(last)) return false;
  const inside = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((file) => join(folder, file))];
  const scripts = ['build', 'build-page-scripts'].map((name) => `scripts/${name}.mjs`);
  const inputs = ['package-lock.json', ...scripts, ...inside('src'), ...inside('fixtures')];
  const built = statSync(last).mtimeMs;
  return inputs.every((file) => statSync(file).mtimeMs <= built);
}

export async function setUpProject({ forTests = true } = {}) {
  await installPackages({ forTests });
  if (!buildIsCurrent()) await runOrExit('Building', [process.execPath, 'scripts/build.mjs']);
}
