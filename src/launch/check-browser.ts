// Checks that run before any session starts: is the browser there, and can it serve this many workers?
import { SessionError, UnsupportedError } from '../errors';
import { chooseBrowser } from '../browsers/choose';
import { findBinaries } from './find-binaries';
import { checkGrid } from './grid/grid-status';
import type { SessionSettings } from '../browsers/settings';
import { versionProblem, versionsOf } from './versions';

const checked = new Map<string, Promise<unknown>>();

/** Throws unless this machine has the browser and its driver, in versions that will do. */
export async function checkInstalled(settings: SessionSettings): Promise<void> {
  const kind = chooseBrowser(settings);
  const binaries = await findBinaries(settings);
  const problem = versionProblem(kind, await versionsOf(binaries));
  if (!problem) return;
  throw new SessionError(
    `Cannot start ${kind.label}: ${problem}.\nUpdate it, or name another in \`launchOptions.executablePath\` or \`driverPath\`.\n\n` +
      `  Browser: ${binaries.browserPath ?? "the driver's default"}\n  Driver:  ${binaries.driverPath}`,
  );
}

/** Throws a `BrowserNotFoundError` if this machine, or the Grid, lacks the browser. Each process asks once. */
export async function checkBrowser(settings: SessionSettings): Promise<void> {
  const key = JSON.stringify(settings);
  if (!checked.has(key)) checked.set(key, settings.gridUrl ? checkGrid(settings) : checkInstalled(settings));
  await checked.get(key);
}

/** Throws if the browser cannot serve this many workers. Returns a notice if the run will differ from what was asked. */
export function checkWorkers(settings: SessionSettings, workers: number): string | undefined {
  const { label, runsAlone } = chooseBrowser(settings);
  if (settings.gridUrl || !runsAlone) return undefined;
  if (workers > 1) {
    throw new UnsupportedError(
      `${label} with ${workers} workers`,
      'It allows one session: set `workers: 1` in its project.',
    );
  }
  return settings.headless ? `${label} has no headless mode, so its window will be visible.` : undefined;
}
