// Logs a successful start, and explains a failed one.
import { tmpdir } from 'node:os';
import { lowSpaceWarning } from '../base/folders';
import { log } from '../base/log';
import type { Binaries, BrowserKind } from '../browsers/kind';
import type { Capabilities } from '../browsers/settings';
import { SessionError } from '../errors';
import { noteBrowser } from './skip-record';
import { grantedVersions, versionProblem, versionsOf } from './versions';

interface FailedStart {
  kind: BrowserKind;
  binaries: Binaries;
  cause: Error;
  output: string;
  attempts: number;
}

class TooOldError extends Error {}

/** Logs a new session, and throws if its browser or driver is too old. `where` is a path or a Grid's address. */
export function checkNewSession(kind: BrowserKind, granted: Capabilities, where: string, started: number): void {
  const versions = grantedVersions(kind, granted);
  const programs = `${kind.label} ${versions.browser ?? '?'} with ${kind.driverName} ${versions.driver ?? '?'}`;
  log.launch(`started ${programs} at ${where} in ${Math.round(performance.now() - started)} ms`);
  const problem = versionProblem(kind, versions);
  if (problem) throw new TooOldError(`${problem}.`);
  noteBrowser();
}

export function isPermanentFailure({ kind, cause, output }: FailedStart): boolean {
  return cause instanceof TooOldError || !!kind.startAdvice?.(output);
}

export async function explainFailedStart({
  kind,
  binaries,
  cause,
  output,
  attempts,
}: FailedStart): Promise<SessionError> {
  const versions = await versionsOf(binaries);
  const problem = cause instanceof TooOldError ? undefined : versionProblem(kind, versions);
  const withVersion = (path: string, version = 'version unknown'): string => `${path} (${version})`;
  const browser = binaries.browserPath ? withVersion(binaries.browserPath, versions.browser) : "the driver's default";
  const paragraphs = [
    `Cannot start ${kind.label}${attempts > 1 ? ` (${attempts} attempts)` : ''}: ${cause.message}`,
    kind.startAdvice?.(output) ?? (problem && `The likely cause: ${problem}.`),
    lowSpaceWarning(kind.tempRoot?.(binaries) ?? tmpdir()),
    `  Browser: ${browser}\n  Driver:  ${withVersion(binaries.driverPath, versions.driver)}`,
    output ? `${kind.driverName} printed:\n${output}` : `${kind.driverName} printed nothing.`,
  ];
  return new SessionError(paragraphs.filter(Boolean).join('\n\n'));
}
