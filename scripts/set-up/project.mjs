// Installs the packages and builds dist/, each only when it is out of date. It needs nothing but Node.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { npm, runOrExit } from './run.mjs';

const packagesIn = (lockFile) => JSON.parse(readFileSync(lockFile, 'utf8')).packages;

function packagesAreCurrent() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || (installed[path]?.version === version && existsSync(path)),
  );
}

function buildIsCurrent() {
  // The declarations are written last, so this file also shows that the build was a whole one.
  const last = 'dist/fixtures/index.d.ts';
  if (!existsSync(last)) return false;
  const inside = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((file) => join(folder, file))];
  const inputs = ['package-lock.json', 'scripts/build.mjs', ...inside('src'), ...inside('fixtures')];
  const built = statSync(last).mtimeMs;
  return inputs.every((file) => statSync(file).mtimeMs <= built);
}

export async function setUpProject() {
  if (!packagesAreCurrent()) {
    await runOrExit('Installing the packages', [
      ...npm,
      'ci',
      '--include=dev',
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
    ]);
  }
  if (!buildIsCurrent()) await runOrExit('Building', [process.execPath, 'scripts/build.mjs']);
}
