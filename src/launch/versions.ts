// Reads the versions of a browser and its driver, and checks that they are supported.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { log } from '../base/log';
import { platform, type Platform } from '../base/platform';
import type { Binaries, BrowserKind, Versions } from '../browsers/kind';
import type { Capabilities } from '../browsers/settings';
import { oncePerRun } from './once-per-run';

const VERSION = /\d+(\.\d+)+\w*/;
const ANSWER_MS = 10_000;

const compare = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** A version that is unknown is taken to be new enough. */
export function isBelow(version: string | undefined, minimum: string | undefined): boolean {
  return !!version && !!minimum && /^\d/.test(version) && compare(version, minimum) < 0;
}

async function programVersion(path: string): Promise<string | undefined> {
  const ask = (): Promise<string> =>
    new Promise((resolve) => {
      execFile(
        path,
        ['--version'],
        { timeout: ANSWER_MS, killSignal: 'SIGKILL', windowsHide: true },
        (error, output) => {
          if (error) log.launch.dropped('a program need not tell its version')(error);
          resolve(VERSION.exec(output)?.[0] ?? '');
        },
      );
    });
  return (
    (await oncePerRun(`${path} --version as of ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}`, ask)) ||
    undefined
  );
}

/** Firefox has its version in a file beside it. Chrome and Edge have a folder or a manifest of that name. */
function versionBeside(path: string): string | undefined {
  const folder = dirname(path);
  const names = readdirSync(folder);
  if (names.includes('application.ini'))
    return /^Version=(\S+)/m.exec(readFileSync(join(folder, 'application.ini'), 'utf8'))?.[1];
  const versions = names.flatMap((name) => /^\d+(?:\.\d+){3}/.exec(name) ?? []).sort(compare);
  // An update that waits for a restart already has its folder, so the oldest folder is then the running version.
  return versions.at(existsSync(join(folder, `new_${basename(path)}`)) ? 0 : -1);
}

export async function browserVersion(
  path: string | undefined,
  system: Platform = platform,
): Promise<string | undefined> {
  if (!path) return undefined;
  // On Windows a browser answers `--version` by opening a window.
  return system.name === 'win32' ? versionBeside(path) : programVersion(path);
}

export async function versionsOf({ browserPath, driverPath }: Binaries): Promise<Versions> {
  const [browser, driver] = await Promise.all([browserVersion(browserPath), programVersion(driverPath)]);
  return { browser, driver };
}

export function grantedVersions(kind: BrowserKind, granted: Capabilities): Versions {
  const browser = typeof granted.browserVersion === 'string' ? granted.browserVersion : undefined;
  return { browser, driver: kind.driverVersion?.(granted)?.split(' ')[0] };
}

/** How many major versions the driver is behind the browser. It is 0 if their versions are unrelated. */
export function driverLag(kind: BrowserKind, { browser, driver }: Versions): number {
  return kind.hasDriverPerVersion && browser && driver ? parseInt(browser) - parseInt(driver) : 0;
}

/** Returns why these versions are not supported, or undefined if they are. */
export function versionProblem(kind: BrowserKind, versions: Versions): string | undefined {
  const { label, driverName, minimum } = kind;
  const { browser, driver } = versions;
  if (isBelow(browser, minimum.browser))
    return `this is ${label} ${browser}, and Drivewright needs ${minimum.browser} or later`;
  if (isBelow(driver, minimum.driver))
    return `this is ${driverName} ${driver}, and Drivewright needs ${minimum.driver} or later`;
  return undefined;
}
