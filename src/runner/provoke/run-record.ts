// What one run of a test did, as plain data for `diagnose`. Times are milliseconds since the test began.
import type { Location } from '../../base/call-site';
import { redact } from '../../base/secrets';
import type { CallInfo, CallKind } from '../../core/calls/instruments';
import type { Timeline } from '../../core/calls/timeline';
import type { Exchange } from '../../core/network/exchange';
import type { Step } from '../../in-page/protocol';
import type { Environment, Hold } from './plan';

export interface RecordedCall {
  title: string;
  kind: CallKind;
  /** The user's lines, innermost first. */
  locations: Location[];
  began: number;
  ended?: number;
  hasThrown?: boolean;
  /** Its locator, if that is plain data. */
  steps?: Step[];
}

export interface RecordedHold {
  /** Its place in the provocation's list. */
  index: number;
  phase: Hold['phase'];
  released: number;
  /** Why it was released: its call had ended, the test was waiting, the page gave up on it, or the test was over. */
  reason: 'planned' | 'waiting' | 'cancelled' | 'end';
}

export interface RecordedRequest {
  /** As in `GET /api/basket?id=7`. */
  name: string;
  type: string;
  began: number;
  answered?: number;
  hold?: RecordedHold;
}

export interface RecordedPause {
  index: number;
  /** The index of the call that it followed. */
  call: number;
  /** How long the watched element stayed, if it went during the pause. */
  elementMs?: number;
}

export interface RunRecord {
  /** The runner's id, which differs between repetitions. */
  id: string;
  key: string;
  browser: string;
  hasPassed: boolean;
  calls: RecordedCall[];
  requests: RecordedRequest[];
  pauses: RecordedPause[];
  /** The parts of the planned environment that the test really got. */
  environment: Environment;
  /** What the test or the config fixes, as far as this run shows. */
  fixed: (keyof Environment)[];
  usesBrowser: boolean;
  lacksBidi: boolean;
  /** Set if answers were to be held and the browser could not, so that the requests were held instead. */
  cannotHoldAnswers?: boolean;
  /** The number of calls that began before the test failed. Later ones belong to its hooks. */
  callsBeforeFailure: number;
  /** The line of the spec at which it failed. */
  failedLine?: number;
}

/** The origin is left out, since a server may get another port in each run. */
export function requestName({ method, sent }: Exchange): string {
  const { pathname, search } = new URL(sent.url);
  return redact(`${method} ${pathname}${search}`);
}

export const isRecorded = ({ previous, sent, isHidden }: Exchange): boolean =>
  !previous && !isHidden && /^https?:/.test(sent.url);

/** Whether a request of this type is a script's own, as opposed to a file that the page loads. */
export const isData = (type: string): boolean => ['fetch', 'xhr', 'ping', 'other'].includes(type);

const isPlain = ({ kind }: Step): boolean => kind === 'selector' || kind === 'by' || kind === 'nth';

export function recordCalls({ events }: Timeline, locationsOf: (call: CallInfo) => Location[]): RecordedCall[] {
  const calls = new Map<CallInfo, RecordedCall>();
  for (const event of events) {
    if (!('call' in event)) continue;
    const { call, type, time } = event;
    const { title, kind, locator } = call;
    const known = calls.get(call);
    if (known) Object.assign(known, { ended: time, hasThrown: type === 'threw' });
    else {
      const steps = locator?.steps.every(isPlain) ? locator.steps : undefined;
      calls.set(call, { title: redact(title), kind, locations: locationsOf(call), began: time, steps });
    }
  }
  return [...calls.values()];
}

export function recordRequests(
  { events }: Timeline,
  holdOf: (exchange: Exchange) => RecordedHold | undefined,
): RecordedRequest[] {
  const requests = new Map<Exchange, RecordedRequest>();
  for (const event of events) {
    if (!('exchange' in event) || !isRecorded(event.exchange)) continue;
    const { exchange, type, time } = event;
    const known = requests.get(exchange);
    if (known && type === 'answer') known.answered = time;
    if (known) continue;
    requests.set(exchange, {
      name: requestName(exchange),
      type: exchange.resourceType,
      began: time,
      hold: holdOf(exchange),
    });
  }
  return [...requests.values()];
}
