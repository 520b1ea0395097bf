// Reads the slots from a Selenium Grid's /status. Cloud vendors list none, and are assumed to have every browser.
import { log } from '../../base/log';
import { BrowserNotFoundError, SessionError } from '../../errors';
import { chooseBrowser } from '../../browsers/choose';
import { requestedCapabilities } from '../capabilities';
import { oncePerRun } from '../once-per-run';
import { waitForNode } from './wait-for-node';
import { HttpClient, valueOf, type HttpReply } from '../../protocol/http-client';
import type { Capabilities, SessionSettings } from '../../browsers/settings';

interface Stereotype {
  browserName?: string;
  'se:downloadsEnabled'?: boolean;
  'se:containerName'?: string;
}

interface GridNode {
  availability: string;
  slots: { session: unknown; stereotype: Stereotype }[];
}

interface Slot {
  browser: string;
  busy: boolean;
  downloads: boolean;
  isUp: boolean;
  /** The node seems to be run by an autoscaler: it is draining, or is named like a Kubernetes pod. */
  isScaled: boolean;
}

const STATUS_MS = 8000;
/** How long to wait for a browser that no node offers: on a Grid that seems to autoscale, and on any other. */
const SCALED_NODE_MS = 180_000;
const NODE_MS = 20_000;
const DOWNLOADS = { 'se:downloadsEnabled': true };

function slotsOf(reply: HttpReply): Slot[] | undefined {
  try {
    return valueOf<{ nodes: GridNode[] }>(reply)
      .nodes.filter(({ availability }) => availability !== 'DOWN')
      .flatMap(({ availability, slots }) =>
        slots.map(({ session, stereotype }) => ({
          browser: stereotype.browserName ?? '',
          busy: !!session,
          downloads: !!stereotype['se:downloadsEnabled'],
          isUp: availability === 'UP',
          isScaled: availability === 'DRAINING' || !!stereotype['se:containerName']?.includes('-'),
        })),
      );
  } catch (error) {
    log.launch.dropped('only Selenium lists its nodes')(error);
    return undefined;
  }
}

function describe(all: Slot[]): string {
  const slots = all.filter(({ isUp }) => isUp);
  if (!slots.length) return 'It has no node that is up.';
  const counts = [...new Set(slots.map(({ browser }) => browser))].sort().map((name) => {
    const own = slots.filter(({ browser }) => browser === name);
    return `${name} (${own.filter(({ busy }) => busy).length} of ${own.length} in use)`;
  });
  return `Its slots: ${counts.join(', ')}.`;
}

/** A sentence that describes the Grid's slots, or '' if it does not list them. */
export async function capacityOf(http: HttpClient): Promise<string> {
  const slots = await http
    .request('GET', '/status', undefined, STATUS_MS)
    .then(slotsOf, log.launch.dropped('the slots only add to another message'));
  return slots ? describe(slots) : '';
}

/** Asks for managed downloads if all slots have them. If only some may, the Grid is allowed to choose either kind. */
function downloadsFor(matching: Slot[], requested: Capabilities): Capabilities {
  if ('se:downloadsEnabled' in requested) return {};
  if (matching.length && matching.every(({ downloads }) => downloads)) return DOWNLOADS;
  if (matching.length && !matching.some(({ downloads }) => downloads)) return {};
  return { firstMatch: [DOWNLOADS, {}] };
}

/** Throws if the Grid is down or lacks the browser. Returns the capabilities that this Grid can add. */
export async function checkGrid(settings: SessionSettings): Promise<Capabilities> {
  const kind = chooseBrowser(settings);
  const http = new HttpClient(settings.gridUrl ?? '', { remote: true });
  const cannot = `Cannot start ${kind.label} on the Grid at ${http.url.href}`;
  const reply = await http
    .request('GET', '/status', undefined, STATUS_MS)
    .catch((error: NodeJS.ErrnoException) => {
      const cause = error.message || error.code;
      throw new SessionError(
        `${cannot}: ${cause}.\nCheck \`gridUrl\` or SELENIUM_REMOTE_URL, and that the Grid is up.`,
      );
    })
    .finally(() => http.close());
  const slots = slotsOf(reply);
  if (!slots) return {};
  const requested = requestedCapabilities(kind, settings);
  const wanted = String(requested.browserName);
  const matching = slots.filter(({ browser }) => !browser || browser.toLowerCase() === wanted.toLowerCase());
  const added = downloadsFor(matching, requested);
  // If the Grid has no node at all, or the user has set a timeout, the session request does the waiting.
  if (!slots.length || settings.launchOptions?.timeout) return added;
  const ask = async (): Promise<boolean> => {
    if (matching.length || kind.runsInNoContainer) return matching.length > 0;
    const timeout = slots.some(({ isScaled }) => isScaled) ? SCALED_NODE_MS : NODE_MS;
    return waitForNode(settings.gridUrl ?? '', { ...added, ...requested }, timeout);
  };
  // The answer is kept for the whole run, since a Grid may remove its idle nodes between two workers.
  if ((await oncePerRun(`${http.url.href} offers ${wanted}`, ask)) || matching.length) return added;
  throw new BrowserNotFoundError(
    `${cannot}: no node offers "${wanted}". ${describe(slots)}\n` +
      'Add such a node or, if the Grid starts nodes on demand, set `launchOptions.timeout` to wait longer for one.',
  );
}
