import { unlessAborted, within } from '../base/deadline';
import { log } from '../base/log';
import { chooseBrowser } from '../browsers/choose';
import type { Binaries, BrowserKind } from '../browsers/kind';
import type { SessionSettings } from '../browsers/settings';
import { HttpClient, valueOf } from '../protocol/http-client';
import { openSocket } from '../protocol/open-socket';
import { newSessionRequest, requestedCapabilities, type NewSession } from './capabilities';
import type { DriverProcess } from './driver-process';
import { findBinaries } from './find-binaries';
import { startOnGrid } from './grid/start-on-grid';
import { acquireDriver, type PoolLease } from './pool/pool-lease';
import { Session } from './session';
import { checkNewSession, explainFailedStart, isPermanentFailure } from './start-outcome';

const START_MS = 60_000;
const ATTEMPTS = 3;

/** Starts a browser here or on the Grid. `signal` cancels the start. */
export async function startSession(settings: SessionSettings, signal = new AbortController().signal): Promise<Session> {
  signal.throwIfAborted();
  const kind = chooseBrowser(settings);
  if (settings.gridUrl) return startOnGrid(kind, settings, signal);
  const binaries = await findBinaries(settings);
  const timeout = settings.launchOptions?.timeout || START_MS;
  for (let attempt = 1; ; attempt++) {
    const { process: driver, lease } = await acquireDriver(kind, binaries, settings);
    try {
      return await within(timeout, unlessAborted(signal, connect(kind, settings, binaries, driver, lease)), () => {
        throw new Error(`it was not ready after ${timeout} ms (\`launchOptions.timeout\`)`);
      });
    } catch (error) {
      await driver.end();
      signal.throwIfAborted();
      const failure = { kind, binaries, cause: error as Error, output: driver.output(), attempts: attempt };
      if (attempt === ATTEMPTS || isPermanentFailure(failure)) throw await explainFailedStart(failure);
      log.launch.dropped('the start is tried again')(error);
    }
  }
}

async function connect(
  kind: BrowserKind,
  settings: SessionSettings,
  binaries: Binaries,
  process: DriverProcess,
  lease?: PoolLease,
): Promise<Session> {
  const started = performance.now();
  await process.listening();
  const requested = requestedCapabilities(kind, settings, { ...binaries, folder: process.folder });
  const http = new HttpClient(process.url);
  const reply = await http.request('POST', '/session', newSessionRequest(requested));
  const { sessionId, capabilities } = valueOf<NewSession>(reply);
  checkNewSession(kind, capabilities, binaries.browserPath ?? binaries.driverPath, started);
  const { webSocketUrl } = capabilities;
  const socket = typeof webSocketUrl === 'string' ? await openSocket(webSocketUrl) : undefined;
  const session = new Session({ id: sessionId, kind, settings, requested, capabilities, http, socket, process, lease });
  await session.open();
  return session;
}
