// Starts the run's first browser while the runner is still loading the tests and starting a worker.
import { setTimeout as delay } from 'node:timers/promises';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { chooseBrowser } from '../../browsers/choose';
import type { BrowserKind } from '../../browsers/kind';
import type { SessionSettings } from '../../browsers/settings';
import { HttpClient, valueOf } from '../../protocol/http-client';
import { newSessionRequest, requestedCapabilities, type NewSession } from '../capabilities';
import type { DriverProcess } from '../driver-process';
import { findBinaries } from '../find-binaries';
import type { BrowserPool } from './browser-pool';
import { PooledBrowser } from './pooled-browser';
import { poolKeyFor, driverEnvironment, type SessionInfo } from './messages';

const START_MS = 60_000;
/** How long to wait for the driver, so that New Session is sent before loading the tests blocks this process. */
const HEAD_START_MS = 500;
const SENDING_MS = 5;

/** Arguments and capabilities may name files that a hook has yet to write. A window or a Grid slot may go unused. */
function canStartEarly(settings: SessionSettings, kind: BrowserKind): boolean {
  const { gridUrl, headless, launchOptions, capabilities } = settings;
  return (
    !gridUrl &&
    !!headless &&
    !launchOptions?.args?.length &&
    !capabilities &&
    !kind.needsDisplay &&
    !kind.outlivesDriver
  );
}

/** If this fails, the first worker starts a browser itself, and reports why it cannot. */
export async function startEarly(pool: BrowserPool, settings: SessionSettings): Promise<void> {
  const kind = chooseBrowser(settings);
  if (!canStartEarly(settings, kind)) return;
  const binaries = await findBinaries(settings);
  const browser = new PooledBrowser({ driver: { binaries, settings, env: driverEnvironment(settings) } });
  const listening = (browser.driver as Promise<DriverProcess>).then((driver) => driver.listening().then(() => driver));
  const session = listening.then(async ({ url, folder }): Promise<SessionInfo> => {
    const requested = requestedCapabilities(kind, settings, { ...binaries, folder });
    const http = new HttpClient(url);
    const timeout = settings.launchOptions?.timeout || START_MS;
    const asking = http.request('POST', '/session', newSessionRequest(requested), timeout);
    const { sessionId, capabilities } = valueOf<NewSession>(await asking.finally(() => http.close()));
    return { id: sessionId, requested, capabilities, isNew: true };
  });
  session.catch(log.launch.dropped('the first worker starts a browser itself'));
  pool.addIdle(browser, poolKeyFor(settings), session);
  await within(HEAD_START_MS, Promise.allSettled([listening]), () => undefined);
  await delay(SENDING_MS);
}
