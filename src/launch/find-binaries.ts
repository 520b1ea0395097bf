// Finds a browser and a driver that suits it: what is installed first, then Selenium Manager.
import { resolve } from 'node:path';
import { notice } from '../base/notice';
import { BrowserNotFoundError, SessionError } from '../errors';
import { chooseBrowser } from '../browsers/choose';
import { mayUseShell, SHELL_COMMANDS } from '../browsers/chromium/headless-shell';
import type { Binaries, BrowserKind, Versions } from '../browsers/kind';
import type { SessionSettings } from '../browsers/settings';
import { findProgram, findPrograms, isProgram } from './find-program';
import { oncePerRun } from './once-per-run';
import { askSeleniumManager, type ManagerAnswer } from './selenium-manager';
import { driverLag, isBelow, versionsOf } from './versions';

type Pair = Binaries & { versions: Versions };

const SEE_DOCTOR = '`npx drivewright doctor` checks the rest.';

function configured(kind: BrowserKind, option: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  if (isProgram(resolve(path))) return resolve(path);
  throw new BrowserNotFoundError(`Cannot start ${kind.label}: \`${option}\` is ${path}, which is not a program.`);
}

/** Gives the first installed driver that suits the browser, and the outdated ones that were found before it. */
async function tryInstalledDrivers(
  kind: BrowserKind,
  browserPath?: string,
): Promise<{ suited?: Binaries; stale: Pair[] }> {
  const stale: Pair[] = [];
  for (const driverPath of findPrograms([kind.driverName])) {
    const binaries = { browserPath, driverPath };
    const versions = await versionsOf(kind.hasDriverPerVersion ? binaries : { driverPath });
    const suits = kind.hasDriverPerVersion
      ? !driverLag(kind, versions)
      : !isBelow(versions.driver, kind.minimum.driver);
    if (suits) return { suited: binaries, stale };
    stale.push({ ...binaries, versions });
  }
  return { stale };
}

function askManager(kind: BrowserKind, managerArgs: string[], browserPath?: string): Promise<ManagerAnswer> {
  const browser = browserPath ? [...managerArgs.slice(0, 2), '--browser-path', browserPath] : managerArgs;
  // Without this flag, Selenium Manager returns any driver on PATH, however old.
  const args = [...browser, '--skip-driver-in-path'];
  return oncePerRun(args.join(' '), () => askSeleniumManager(args, browserPath ? kind.driverName : kind.label));
}

function useOutdatedDriver(kind: BrowserKind, first: Pair, stale: Pair[], noDownload: string): Binaries {
  const usable = stale.find(({ versions }) => driverLag(kind, versions) === 1);
  const { browserPath, driverPath, versions } = usable ?? first;
  const need = kind.hasDriverPerVersion
    ? `${kind.label} is ${versions.browser}`
    : `Drivewright needs ${kind.minimum.driver} or later`;
  const problem = `${driverPath} is version ${versions.driver}, but ${need}${noDownload}.`;
  if (!usable) {
    throw new SessionError(
      `Cannot start ${kind.label}: ${problem}\n${kind.installHint.driver}, or set \`driverPath\`. ${SEE_DOCTOR}`,
    );
  }
  notice(`${problem} Going on with the older driver.`);
  return { browserPath, driverPath };
}

/** Throws a `BrowserNotFoundError` that says how to get what is missing, or a `SessionError` if only a wrong driver is there. */
export async function findBinaries(settings: SessionSettings): Promise<Binaries> {
  const kind = chooseBrowser(settings);
  const shellPath = mayUseShell(settings) ? findProgram(SHELL_COMMANDS) : undefined;
  const shell = shellPath && (await tryInstalledDrivers(kind, shellPath)).suited;
  if (shell) return shell;

  const browserPath =
    configured(kind, 'launchOptions.executablePath', settings.launchOptions?.executablePath) ??
    findProgram(kind.browserCandidates);
  const driverPath = configured(kind, 'driverPath', settings.driverPath);
  if (kind.needsDisplay && (settings.headless ?? true) && !findProgram(['Xvfb'])) {
    throw new BrowserNotFoundError(
      `Cannot start ${kind.label}: a headless run needs Xvfb, which was not found on PATH.\n${kind.installHint.driver}, or set \`headless: false\`.`,
    );
  }
  if (!browserPath && kind.mustBeInstalled) {
    throw new BrowserNotFoundError(
      `Cannot start ${kind.label}: it is not installed.\n${kind.installHint.browser}, or set \`launchOptions.executablePath\`. ${SEE_DOCTOR}`,
    );
  }
  if (driverPath) return { browserPath, driverPath };
  const bundled = browserPath && kind.bundledDriver?.(browserPath);
  if (bundled && isProgram(bundled)) return { browserPath, driverPath: bundled };

  const hasBrowser = browserPath !== undefined || kind.browserCandidates.length === 0;
  const { suited, stale } = hasBrowser ? await tryInstalledDrivers(kind, browserPath) : { stale: [] };
  if (suited) return suited;

  const answer = kind.managerArgs && (await askManager(kind, kind.managerArgs, browserPath));
  if (answer && 'driverPath' in answer) return { ...answer, browserPath: browserPath ?? answer.browserPath };
  const noDownload = (what: string): string =>
    answer ? `, and Selenium Manager could not download ${what}: ${answer.reason.replace(/\.$/, '')}` : '';
  if (stale[0]) return useOutdatedDriver(kind, stale[0], stale, noDownload('another'));

  const [missing, hint, option] = hasBrowser
    ? [`${kind.driverName} was not found on PATH`, kind.installHint.driver, 'driverPath']
    : ['it is not installed', kind.installHint.browser, 'launchOptions.executablePath'];
  throw new BrowserNotFoundError(
    `Cannot start ${kind.label}: ${missing}${noDownload('it')}.\n${hint}, or set \`${option}\`. ${SEE_DOCTOR}`,
  );
}
