// The `request` kind. First everything is held for as long as the test can do without it. That run shows which calls each
// request can outlast, and later runs release it after one of those.
import { showPattern } from '../../runner/provoke/pattern';
import type { Hold, Provocation } from '../../runner/provoke/plan';
import type { RecordedRequest, RunRecord } from '../../runner/provoke/run-record';
import { durationOf, giveUpMs } from './calls';
import type { Places } from './places';
import {
  dataCandidates,
  fileCandidates,
  releasePoints,
  requestAt,
  type Candidate,
  type ReleasePoint,
} from './request-candidates';
import { controlOf, describeHolds, heldIn, outlastsTimeout } from './request-failure';
import type { Subject } from './subject';
import type { Probe } from './types';

interface Part {
  candidate: Candidate;
  hold: Hold;
}

type Group = 'data' | 'files';

/** A call that takes longer than this in a plain run is waiting for something of its own. */
const SLOW_MS = 200;
/** Releases that are closer than this count as one. */
const TOGETHER_MS = 100;

export class RequestProbes {
  private readonly candidates: Partial<Record<Group, Candidate[]>> = {};
  private readonly dismissed = new Set<Candidate>();
  /** Holding these until the test waits uses up a timeout. They are still released after each call that they outlasted. */
  private readonly sweptOnly = new Set<Candidate>();
  /** Where each request is yet to be released, and as JSON all the points that it has ever had. */
  private readonly points = new Map<Candidate, { open: ReleasePoint[]; known: Set<string> }>();
  /** Those that were released only because the test was waiting for another. They might have outlasted that call. */
  private readonly bystanders = new Set<Candidate>();
  /** Those that were released as soon as they came, because earlier holds had used up the call's time. */
  private readonly cutShort = new Set<Candidate>();

  constructor(
    private readonly subject: Subject,
    private readonly places: Places,
    private readonly usual: RunRecord,
  ) {}

  /** A waiting test gets the newest request first, which reverses the order of those that the page sends together. */
  holdAll(group: Group, phase: Hold['phase']): Probe<Part> {
    return this.probe(this.of(group).map((candidate) => partOf(candidate, { phase })));
  }

  /** The other order, if the test ever waited while several were held. */
  oldestFirst(group: Group): Probe<Part> {
    const candidates = this.of(group).some((candidate) => this.bystanders.has(candidate)) ? this.of(group) : [];
    for (const candidate of candidates) this.bystanders.delete(candidate);
    const phase = group === 'data' ? 'answer' : 'send';
    return this.probe(
      candidates.map((candidate) => partOf(candidate, { phase })),
      true,
    );
  }

  /** Only those that have been released early in both orders. */
  holdBystanders(group: Group): Probe<Part> {
    const candidates = this.of(group).filter((candidate) => this.bystanders.has(candidate));
    for (const candidate of candidates) this.bystanders.delete(candidate);
    const phase = group === 'data' ? 'answer' : 'send';
    return this.probe(candidates.map((candidate) => partOf(candidate, { phase })));
  }

  holdCutShort(): Probe<Part> {
    const parts = (group: Group, phase: Hold['phase']): Part[] =>
      this.of(group).flatMap((candidate) => (this.cutShort.delete(candidate) ? partOf(candidate, { phase }) : []));
    return this.probe([...parts('data', 'answer'), ...parts('files', 'send')]);
  }

  /** Releases each request at the next of its points. */
  sweep(): Probe<Part> {
    return this.probe(
      [...this.of('data'), ...this.of('files'), ...this.sweptOnly].flatMap((candidate) => {
        const point = this.points.get(candidate)?.open.shift();
        return point ? partOf(candidate, point) : [];
      }),
    );
  }

  private of(group: Group): Candidate[] {
    const find = group === 'data' ? dataCandidates : fileCandidates;
    return (this.candidates[group] ??= find(this.places, this.usual)).filter((one) => !this.dismissed.has(one));
  }

  private get usualMs(): Record<string, number> {
    const slow = this.usual.calls.filter((call) => durationOf(call) > SLOW_MS);
    return Object.fromEntries(slow.map((call) => [call.title, Math.round(durationOf(call))]));
  }

