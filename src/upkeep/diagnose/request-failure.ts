// Reads a run that failed while a request was held: whether it proves anything, its control run, and its description.
import { findPlace } from '../../runner/provoke/pattern';
import type { Hold, Provocation } from '../../runner/provoke/plan';
import { isData, type RecordedHold, type RecordedRequest, type RunRecord } from '../../runner/provoke/run-record';
import { durationOf, inputBefore, lineOf, outlastsPoll, ownCalls } from './calls';
import { titlesOf, type Places } from './places';
import { areRivals, requestAt } from './request-candidates';
import type { Subject } from './subject';
import type { Description, Observation } from './types';

export type HeldRequest = RecordedRequest & { hold: RecordedHold };

/** A control run holds the request this much longer than the failing run did. */
const MARGIN_MS = 200;
/** What a call needs at least, after the last release, for its timeout to mean that the page had gone wrong. */
const FAIR_MS = 400;
/** A `findElement` that takes this long has an implicit wait. */
const IMPLICIT_WAIT_MS = 900;

const CURES = {
  swap: 'The page takes whichever answer comes last. Make the application ignore an outdated answer, or make the test wait for the first result before it asks for the next.',
  order: 'The page assumes an order of arrival that the network does not promise. Make the application wait for both.',
  answer:
    'Before the test goes on, wait for what this answer shows, with an assertion that retries such as `await expect(locator).toHaveText(…)`, or with `driver.wait(…)`. If a person could be as quick, the application needs the fix.',
  send: 'Before the test goes on, wait until the page confirms this request, or for its response with `page.waitForResponse(…)`.',
};

export const heldIn = ({ requests }: RunRecord): HeldRequest[] =>
  requests.filter((request): request is HeldRequest => !!request.hold);

/** The requests that began before `held` was released and are usually answered after it, in that usual order. */
function followersOf(places: Places, usual: RunRecord, failure: RunRecord, held: HeldRequest): RecordedRequest[] {
  const usualTime = (request: RecordedRequest): number =>
    requestAt(usual, places.ofRequest(failure, request))?.answered ?? NaN;
  const ownTime = usualTime(held);
  return failure.requests
    .filter((other) => other !== held && other.began < held.hold.released)
    .map((request) => ({ request, time: usualTime(request) }))
    .filter(({ time }) => time > ownTime)
    .sort((a, b) => a.time - b.time)
    .map(({ request }) => request);
}

/** Whether the call that ran out of time had too little of it left once the request was released. */
export function outlastsTimeout(places: Places, usual: RunRecord, { record, result }: Observation): boolean {
  if (!record) return true;
  const held = heldIn(record);
  const longest = Math.max(0, ...held.map(({ began, hold }) => hold.released - began));
  if (outlastsPoll(result.errors, longest)) return true;
  const call = ownCalls(record).findLast(({ hasThrown }) => hasThrown);
  const errors = result.errors.join('\n');
  if (!call?.ended || errors.includes('strict mode violation')) return false;
  const hasWaited = call.title.includes('findElement')
    ? durationOf(call) > IMPLICIT_WAIT_MS
    : call.kind === 'wait' || call.kind === 'assertion' || /timed out|matches after/.test(errors);
  const freed = Math.max(...held.filter(({ began }) => began < (call.ended ?? 0)).map(({ hold }) => hold.released));
  if (!hasWaited || freed < call.began) return false;
  const usualCall = usual.calls[findPlace(places.ofCall(record, call), titlesOf(usual))];
  return call.ended - freed < FAIR_MS + 1.2 * (usualCall ? durationOf(usualCall) : 0);
}

/**
 * The same delay without the change of order: the test and the other answers wait for the request. If the test fails
 * even so, the application has a timeout of its own.
 */
export function controlOf(places: Places, usual: RunRecord, failure: RunRecord, hold: Hold): Provocation {
  const held = heldIn(failure).find((request) => request === requestAt(failure, hold.request));
  if (!held) return {};
  const trigger = inputBefore(failure, held.began);
  const followers = followersOf(places, usual, failure, held).map((request): Hold => ({
    request: places.ofRequest(failure, request),
    phase: 'answer',
  }));
  return {
    holds: [
      { ...hold, before: undefined, behind: undefined, after: trigger && places.ofCall(failure, trigger) },
      ...followers,
    ],
    controlMs: Math.round(held.hold.released - held.began) + MARGIN_MS,
  };
}

function showRequest({ requests }: RunRecord, request: RecordedRequest): string {
  const same = requests.filter(({ name }) => name === request.name);
  return same.length > 1 ? `${request.name} (request ${same.indexOf(request) + 1} of ${same.length})` : request.name;
}

export function describeHolds(subject: Subject, places: Places, usual: RunRecord, failure: RunRecord): Description {
  const all = heldIn(failure);
  const held = all.at(-1) as HeldRequest;
  const { phase, released, reason } = held.hold;
  const calls = ownCalls(failure);
  const passed = calls.findLast(({ ended = Infinity }) => ended > held.began && ended < released);
  const others = followersOf(places, usual, failure, held).filter(({ answered = Infinity }) => answered < released);
  const rival = others.findLast((other) => isData(other.type) && areRivals(other, held));
  // If the test did nothing but wait meanwhile, then the race is inside the page.
  const trigger = inputBefore(failure, held.began);
  const isInPage = reason === 'waiting' && (!passed || passed === trigger);
  const first = rival ?? (isInPage ? (others.findLast(({ type }) => type === held.type) ?? others.at(-1)) : undefined);

  const call = passed ?? trigger ?? calls.at(-1);
  const { text = 'the test has begun', place } = call ? lineOf(subject, call) : {};
  const isFile = !isData(held.type);
  const verb = phase === 'answer' ? 'answer' : isFile ? 'load' : 'reach';
  const verbs = `${verb}${all.length > 1 ? '' : verb === 'reach' ? 'es' : 's'}${verb === 'reach' ? ' the server' : ''}`;
  const when = first
    ? `after ${showRequest(failure, first)}, at ${text}`
    : passed
      ? `after ${text}`
      : `late at ${text}`;
  return {
    summary: `fails when ${all.map((request) => showRequest(failure, request)).join(' and ')} ${verbs} ${when}`,
    place,
    cure: verb === 'reach' ? CURES.send : rival ? CURES.swap : first ? CURES.order : CURES.answer,
  };
}
