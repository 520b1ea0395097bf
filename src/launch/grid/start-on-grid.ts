import { unlessAborted, within } from '../../base/deadline';
import { log } from '../../base/log';
import { redact } from '../../base/secrets';
import type { BrowserKind } from '../../browsers/kind';
import type { Capabilities, SessionSettings } from '../../browsers/settings';
import { SessionError } from '../../errors';
import { ProtocolError } from '../../protocol/classify-error';
import { HttpClient } from '../../protocol/http-client';
import { requestedCapabilities, type NewSession } from '../capabilities';
import { acquireSlot } from '../pool/pool-lease';
import { Session } from '../session';
import { checkNewSession } from '../start-outcome';
import { connectThroughGrid } from './grid-sockets';
import { capacityOf, checkGrid } from './grid-status';
import { runMark } from './slot-sharing';
import { vendorOf } from './vendors';

/** The default time limit for a start, including the wait for a free slot. */
const START_MS = 180_000;
/** The Grid may send a request to a node that has just died, so a failed start is tried again. */
const ATTEMPTS = 3;

const DOWNLOADS = 'se:downloadsEnabled';

/** A Grid echoes its node's `se:downloadsEnabled` even to a session that did not get managed downloads. */
async function misreportsDownloads(http: HttpClient, granted: NewSession, requested: Capabilities): Promise<boolean> {
  if (!granted.capabilities[DOWNLOADS] || requested[DOWNLOADS]) return false;
  return (await http.request('GET', `/session/${granted.sessionId}/se/files`, undefined)).status >= 400;
}

export async function startOnGrid(kind: BrowserKind, settings: SessionSettings, signal: AbortSignal): Promise<Session> {
  const offered = await unlessAborted(signal, checkGrid(settings));
  const gridUrl = settings.gridUrl ?? '';
  const http = new HttpClient(gridUrl, { remote: true });
  const isVendor = !!vendorOf(settings);
  let requested: Capabilities = { ...offered, ...requestedCapabilities(kind, settings), ...(!isVendor && runMark()) };
  const timeout = settings.launchOptions?.timeout || START_MS;
  const started = performance.now();
  const deadline = started + timeout;

  const open = async (slot: ReturnType<typeof acquireSlot>): Promise<Session> => {
    const granted = await slot.granted;
    checkNewSession(kind, granted.capabilities, http.url.href, started);
    if (!isVendor && (await misreportsDownloads(http, granted, requested))) {
      granted.capabilities[DOWNLOADS] = false;
      // Selenium tries `firstMatch` in no fixed order. This node manages downloads, so ask again and require them.
      if (requested.firstMatch) {
        requested = { ...requested, firstMatch: undefined, [DOWNLOADS]: true };
        throw new SessionError('its node manages downloads, but not for this session');
      }
    }
    const { socket, capabilities } = await connectThroughGrid(http, granted, { isVendor });
    const { releaseSlot, lease } = slot;
    const session = new Session({
      id: granted.sessionId,
      kind,
      settings,
      requested,
      capabilities,
      http,
      socket,
      releaseSlot,
      lease,
    });
    await session.open();
    return session;
  };

  for (let attempt = 1; ; attempt++) {
    const slot = acquireSlot(gridUrl, requested);
    try {
      return await within(deadline - performance.now(), unlessAborted(signal, open(slot)), () => {
        throw new Error(`it gave no session within ${timeout} ms (\`launchOptions.timeout\`).`);
      });
    } catch (error) {
      void slot.releaseSlot();
      signal.throwIfAborted();
      const isTransient =
        error instanceof SessionError || (error instanceof ProtocolError && error.code !== 'invalid argument');
      if (isTransient && attempt < ATTEMPTS) {
        log.launch.dropped('the Grid is asked again')(error);
        continue;
      }
      // The Grid appends its own build and host to the message, which does not help the user.
      const cause = (error as Error).message.replace(/\s*\n(Host|Build) info:[^]*/, '');
      const message = `Cannot start ${kind.label} on the Grid at ${http.url.href}: ${cause}\n${await capacityOf(http)}`;
      throw new SessionError(redact(message.trim()));
    }
  }
}
