// Questions about the calls of a recorded run.
import { basename } from 'node:path';
import type { RecordedCall, RunRecord } from '../../runner/provoke/run-record';
import type { Subject } from './subject';
import type { Description } from './types';

/** The least time for which a call of the search may wait before it is failed. */
const GIVE_UP_MS = 5000;

export const durationOf = ({ began, ended = began }: RecordedCall): number => ended - began;

export const isInput = ({ kind }: RecordedCall): boolean => kind === 'action' || kind === 'navigation';

/** The test's own calls, without those that its hooks made after it had failed. */
export const ownCalls = ({ calls, callsBeforeFailure }: RunRecord): RecordedCall[] =>
  calls.slice(0, callsBeforeFailure);

/** The last action or navigation that began before `time`, and so probably caused what happened then. */
export const inputBefore = ({ calls }: RunRecord, time: number): RecordedCall | undefined =>
  calls.findLast((call) => isInput(call) && call.began <= time);

export const giveUpMs = ({ calls }: RunRecord): number =>
  Math.round(GIVE_UP_MS + 3 * Math.max(0, ...calls.map(durationOf)));

/** The call's line in the spec, and the page object's line if it was made there: `line 14 (basket-page.ts:31)`. */
export function lineOf({ test }: Subject, call: RecordedCall): { text: string; place?: Description['place'] } {
  const [inner] = call.locations;
  const own = call.locations.findLast(({ file }) => file === test.location.file);
  if (!inner) return { text: call.title };
  if (!own) return { text: `line ${inner.line} of ${basename(inner.file)}`, place: inner };
  const isDirect = own.file === inner.file && own.line === inner.line;
  const within = inner.file === own.file ? `line ${inner.line}` : `line ${inner.line} of ${basename(inner.file)}`;
  return { text: `line ${own.line}${isDirect ? '' : ` (${within})`}`, place: own };
}

/** Whether `expect.poll` or `toPass` ran out of time, and had hardly more of it than the delay took. */
export function outlastsPoll(errors: string[], delayMs: number): boolean {
  const text = errors.join('\n');
  const [, timeout] = /Timeout (\d+)ms exceeded while waiting on the predicate/.exec(text) ?? [];
  return Number(timeout) < delayMs + 1500 || /^Fixture ".*" timeout of \d+ms exceeded/m.test(text);
}
