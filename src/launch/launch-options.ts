// Playwright's `launchOptions`: those that are honoured, and a notice for the rest.
import { notice } from '../base/notice';
import type { LaunchOptions } from '../browsers/settings';

const HONOURED = new Set<string>([
  'args',
  'channel',
  'chromiumSandbox',
  'env',
  'executablePath',
  'firefoxUserPrefs',
  'headless',
  'ignoreDefaultArgs',
  'proxy',
  'slowMo',
  'timeout',
] satisfies (keyof LaunchOptions)[]);

const LAUNCHER_ONLY = /^(artifactsDir|downloadsPath|tracesDir|handleSIG(HUP|INT|TERM)|logger)$/;

export const isLaunchOption = (name: string): boolean => HONOURED.has(name) || LAUNCHER_ONLY.test(name);

export function readLaunchOptions(given: LaunchOptions): LaunchOptions {
  const set = Object.entries(given).filter(([name, value]) => value !== undefined && (value || name !== 'args'));
  for (const [name] of set.filter(([name]) => !HONOURED.has(name))) {
    const reason = LAUNCHER_ONLY.test(name) ? "only tunes Playwright's own launcher" : 'is not a launch option';
    notice(`\`launchOptions.${name}\` ${reason}, so it is ignored.`);
  }
  return Object.fromEntries(set.filter(([name]) => HONOURED.has(name)));
}
