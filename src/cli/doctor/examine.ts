import { DrivewrightError } from '../../errors';
import type { BrowserOptions } from '../options';
import { findTargets, type Target } from '../targets';
import { checkPackages } from './check-packages';
import { print, type Diagnosis } from './diagnosis';

export async function examine(names: string[], options: BrowserOptions): Promise<void> {
  const packages = checkPackages();
  packages.forEach(print);
  if (packages.some(({ details }) => details[0]?.startsWith('It is not installed'))) {
    throw new DrivewrightError('\nThe browsers cannot be tried until these packages are installed.');
  }

  const browsers: Diagnosis[] = [];
  for await (const diagnosis of checkTargets(await findTargets(names, options))) {
    print(diagnosis);
    browsers.push(diagnosis);
  }
  const ready = browsers.filter(({ state }) => state === 'ok').length;
  console.log(`\n${ready} of ${browsers.length} ready.`);
  const failed = [...packages, ...browsers].some(({ state }) => state === 'failed');
  if (failed || ready < (names.length ? browsers.length : 1)) process.exitCode = 1;
}

async function* checkTargets(targets: Target[]): AsyncGenerator<Diagnosis> {
  const { checkBrowser } = await import('./check-browser.js');
  for (const target of targets) yield checkBrowser(target);
}