  private probe(all: Part[], releasesOldestFirst = false): Probe<Part> {
    const { subject, places, usual, usualMs } = this;
    const holding = (parts: Part[]): Provocation => ({
      holds: parts.map(({ hold }) => hold),
      releasesOldestFirst,
      usualMs,
    });
    return {
      kind: 'request',
      parts: all,
      // Two that are released together arrive in no certain order. A sweep that is still to come fixes the order.
      pairOf: (suspects) => suspects.slice(0, 2).filter(({ candidate }) => !this.points.get(candidate)?.open.length),
      experiment: (parts) => ({ provocation: { ...holding(parts), giveUpMs: giveUpMs(usual) } }),
      final: (parts) => ({ provocation: holding(parts) }),
      suspects: (parts, failure) => suspectsIn(parts, failure),
      outlastsTimeout: (failure) => outlastsTimeout(places, usual, failure),
      control: ([part], failure) => ({
        provocation: part && { ...controlOf(places, usual, failure, part.hold), usualMs, giveUpMs: giveUpMs(usual) },
      }),
      describe: (_parts, failure) => describeHolds(subject, places, usual, failure),
      onPass: (parts, record) => this.learn(parts, record),
      onDismiss: (parts, timedOut) => parts.forEach((part) => this.dismiss(part, timedOut)),
    };
  }

  private dismiss({ candidate, hold }: Part, timedOut?: RunRecord): void {
    this.dismissed.add(candidate);
    this.sweptOnly.delete(candidate);
    const request = timedOut && !hasPoint(hold) && requestAt(timedOut, hold.request);
    if (request && this.addPoints(candidate, timedOut, request).length) return void this.sweptOnly.add(candidate);
    const name = showPattern(candidate.request.pattern);
    this.subject.notes.add(`Delaying ${name} fails it by the length of the delay alone, which shows no race.`);
  }

  /** Notes the calls that `request` outlasted in this run. Returns all the points that are still to be tried. */
  private addPoints(candidate: Candidate, record: RunRecord, request: RecordedRequest): ReleasePoint[] {
    const points = this.points.get(candidate) ?? { open: [], known: new Set() };
    this.points.set(candidate, points);
    for (const point of releasePoints(this.places, record, request, candidate)) {
      if (!points.known.has(JSON.stringify(point))) points.open.push(point);
      points.known.add(JSON.stringify(point));
    }
    return points.open;
  }

  private learn(parts: Part[], record: RunRecord): void {
    if (record.cannotHoldAnswers)
      this.subject.notes.add('Without DevTools, requests were held only before they were sent, and no answers.');
    const held = heldIn(record);
    const callAt = (time: number): number => record.calls.findLastIndex(({ began }) => began < time);
    for (const request of held) {
      const { index, released, reason } = request.hold;
      const { candidate, hold } = parts[index] ?? {};
      if (!candidate || hasPoint(hold)) continue;
      this.addPoints(candidate, record, request);
      const wasNotEnough = held.some(
        ({ hold: other }) =>
          other.reason === 'waiting' && other.released > released && callAt(other.released) === callAt(released),
      );
      if (reason === 'waiting' && wasNotEnough) this.bystanders.add(candidate);
      if (reason === 'waiting' && released - request.began < TOGETHER_MS) this.cutShort.add(candidate);
    }
  }
}

const hasPoint = (hold?: Hold): boolean => !!(hold?.after ?? hold?.before);

const partOf = (candidate: Candidate, how: ReleasePoint): Part => ({
  candidate,
  hold: { request: candidate.request, keepsOrder: candidate.keepsOrder, ...how },
});

/** A poll seldom matters, and it is a write that must not reach the server late. */
const unlikelihood = ({ candidate, hold }: Part): number =>
  candidate.isPoll ? 2 : Number(hold.phase === 'send' && !candidate.isWrite);

/** The likeliest is what was still held at the failure or released last before it, and among those the newest. */
function suspectsIn(parts: Part[], failure: RunRecord): Part[] {
  const end = failure.calls[failure.callsBeforeFailure - 1]?.ended ?? Infinity;
  return heldIn(failure)
    .flatMap(({ began, hold }) => {
      const part = parts[hold.index];
      return part ? { part, began, released: Math.round(Math.min(hold.released, end) / TOGETHER_MS) } : [];
    })
    .sort((a, b) => unlikelihood(a.part) - unlikelihood(b.part) || b.released - a.released || b.began - a.began)
    .map(({ part }) => part);
}
