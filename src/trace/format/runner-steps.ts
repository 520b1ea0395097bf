// Reads the runner's own trace, and finds the step of each of our calls in it. The viewer merges the two if our call
// has the step's id. The runner does not expose that id, so steps are matched by source location, title and time.
import { redact } from '../../base/secrets';
import type { Recording, SourceLine, TracedCall } from '../recording';

/** The runner's formats, from Playwright 1.51 to 1.66. */
const KNOWN_VERSIONS = [7, 8, 9, 10];
const KNOWN_RELEASES = /^1\.(5[1-9]|6[0-6])\./;
/** The two clocks are compared through the wall clock, which counts whole milliseconds and may drift. */
const SLACK_MS = 25;

/** Converts one of our times to the runner's clock. */
export type Clock = (time: number) => number;

export class UnknownFormat extends Error {}

/** Whether the release is known to write one of these formats. For any other, only its finished trace can tell. */
export const writesKnownFormat = (release: string): boolean => KNOWN_RELEASES.test(release);

export interface RunnerStep {
  callId: string;
  method: string;
  title: string;
  startTime: number;
  endTime?: number;
  params?: Record<string, string>;
  stack?: SourceLine[];
}

interface RunnerEvent extends RunnerStep {
  type: string;
  version?: number;
  /** The title, in version 7. */
  apiName?: string;
  wallTime: number;
  monotonicTime: number;
}

export interface RunnerPart {
  wallTime: number;
  monotonicTime: number;
  clock: Clock;
  stepOf: Map<TracedCall, RunnerStep>;
  /** The innermost hook, fixture or assertion around a call that has no step of its own. */
  around(call: TracedCall): RunnerStep | undefined;
}

/**
 * Up to Playwright 1.54 every step's method is `step`, and its id begins with its kind. Up to 1.52 an assertion and an
 * attachment also have other titles. This gives such a step today's form.
 */
function readEvent(line: string): RunnerEvent {
  const event = JSON.parse(line) as RunnerEvent;
  if (event.method !== 'step') return event;
  const method = event.callId.replace(/@.*/, '').replace(/^attach$/, 'test.attach');
  const title = event.apiName ?? event.title;
  if (method === 'test.attach') return { ...event, method, title: title.replace(/^attach/, 'Attach') };
  return { ...event, method, title: method === 'expect' ? title.replace(/^expect\.(.*)/, 'Expect "$1"') : title };
}

function readSteps(events: RunnerEvent[]): RunnerStep[] {
  const steps = new Map<string, RunnerStep>();
  for (const event of events) {
    if (event.type === 'before') steps.set(event.callId, event);
    else if (event.type === 'after') Object.assign(steps.get(event.callId) ?? {}, { endTime: event.endTime });
  }
  return [...steps.values()];
}

const placeOf = (line?: SourceLine): string => `${line?.file}:${line?.line}:${line?.column}`;

function match(calls: TracedCall[], steps: RunnerStep[], clock: Clock): Map<TracedCall, RunnerStep> {
  const waiting = new Map<string, RunnerStep[]>();
  for (const step of steps) {
    const key = step.method === 'expect' ? 'expect' : `${step.method} ${redact(step.title)}`;
    if (!waiting.has(key)) waiting.set(key, []);
    waiting.get(key)?.push(step);
  }
  const stepOf = new Map<TracedCall, RunnerStep>();
  for (const call of calls) {
    const isAssertion = call.kind === 'assertion';
    const candidates = waiting.get(isAssertion ? 'expect' : `test.step ${redact(call.title)}`) ?? [];
    const [began, ended] = [clock(call.began), clock(call.ended ?? call.began)];
    const index = candidates.findIndex(
      ({ startTime, endTime = Infinity, stack }) =>
        startTime < began + SLACK_MS &&
        endTime > ended - SLACK_MS &&
        (!isAssertion || placeOf(stack?.[0]) === placeOf(call.location)),
    );
    if (index >= 0 && call.kind !== 'group') stepOf.set(call, candidates.splice(index, 1)[0] as RunnerStep);
  }
  return stepOf;
}

/** Removes our `_allure-` attachments, which the viewer would list among the test's actions. */
export function withoutAllureMessages(text: string): string {
  const hidden = new Set<string>();
  const isShown = (line: string): boolean => {
    if (!line.includes('_allure-')) return true;
    const { type, method, title, callId } = readEvent(line);
    if (type === 'before' && method === 'test.attach' && title.startsWith('Attach "_allure-')) hidden.add(callId);
    return !hidden.has(callId);
  };
  return text.split('\n').filter(isShown).join('\n');
}

export function readRunnerPart(text: string, recording: Recording): RunnerPart {
  const lines = text.split('\n').filter((line) => line.startsWith('{'));
  const [first, ...events] = lines.map(readEvent);
  if (first?.type !== 'context-options' || !KNOWN_VERSIONS.includes(first.version ?? 0)) {
    throw new UnknownFormat(first?.version ? `version ${first.version}` : 'no version');
  }
  const { wallTime, monotonicTime } = first;
  const shift = monotonicTime + (recording.wallTime - wallTime) - recording.began;
  const clock: Clock = (time) => time + shift;
  const steps = readSteps(events);
  const around = ({ began, ended = began }: TracedCall): RunnerStep | undefined =>
    steps.findLast(
      ({ method, startTime, endTime = Infinity }) =>
        method !== 'test.step' &&
        startTime < clock(began) + 1 &&
        endTime > clock(ended) - 1 &&
        endTime - startTime > ended - began,
    );
  return { wallTime, monotonicTime, clock, around, stepOf: match(recording.calls, steps, clock) };
}
