import { SessionError } from '../errors';
import { Bidi } from './bidi';
import { chooseBrowser } from './browsers/choose';
import type { Binaries, BrowserKind } from './browsers/kind';
import { requestedCapabilities } from './capabilities';
import { within } from './deadline';
import { startDriver, type DriverProcess } from './driver-process';
import { findBinaries } from './find-binaries';
import { HttpClient, valueOf } from './http-client';
import { Session } from './session';
import type { Capabilities, SessionSettings } from './settings';

const START_MS = 60_000;
const LOCAL_ATTEMPTS = 3;

export async function startSession(settings: SessionSettings): Promise<Session> {
  const kind = chooseBrowser(settings);
  if (!settings.gridUrl) return startLocally(kind, settings, await findBinaries(settings));
  const http = new HttpClient(settings.gridUrl);
  return connect(kind, settings, http, requestedCapabilities(kind, settings)).catch((error: Error) => {
    throw new SessionError(`Cannot start ${kind.label} on the Grid at ${http.url.href}: ${error.message}`);
  });
}

async function startLocally(kind: BrowserKind, settings: SessionSettings, binaries: Binaries): Promise<Session> {
  for (let attempt = 1; ; attempt++) {
    const driver = await startDriver(kind, binaries.driverPath, settings.launchOptions?.env);
    try {
      await within(settings.launchOptions?.timeout ?? START_MS, driver.listening(), () => {
        throw new Error(`${kind.driverName} did not open its port`);
      });
      const requested = requestedCapabilities(kind, settings, { ...binaries, folder: driver.folder });
      return await connect(kind, settings, new HttpClient(driver.url), requested, driver);
    } catch (error) {
      await driver.end();
      if (attempt < LOCAL_ATTEMPTS) continue;
      throw new SessionError(
        `Cannot start ${kind.label}: ${(error as Error).message}\n\n` +
          `  Browser: ${binaries.browserPath ?? "the driver's default"}\n  Driver:  ${binaries.driverPath}\n\n` +
          driver.output(),
      );
    }
  }
}

async function connect(
  kind: BrowserKind,
  settings: SessionSettings,
  http: HttpClient,
  requested: Capabilities,
  process?: DriverProcess,
): Promise<Session> {
  const request = { capabilities: { alwaysMatch: requested, firstMatch: [{}] } };
  const reply = await http.request('POST', '/session', request, settings.launchOptions?.timeout ?? START_MS);
  const { sessionId, capabilities } = valueOf<{ sessionId: string; capabilities: Capabilities }>(reply);
  const { webSocketUrl } = capabilities;
  const bidi = typeof webSocketUrl === 'string' ? await Bidi.connect(webSocketUrl, http.headers) : undefined;
  const session = new Session({ id: sessionId, kind, settings, requested, capabilities, http, bidi, process });
  await session.open();
  return session;
}
