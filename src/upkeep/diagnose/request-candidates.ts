// Sorts the requests of a plain run into those worth holding, and works out where a held one could be released.
import { findPlace, fits, type Place } from '../../runner/provoke/pattern';
import type { Hold } from '../../runner/provoke/plan';
import { isData, type RecordedCall, type RecordedRequest, type RunRecord } from '../../runner/provoke/run-record';
import { inputBefore, isInput } from './calls';
import { commonPattern, namesOf, type Places } from './places';

/** A request of the plain run, and how another run finds it. */
export interface Candidate extends Pick<Hold, 'request' | 'keepsOrder'> {
  isPoll: boolean;
  isWrite: boolean;
}

export type ReleasePoint = Pick<Hold, 'phase' | 'after' | 'before' | 'behind'>;

const FILES = ['script', 'stylesheet', 'document'];
/** Images are held only on a page that has few of them. */
const FEW_IMAGES = 6;
const MOST_CANDIDATES = 200;
/** Requests that are closer together than this were sent side by side. */
const POLL_GAP_MS = 40;

const endpointOf = ({ name }: RecordedRequest): string => name.replace(/\?.*/s, '');

/** Whether two requests ask for the same kind of thing, such as `/items/1` and `/items/2`, or two searches. */
export const areRivals = (a: RecordedRequest, b: RecordedRequest): boolean =>
  endpointOf(a).replace(/\d+/g, '') === endpointOf(b).replace(/\d+/g, '');

/** Whether the page asks an endpoint again without being told to: once for the same URL, or twice for changing ones. */
function isPolledIn({ requests, calls }: RunRecord, endpoint: string): boolean {
  const own = requests.filter((request) => endpointOf(request) === endpoint);
  const unasked = own.slice(1).flatMap((request, index) => {
    const previous = own[index] as RecordedRequest;
    const isBetween = (call: RecordedCall): boolean =>
      call.began < request.began && (call.ended ?? Infinity) > previous.began;
    if (request.began - previous.began < POLL_GAP_MS || calls.filter(isInput).some(isBetween)) return [];
    return request.name === previous.name ? 2 : 1;
  });
  return unasked.reduce((sum: number, weight) => sum + weight, 0) >= 2;
}

function candidatesOf(places: Places, usual: RunRecord, requests: RecordedRequest[]): Candidate[] {
  const endpoints = [...new Set(requests.map(endpointOf))];
  const polled = endpoints.filter((endpoint) => places.records.some((record) => isPolledIn(record, endpoint)));
  return requests.slice(0, MOST_CANDIDATES).flatMap((request): Candidate[] => {
    const endpoint = endpointOf(request);
    const isWrite = !request.name.startsWith('GET ');
    if (polled.includes(endpoint)) {
      if (requests.find((other) => endpointOf(other) === endpoint) !== request) return [];
      const all = places.records.flatMap((record) => record.requests.filter((other) => endpointOf(other) === endpoint));
      const pattern = commonPattern([request, ...all].map(({ name }) => name));
      return [{ request: { pattern, nth: 0 }, keepsOrder: true, isPoll: true, isWrite }];
    }
    const place = places.ofRequest(usual, request);
    // If a request that is usually made once comes again while it is held, the page is polling or retrying.
    const keepsOrder = namesOf(usual).filter((name) => fits(place.pattern, name)).length === 1;
    return [{ request: place, keepsOrder, isPoll: false, isWrite }];
  });
}

export function dataCandidates(places: Places, usual: RunRecord): Candidate[] {
  return candidatesOf(
    places,
    usual,
    usual.requests.filter(({ type }) => isData(type)),
  );
}

/** The document that a navigation asks for is left out, since that call always waits for it. */
export function fileCandidates(places: Places, usual: RunRecord): Candidate[] {
  const { calls, requests } = usual;
  const awaited = calls
    .filter(({ kind }) => kind === 'navigation')
    .map((call) => requests.find(({ type, began }) => type === 'document' && began >= call.began));
  const types = requests.filter(({ type }) => type === 'image').length > FEW_IMAGES ? FILES : [...FILES, 'image'];
  return candidatesOf(
    places,
    usual,
    requests.filter((request) => types.includes(request.type) && !awaited.includes(request)),
  );
}

export const requestAt = (record: RunRecord, place: Place): RecordedRequest | undefined =>
  record.requests[findPlace(place, namesOf(record))];

/** A late answer most often undoes what was typed or chosen, and next most often what was clicked or found. */
function promiseOf({ kind, title }: RecordedCall): number {
  if (kind === 'action') return /^(fill|press|type|check|uncheck|set|select|sendKeys|clear)/.test(title) ? 0 : 1;
  return title.includes('findElement') || kind === 'navigation' ? 2 : 3;
}

/** The moments at which `request` could arrive, the likeliest to do harm first. In `record` it was held for long. */
export function releasePoints(
  places: Places,
  record: RunRecord,
  request: RecordedRequest,
  candidate: Candidate,
): ReleasePoint[] {
  const { began, hold: { released = began } = {} } = request;
  const trigger = inputBefore(record, began);
  const points: ReleasePoint[] = [];

  const isRival = (other: RecordedRequest): boolean =>
    areRivals(other, request) && other.began > began && other.began < released;
  const rival = candidate.isPoll || !isData(request.type) ? undefined : record.requests.findLast(isRival);
  const rivalsTrigger = rival && inputBefore(record, rival.began);
  if (rival && rivalsTrigger) {
    const swap = { after: places.ofCall(record, rivalsTrigger), behind: places.ofRequest(record, rival) };
    if (candidate.isWrite) points.push({ ...swap, phase: 'send' });
    points.push({ ...swap, phase: 'answer' });
  }

  // A wait that the test begins before an action may take an earlier request's answer for the action's own.
  for (const [index, call] of record.calls.entries()) {
    const previous = record.calls[index - 1];
    const isAwaited = previous?.title.startsWith('waitFor') && (previous.ended ?? Infinity) > call.began;
    if (isAwaited && isData(request.type) && began < call.began && call.began < released)
      points.push({ before: places.ofCall(record, call), phase: 'answer' });
  }

  const passed = record.calls
    .slice(trigger ? record.calls.indexOf(trigger) + 1 : 0, -1)
    .filter((call) => call !== rivalsTrigger && !call.hasThrown)
    .filter(({ ended = Infinity }) => ended > began && ended < released)
    .sort((a, b) => promiseOf(a) - promiseOf(b));
  for (const call of passed) {
    const after = places.ofCall(record, call);
    points.push({ after, phase: 'answer' });
    // Two writes to different endpoints can also reach the server in the wrong order.
    const sendsWrite = (other: RecordedRequest): boolean =>
      !other.name.startsWith('GET ') && inputBefore(record, other.began) === call;
    if (candidate.isWrite && record.requests.some(sendsWrite)) points.push({ after, phase: 'send' });
  }
  return points;
}
