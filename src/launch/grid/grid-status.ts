// What a Selenium Grid says about its slots. Vendors' clouds say nothing, and are taken at their word.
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
  /** Its node is one that an autoscaler would run: it leaves after its sessions, or has a Kubernetes pod's name. */
  isScaled: boolean;
}

const STATUS_MS = 8000;
/** How long a browser that no node offers is waited for, on a Grid that shows signs of scaling and on any other. */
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

/** A sentence on the Grid's slots, or nothing if it does not tell. */
export async function capacityOf(http: HttpClient): Promise<string> {
  const slots = await http
    .request('GET', '/status', undefined, STATUS_MS)
    .then(slotsOf, log.launch.dropped('the slots only add to another message'));
  return slots ? describe(slots) : '';
}

/** Asking for downloads where they are not managed would match no slot, so where that is open the Grid may choose. */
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
  // With no node at all, or with a timeout of the user's, the start itself waits for one.
  if (!slots.length || settings.launchOptions?.timeout) return added;
  const ask = async (): Promise<boolean> => {
    if (matching.length || kind.runsInNoContainer) return matching.length > 0;
    const timeout = slots.some(({ isScaled }) => isScaled) ? SCALED_NODE_MS : NODE_MS;
    return waitForNode(settings.gridUrl ?? '', { ...added, ...requested }, timeout);
  };
  // The answer holds for the run, since a Grid may take its idle nodes away between two workers.
  if ((await oncePerRun(`${http.url.href} offers ${wanted}`, ask)) || matching.length) return added;
  throw new BrowserNotFoundError(
    `${cannot}: no node offers "${wanted}". ${describe(slots)}\n` +
      'Add such a node or, if the Grid starts nodes on demand, set `launchOptions.timeout` to wait longer for one.',
  );
}
