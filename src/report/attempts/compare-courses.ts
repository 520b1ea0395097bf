// Says how a failed attempt differed from the retry that passed.
import type { Course, CourseEvent } from './course';

interface Request {
  name: string;
  subject: string;
  isAsset: boolean;
  /** Its places among the attempt's events. `ended` is infinite if no answer came. */
  sent: number;
  ended: number;
  outcome?: string;
}

/** The beginning or end of a call that both attempts made, with its place among the events of each. */
interface Moment {
  text: string;
  failed: number;
  passed: number;
}

const MOST_DIFFERENCES = 5;
/** A request that is sent more often than this is a poll, whose answers fall elsewhere in every attempt. */
const MOST_REPEATS = 4;

const keyOf = ({ subject, nth }: CourseEvent): string => `${subject} ${nth}`;
const callName = ({ subject, detail }: CourseEvent): string => `${subject} (${detail})`;
const callsOf = ({ events }: Course): CourseEvent[] => events.filter(({ type }) => type === 'call');

function requestsOf({ events }: Course): Map<string, Request> {
  const requests = new Map<string, Request>();
  for (const [at, event] of events.entries()) {
    const { type, subject, nth, detail, isAsset = false } = event;
    const name = nth > 1 ? `${subject} (request ${nth})` : subject;
    if (type === 'request') requests.set(keyOf(event), { name, subject, isAsset, sent: at, ended: Infinity });
    const request = requests.get(keyOf(event));
    if (request && !request.outcome && (type === 'answer' || type === 'failure'))
      Object.assign(request, { ended: at, outcome: type === 'answer' ? `answered ${detail}` : 'failed' });
  }
  return requests;
}

/** An answer often comes while a call is waiting. So a call's end counts only if it threw, or was the last. */
function sharedMoments(failed: Course, passed: Course): Moment[] {
  const pointOf = (event: CourseEvent): string => `${event.type === 'threw' ? 'returned' : event.type} ${keyOf(event)}`;
  const inRetry = new Map(passed.events.map((event, at) => [pointOf(event), at]));
  const last = failed.events.findLast(({ type }) => type === 'returned' || type === 'threw');
  return failed.events.flatMap((event, at) => {
    const other = inRetry.get(pointOf(event));
    if (other === undefined || !(event.type === 'call' || event.type === 'threw' || event === last)) return [];
    return { text: `${callName(event)} ${event.type === 'call' ? 'began' : 'ended'}`, failed: at, passed: other };
  });
}

/** 304 only means that the retry's browser had it in its cache. */
function otherOutcome({ name, outcome }: Request, retry: Request): string[] {
  const [first, second] = [outcome, retry.outcome].map((text) => text?.replace('304', '200'));
  if (!first || !second || first === second) return [];
  return [`${name} ${outcome} in the failed attempt, and ${retry.outcome} on the retry.`];
}

function otherTime({ name, ended, outcome }: Request, retry: Request, moments: Moment[]): string[] {
  const moment = moments.find(({ failed, passed }) => ended < failed !== retry.ended < passed);
  if (!moment) return [];
  if (!outcome) return [`${name} got no answer in the failed attempt. On the retry it answered before ${moment.text}.`];
  const [first, second] = ended < moment.failed ? ['before', 'only after'] : ['after', 'before'];
  const onRetry = retry.outcome ? `it answered ${second} that` : 'it got no answer';
  return [`${name} answered ${first} ${moment.text} in the failed attempt. On the retry ${onRetry}.`];
}

function swappedAnswers(pairs: [Request, Request][]): string[] {
  const answered = pairs.filter(([one, retry]) => one.outcome && retry.outcome).sort(([a], [b]) => a.ended - b.ended);
  return answered.flatMap(([one, retry], at) => {
    const [next, nextOnRetry] = answered[at + 1] ?? [];
    if (!next || !nextOnRetry || retry.ended < nextOnRetry.ended) return [];
    return `${next.name} answered after ${one.name} in the failed attempt, and before it on the retry.`;
  });
}

function onlyIn(own: Request[], others: Request[], where: string): string[] {
  const known = new Set(others.map(({ subject }) => subject));
  const extra = own.filter(({ subject, isAsset }) => !isAsset && !known.has(subject));
  return extra.map(({ subject }) => `${subject} was sent only ${where}.`);
}

function otherCalls(failed: Course, passed: Course): string[] {
  const [own, retry] = [callsOf(failed), callsOf(passed)];
  const onRetry = new Set(retry.map(({ subject }) => subject));
  const extra = own.find(({ subject }) => !onRetry.has(subject));
  if (extra) return [`Only the failed attempt ran ${callName(extra)}.`];
  // The retry gets further than the failure, so a call of its own counts only if a shared one follows it directly.
  const before = new Set(own.map(({ subject }) => subject));
  const threw = failed.events.findLast(({ type }) => type === 'threw');
  const end = threw ? retry.findIndex((call) => keyOf(call) === keyOf(threw)) : 0;
  const added = retry.slice(0, Math.max(end, 0)).find(({ subject }) => !before.has(subject));
  return added ? [`Only the retry ran ${callName(added)}.`] : [];
}

function differences(failed: Course, passed: Course): string[] {
  const moments = sharedMoments(failed, passed);
  const [first, second] = [requestsOf(failed), requestsOf(passed)];
  const pairs = [...first].flatMap(([key, request]): [Request, Request][] => {
    const retry = second.get(key);
    return retry ? [[request, retry]] : [];
  });
  const isPoll = ({ subject }: Request): boolean =>
    [first, second].some((all) => all.has(`${subject} ${MOST_REPEATS + 1}`));
  // What came nearest to the failure is the likeliest cause.
  const steady = pairs.filter(([request]) => !isPoll(request)).reverse();
  const [assets, data] = [steady.filter(([one]) => one.isAsset), steady.filter(([one]) => !one.isAsset)];
  const retryUpToFailure = [...second.values()].filter(({ sent }) => sent < (moments.at(-1)?.passed ?? 0));
  return [
    ...pairs.flatMap(([request, retry]) => otherOutcome(request, retry)),
    ...data.flatMap(([request, retry]) => otherTime(request, retry, moments)),
    ...swappedAnswers(data),
    ...otherCalls(failed, passed),
    ...onlyIn([...first.values()], [...second.values()], 'in the failed attempt'),
    ...onlyIn(retryUpToFailure, [...first.values()], 'on the retry'),
    ...assets.flatMap(([request, retry]) => otherTime(request, retry, moments)),
  ];
}

/** One sentence for each difference, the likeliest cause first. If there is none, one sentence says so. */
export function compareCourses(failed: Course | undefined, passed: Course): string[] {
  if (!failed)
    return ['The failed attempt left no record to compare: it failed outside the test, or its worker crashed.'];
  const found = [...new Set(differences(failed, passed))];
  const lacksRequests = failed.lacksRequests || passed.lacksRequests;
  const compared = lacksRequests ? 'calls' : 'calls, requests and order of answers';
  const more = found.length - MOST_DIFFERENCES;
  return [
    ...found.slice(0, MOST_DIFFERENCES),
    ...(found.length ? [] : [`No difference was seen in the ${compared} of the two attempts, up to the failure.`]),
    ...(more > 0 ? [`${more} more are left out.`] : []),
    ...(lacksRequests ? ['Without WebDriver BiDi, requests cannot be seen.'] : []),
    ...(failed.isCut || passed.isCut ? ['The test is long, so only its beginning was compared.'] : []),
  ];
}
