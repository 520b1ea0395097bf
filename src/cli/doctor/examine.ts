import { DrivewrightError } from '../../errors';
import { findConfigFile } from '../../upkeep/project/config-file';
import { readConfig } from '../../upkeep/project/held-runner';
import type { BrowserOptions } from '../../upkeep/project/options';
import { findTargets } from '../../upkeep/project/targets';
import { checkGrid } from './check-grid';
import { checkPackages } from './check-packages';
import { print, type Diagnosis } from './diagnosis';

export async function examine(names: string[], options: BrowserOptions): Promise<void> {
  const packages = checkPackages().map(print);
  if (packages.some(({ details }) => details[0]?.startsWith('It is not installed'))) {
    throw new DrivewrightError('\nThe browsers cannot be tried until these packages are installed.');
  }

  // With a Playwright that is too old, a config that imports Drivewright would not load.
  if (packages.some(({ title, state }) => state === 'failed' && title.startsWith('@playwright/test'))) {
    throw new DrivewrightError('\nThe browsers cannot be tried until Playwright is updated.');
  }

  const configFile = findConfigFile(options.config);
  const config = configFile ? await readConfig(configFile) : undefined;
  Object.assign(process.env, config?.env);
  const targets = findTargets(names, config?.projects ?? [], options.grid);
  const { checkBrowser } = await import('./check-browser.js');
  const grids = new Map<string | undefined, Diagnosis>();
  const browsers: Diagnosis[] = [];
  for (const target of targets) {
    const { gridUrl } = target.settings;
    if (gridUrl && !grids.has(gridUrl)) grids.set(gridUrl, print(await checkGrid(gridUrl)));
    if (grids.get(gridUrl)?.state !== 'failed') browsers.push(print(await checkBrowser(target)));
  }

  const ready = browsers.filter(({ state }) => state === 'ok').length;
  console.log(`\n${ready} of ${targets.length} ready.`);
  const failed = [...packages, ...grids.values(), ...browsers].some(({ state }) => state === 'failed');
  if (failed || ready < (names.length ? targets.length : 1)) process.exitCode = 1;
}
