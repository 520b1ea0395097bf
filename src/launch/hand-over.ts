// The runner replaces its worker after each failed test. The old worker leaves its clean browser in the browser pool,
// and the new one takes it over.
import { within } from '../base/deadline';
import { log } from '../base/log';
import { chooseBrowser } from '../browsers/choose';
import type { SessionSettings } from '../browsers/settings';
import { HttpClient } from '../protocol/http-client';
import { openSocket } from '../protocol/open-socket';
import type { DriverInfo } from './driver-process';
import { vendorOf } from './grid/vendors';
import { PoolLease } from './pool/pool-lease';
import { poolKeyFor, type SessionInfo } from './pool/messages';
import { Session } from './session';
import { checkNewSession } from './start-outcome';

const HAND_OVER_MS = 10_000;

function withHandOverLimit(work: Promise<unknown>): Promise<unknown> {
  return within(HAND_OVER_MS, work, () => {
    throw new Error(`it did not answer within ${HAND_OVER_MS} ms`);
  });
}

/** Not at a cloud vendor: its dashboard shows one result for a session, so a failed test has to end the session. */
export function canHandOver({ lease, kind, settings }: Session): boolean {
  return !!lease && !kind.outlivesDriver && !vendorOf(settings);
}

/** Leaves a clean session in the pool. If our subscriptions and scripts cannot be removed, it is ended instead. */
export async function handOver(session: Session): Promise<void> {
  const { id, requested, capabilities, lease, bidi, settings } = session;
  try {
    await withHandOverLimit(Promise.resolve(bidi?.removeRegistrations()));
    session.lost.throwIfAborted();
    lease?.leave(poolKeyFor(settings), { id, requested, capabilities });
    await session.end('it was left for the next worker');
  } catch (error) {
    await session.end(`it cannot be left for the next worker: ${(error as Error).message}`);
  }
}

async function reconnect(
  lease: PoolLease,
  settings: SessionSettings,
  info: SessionInfo,
  driver?: DriverInfo,
): Promise<Session> {
  const kind = chooseBrowser(settings);
  if (info.isNew) checkNewSession(kind, info.capabilities, "the run's browser pool", 0);
  const remote = !driver;
  const http = new HttpClient(driver?.url ?? settings.gridUrl ?? '', { remote });
  const { webSocketUrl } = info.capabilities;
  const socket =
    typeof webSocketUrl === 'string' ? await openSocket(http.withCredentials(webSocketUrl), { remote }) : undefined;
  const ending = driver ? { process: lease.driverProcess(kind, driver) } : { releaseSlot: () => lease.end() };
  const session = new Session({ ...info, ...ending, kind, settings, http, socket, lease });
  try {
    await withHandOverLimit(session.open());
  } catch (error) {
    await session.end('it could not be taken over');
    throw error;
  }
  return session;
}

/** Takes an idle session with these settings from the pool, if there is one and it responds. */
export async function takeOver(settings: SessionSettings): Promise<{ session: Session; isNew: boolean } | undefined> {
  const lease = PoolLease.request({ claim: poolKeyFor(settings) });
  if (!lease) return undefined;
  try {
    const { session: info, driver } = await lease.grant;
    if (info) {
      const session = await reconnect(lease, settings, info, driver);
      log.launch(`took over ${session.label} session ${session.id} from the browser pool`);
      return { session, isNew: !!info.isNew };
    }
  } catch (error) {
    log.launch.dropped('a new browser can start instead')(error);
  }
  await lease.end();
  return undefined;
}
