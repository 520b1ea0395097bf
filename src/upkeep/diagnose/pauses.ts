// The `pause` kind: the test is slow between two calls.
import type { Pause } from '../../runner/provoke/plan';
import type { RecordedCall, RunRecord } from '../../runner/provoke/run-record';
import { durationOf, giveUpMs, isInput, lineOf, outlastsPoll, ownCalls } from './calls';
import type { Places } from './places';
import type { Subject } from './subject';
import type { Probe } from './types';

/** Long enough for a message that shows for a second, and short enough for one that shows for three. */
const PAUSE_MS = 1200;
/** Tried only where several short pauses have added up to a failure. */
const LONG_PAUSE_MS = 3000;
/** Up to this many calls, each is followed by a pause. */
const FEW_CALLS = 8;
const MOST_PAUSES = 30;
const WAITED_MS = 250;

const CURE =
  "The test relies on a state that does not last. Check a lasting result instead, stop the page's timers with " +
  '`page.clock`, or start waiting for an event before the action that causes it.';

const seconds = (ms: number): string => `${Math.max(0.1, Math.round(ms / 100) / 10)} s`;

/** After a check that passed at once, a pause shows nothing that one before that check would not. */
function callsToPauseAfter({ calls }: RunRecord): RecordedCall[] {
  const siteOf = ({ locations, title }: RecordedCall): string => JSON.stringify([locations, title]);
  const sites = calls.map(siteOf);
  return calls
    .filter((call, index) => {
      // A loop gets a pause in its first round only.
      if (sites.indexOf(siteOf(call)) !== index) return false;
      // Reading from a Selenium element is no call, so something may follow the last `findElement`.
      if (index === calls.length - 1) return call.kind !== 'assertion';
      const hasWaited = call.kind === 'wait' || durationOf(call) > WAITED_MS;
      return calls.length <= FEW_CALLS || isInput(call) || hasWaited || call.kind === 'read';
    })
    .sort((a, b) => Number(isInput(b)) - Number(isInput(a)))
    .slice(0, MOST_PAUSES);
}

/** The pause that was made last, and the calls on both sides of it. */
function around(failure: RunRecord): { previous?: RecordedCall; next?: RecordedCall; elementMs?: number } {
  const { call = 0, elementMs } = failure.pauses.at(-1) ?? {};
  return { previous: failure.calls[call], next: ownCalls(failure)[call + 1], elementMs };
}

/** Reading from a Selenium element is no call, so the line that follows a pause may be known only from the error. */
function placeOfPause(
  subject: Subject,
  failedLine: number | undefined,
  previous?: RecordedCall,
  next?: RecordedCall,
): Partial<ReturnType<typeof lineOf>> & { isBefore: boolean } {
  if (next) return { ...lineOf(subject, next), isBefore: true };
  const last = previous && lineOf(subject, previous);
  if (!failedLine || failedLine <= (last?.place?.line ?? 0)) return { ...last, isBefore: false };
  return { text: `line ${failedLine}`, place: { file: subject.test.location.file, line: failedLine }, isBefore: true };
}

export class PauseProbes {
  /** The short pauses that failed the test together, but not alone. */
  private readonly addingUp: Pause[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly places: Places,
    private readonly usual: RunRecord,
  ) {}

  short(): Probe<Pause> {
    const { places, usual } = this;
    const pauses = callsToPauseAfter(usual).map((call) => ({ after: places.ofCall(usual, call), ms: PAUSE_MS }));
    return { ...this.probe(pauses, PAUSE_MS), onNoSingleCause: (suspects) => void this.addingUp.push(...suspects) };
  }

  long(): Probe<Pause> {
    const pauses = this.addingUp.splice(0).map((pause) => ({ ...pause, ms: LONG_PAUSE_MS }));
    return this.probe(pauses, LONG_PAUSE_MS);
  }

  private probe(all: Pause[], ms: number): Probe<Pause> {
    const { subject, places, usual } = this;
    return {
      kind: 'pause',
      parts: all,
      experiment: (pauses) => ({ provocation: { pauses, giveUpMs: giveUpMs(usual) } }),
      suspects: (pauses, failure) => failure.pauses.flatMap(({ index }) => pauses[index] ?? []).reverse(),
      outlastsTimeout: ({ result }) => outlastsPoll(result.errors, ms),
      control: () => ({}),
      final(pauses, failure) {
        const { next } = around(failure);
        const failed = ownCalls(failure).findLast(({ hasThrown }) => hasThrown) ?? next;
        const extras = { orFrom: failure.pauses.at(-1)?.call, watch: failed?.steps };
        return { provocation: { pauses: pauses.map((pause) => ({ ...pause, ...extras })) } };
      },
      describe(_pauses, failure) {
        const { previous, next, elementMs } = around(failure);
        const { text = 'a call', place, isBefore } = placeOfPause(subject, failure.failedLine, previous, next);
        const lifetime = elementMs === undefined ? '' : `; the element was there for ${seconds(elementMs)}`;
        return {
          summary: `fails when ${seconds(ms)} passes ${isBefore ? 'before' : 'after'} ${text}${lifetime}`,
          place,
          cure: CURE,
        };
      },
      // The slower run shows polls that the plain ones are too short for.
      onPass: (_pauses, record) => void places.records.push(record),
    };
  }
}
