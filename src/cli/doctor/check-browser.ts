import { BrowserNotFoundError } from '../../errors';
import { findBinaries } from '../../launch/find-binaries';
import type { Session } from '../../launch/session';
import { startSession } from '../../launch/start-session';
import { grantedVersions } from '../../launch/versions';
import type { Target } from '../../upkeep/project/targets';
import type { Diagnosis } from './diagnosis';

/** Shorter than a test run's wait for a busy Grid, since a person is waiting here. */
const GRID_MS = 60_000;

/** Starts a session and runs a script in it, which is the only proof that a browser works. */
export async function checkBrowser({ name, settings }: Target): Promise<Diagnosis> {
  let session: Session | undefined;
  try {
    const local = settings.gridUrl ? undefined : await findBinaries(settings);
    session = await startSession(settings, local ? undefined : AbortSignal.timeout(GRID_MS));
    await session.send('POST', '/execute/sync', { script: 'return 1', args: [] });
    const { capabilities, kind, bidi } = session;
    const details = [
      `browser: ${local ? (local.browserPath ?? "the driver's default") : 'on the Grid'}`,
      `driver:  ${[local?.driverPath ?? kind.driverName, grantedVersions(kind, capabilities).driver].join(' ')}`,
      `BiDi:    ${bidi ? 'yes' : 'no, so console capture and network control are not available'}`,
    ];
    const title = `${name}: ${kind.label} ${String(capabilities.browserVersion)} on ${String(capabilities.platformName)}`;
    return { state: 'ok', title, details };
  } catch (error) {
    const advice =
      error instanceof DOMException
        ? `The Grid gave no session within ${GRID_MS / 1000} s. Free a slot, or look at the log of its node.`
        : (error as Error).message.replace(/ `npx drivewright doctor`[^.]*\./, '');
    return { state: error instanceof BrowserNotFoundError ? 'missing' : 'failed', title: name, details: [advice] };
  } finally {
    await session?.end();
  }
}
