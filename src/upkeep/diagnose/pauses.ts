// The `pause` kind: the test is slow between two calls.
import type { Pause } from '../../runner/provoke/plan';
import type { RecordedCall, RunRecord } from '../../runner/provoke/run-record';
import { durationOf, giveUpMs, isInput, lineOf, outlastsPoll, ownCalls } from './calls';
import type { Places } from './places';
import type { Subject } from './subject';
import type { Probe } from './types';

/** Long enough for a message that shows for a second, and short enough for one that shows for three. */
const PAUSE_MS = 1200;
/** Up to this many calls, each is followed by a pause. */
const FEW_CALLS = 8;
const MOST_PAUSES = 30;
const WAITED_MS = 250;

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

export function pauseProbe(subject: Subject, places: Places, usual: RunRecord): Probe<Pause> {
  /** The pause that was made last, and the calls on both sides of it. */
  const around = (failure: RunRecord): { previous?: RecordedCall; next?: RecordedCall; elementMs?: number } => {
    const { call = 0, elementMs } = failure.pauses.at(-1) ?? {};
    return { previous: failure.calls[call], next: ownCalls(failure)[call + 1], elementMs };
  };
  return {
    kind: 'pause',
    parts: callsToPauseAfter(usual).map((call) => ({ after: places.ofCall(usual, call), ms: PAUSE_MS })),
    experiment: (pauses) => ({ provocation: { pauses, giveUpMs: giveUpMs(usual) } }),
    suspects: (pauses, failure) => failure.pauses.flatMap(({ index }) => pauses[index] ?? []).reverse(),
    outlastsTimeout: ({ result }) => outlastsPoll(result.errors, PAUSE_MS),
    control: () => ({}),
    final(pauses, failure) {
      const { next } = around(failure);
      const failed = ownCalls(failure).findLast(({ hasThrown }) => hasThrown) ?? next;
      const extras = { orFrom: failure.pauses.at(-1)?.call, watch: failed?.steps };
      return { provocation: { pauses: pauses.map((pause) => ({ ...pause, ...extras })) } };
    },
    describe(_pauses, failure) {
      const { previous, next, elementMs } = around(failure);
      const call = next ?? previous;
      const { text = 'a call', place } = call ? lineOf(subject, call) : {};
      const lifetime = elementMs === undefined ? '' : `; the element was there for ${seconds(elementMs)}`;
      return {
        summary: `fails when ${seconds(PAUSE_MS)} passes ${next ? 'before' : 'after'} ${text}${lifetime}`,
        place,
        cure:
          "The test relies on a state that does not last. Check a lasting result instead, stop the page's timers with " +
          '`page.clock`, or start waiting for an event before the action that causes it.',
      };
    },
    // The slower run shows polls that the plain ones are too short for.
    onPass: (_pauses, record) => void places.records.push(record),
  };
}
