// Keeps requests or their answers back, and releases them by what the test does and not by the clock.
import { setTimeout as delay } from 'node:timers/promises';
import { Scope } from '../../base/scope';
import type { CoreContext } from '../../core/context';
import type { Exchange } from '../../core/network/exchange';
import { PendingRequests } from '../../core/network/pending-requests';
import { Router } from '../../core/network/router';
import { Traffic } from '../../core/network/traffic';
import type { HeldRequest } from '../../protocol/network';
import { findPlace, fits, type Place } from './pattern';
import type { Hold, Provocation } from './plan';
import { isData, isRecorded, requestName, type RecordedHold } from './run-record';
import type { FollowedCall, TestProgress } from './test-progress';

type Reason = RecordedHold['reason'];

class Held {
  /** Whether the request, or its answer, has come as far as the hold lets it. */
  isBlocked = false;
  release?: { time: number; reason: Reason };
  readonly since = performance.now();
  private open?: () => void;
  private readonly gate = new Promise<void>((resolve) => (this.open = resolve));

  constructor(
    readonly exchange: Exchange,
    readonly index: number,
    readonly phase: Hold['phase'],
    /** Set if it only waits behind another. */
    readonly leader?: Held,
  ) {}

  wait(): Promise<void> {
    this.isBlocked = true;
    return this.gate;
  }

  free(reason: Reason): void {
    this.release ??= { time: performance.now(), reason };
    this.open?.();
  }
}

const TICK_MS = 20;
/** How long the browser may take to report a request, and a page to act on an answer. */
const REPORT_MS = 30;
const REACTION_MS = 100;
/** How long the test is made to wait for a request that is not held, and for one that is. */
const OTHERS_MS = 400;
const OWN_MS = 3000;
/** How long after its call a request may begin, since a page may debounce it. */
const DEBOUNCE_MS = 1200;
/** With more requests than this, a waiting test gets several at a time. */
const MOST_STEPS = 4;
/** A test that has been waiting for this long gets everything, since its timeout may be unknown. */
const LONGEST_STANDSTILL_MS = 2500;

export class RequestHolds {
  cannotHoldAnswers = false;
  private readonly scope = new Scope();
  private readonly planned: Hold[];
  private readonly began = performance.now();
  /** Every request, with its start, and their names in the same order. */
  private readonly seen = new Map<Exchange, number>();
  private readonly names: string[] = [];
  private readonly all = new Map<Exchange, Held>();
  private readonly answerDelays = new Map<object, Promise<boolean>>();
  /** The number of calls whose end is being put off. The test is then not waiting by its own choice. */
  private delaying = 0;
  private releasing = 0;
  /** Set from the first release for a waiting test until the test moves on. */
  private standstill?: { movedAt: number; since: number };
  private readonly answeredAt = new Map<Exchange, number>();
  private readonly watching: Promise<void>;

  constructor(
    private readonly provocation: Provocation,
    private readonly progress: TestProgress,
  ) {
    this.planned = provocation.holds ?? [];
    this.watching = this.watch();
  }

  get isHolding(): boolean {
    return this.held.length > 0;
  }

  async attach(context: CoreContext): Promise<void> {
    const network = context.connection.features?.network;
    if (!network) return;
    const router = context.part(Router);
    router.delay = (exchange, paused) => this.intercept(exchange, paused);
    this.scope.add(() => (router.delay = undefined));
    this.scope.add(context.part(Traffic).request.on(undefined, (exchange) => this.note(exchange)));
    await router.intercept();
    if (!this.planned.some(({ phase }) => phase === 'answer')) return;
    const answerDelay = (id: string): Promise<void> | undefined =>
      this.held.find(({ exchange, phase }) => phase === 'answer' && exchange.sent.id === id)?.wait();
    if (!this.answerDelays.has(network)) this.answerDelays.set(network, network.delayAnswers(this.scope, answerDelay));
    this.cannotHoldAnswers ||= !(await this.answerDelays.get(network));
  }

  /** Undefined if nothing is due, so that calls which begin together keep their order. */
  beforeCall({ index }: FollowedCall): Promise<void> | undefined {
    const due = this.leaders.filter((held) => {
      const { before } = this.planned[held.index] as Hold;
      return before && this.progress.indexOf(before) === index;
    });
    if (!due.length) return undefined;
    const began = performance.now();
    this.delaying++;
    return this.release(due, 'planned').then(() => {
      this.delaying--;
      this.progress.grant(performance.now() - began);
    });
  }

  /** Lets everything that is not held arrive, so that only what is held is late. Then releases what is due. */
  async afterCall({ index, info }: FollowedCall): Promise<void> {
    const { progress } = this;
    const began = performance.now();
    this.delaying++;
    const due = this.planned.filter(({ after }) => after && progress.indexOf(after) === index);
    const awaited = due.flatMap(({ request, behind }) => [request, behind ?? []].flat());
    await this.until(() => awaited.every((place) => this.hasSeen(place)), DEBOUNCE_MS + 2 * progress.pace);
    if (info.kind !== 'assertion') await delay(REPORT_MS + progress.pace / 4);
    await this.settle(due.some(({ behind }) => behind) ? OWN_MS : OTHERS_MS);
    if (this.provocation.controlMs === undefined) {
      const isDue = (held: Held): boolean => due.includes(this.planned[held.index] as Hold);
      for (const held of this.leaders.filter(isDue).reverse()) await this.release([held], 'planned');
    } else if (this.culprit && this.isHolding) await this.until(() => !this.isHolding, Infinity);
    // The test must not go on while the page is still taking in what has just been released.
    if (this.culprit) await this.until(() => !this.releasing, OWN_MS);
    this.delaying--;
    progress.grant(performance.now() - began);
  }

  /** What the test sent last still reaches the server, as it would have. */
  async end(): Promise<void> {
    const unsent = this.held.filter(({ phase }) => phase === 'send');
    for (const held of this.held) held.free('end');
    await this.until(() => !unsent.some(({ exchange }) => this.isUnderWay(exchange)), OWN_MS);
    await Promise.all([this.scope.close(), this.watching]);
  }

  recordOf(exchange: Exchange): RecordedHold | undefined {
    const { index = 0, phase = 'send', release, leader } = this.all.get(exchange) ?? {};
    return release && !leader
      ? { index, phase, released: release.time - this.began, reason: release.reason }
      : undefined;
  }

  private get held(): Held[] {
    return [...this.all.values()].filter(({ release }) => !release);
  }

  private get leaders(): Held[] {
    return this.held.filter(({ leader }) => !leader || leader.release);
  }

  /** In a control run, the request that the others wait for. */
  private get culprit(): Held | undefined {
    const isControl = this.provocation.controlMs !== undefined;
    return isControl ? [...this.all.values()].find(({ index }) => index === 0) : undefined;
  }

  private hasSeen(place: Place): boolean {
    return findPlace(place, this.names) >= 0;
  }

  private note(exchange: Exchange): void {
    if (this.seen.has(exchange) || !isRecorded(exchange)) return;
    this.seen.set(exchange, performance.now());
    this.names.push(requestName(exchange));
  }

  /** Routes are asked first, and it is their decision that is put off. A mocked answer is held like a real one. */
  private intercept(exchange: Exchange, paused: HeldRequest): HeldRequest {
    this.note(exchange);
    const held = this.all.get(exchange) ?? this.hold(exchange);
    if (!held) return paused;
    return {
      resume: async (overrides) => {
        if (held.phase === 'send') await held.wait();
        return paused.resume(overrides);
      },
      answer: (response) => held.wait().then(() => paused.answer(response)),
      fail: (code) => held.wait().then(() => paused.fail(code)),
    };
  }

  private hold(exchange: Exchange): Held | undefined {
    const { planned, progress, names } = this;
    const position = [...this.seen.keys()].indexOf(exchange);
    const name = names[position];
    if (!name || progress.hasFailed || this.culprit?.release) return undefined;
    const leader = this.held.findLast(({ index }) => {
      const hold = planned[index];
      return hold?.keepsOrder && fits(hold.request.pattern, name);
    });
    const index =
      leader?.index ??
      planned.findIndex(({ request }) => fits(request.pattern, name) && findPlace(request, names) === position);
    const hold = planned[index];
    if (!hold) return undefined;
    const held = new Held(exchange, index, this.cannotHoldAnswers ? 'send' : hold.phase, leader);
    this.all.set(exchange, held);
    return held;
  }

  private async watch(): Promise<void> {
    const { progress, provocation } = this;
    for (let last = performance.now(); !this.scope.isClosed; await delay(TICK_MS)) {
      for (const held of this.held) if (held.exchange.ended.isReached) held.free('cancelled');
      const [now, { culprit, leaders }] = [performance.now(), this];
      if (leaders.length && !this.delaying) progress.grant(now - last);
      last = now;
      if (!leaders.length) continue;
      if (culprit) {
        const isOver = now - culprit.since >= (provocation.controlMs ?? 0);
        if (!isOver && (this.delaying || !progress.isShortOfTime)) continue;
        for (const held of leaders.toSorted((a, b) => a.index - b.index)) await this.release([held], 'planned');
      } else if (!this.delaying) await this.releaseIfWaiting(leaders);
    }
  }

  /** Releases as little as it can, since the test may need only one of the requests. */
  private async releaseIfWaiting(leaders: Held[]): Promise<void> {
    const { progress, provocation } = this;
    const now = performance.now();
    const inTurn = provocation.releasesOldestFirst ? leaders : leaders.toReversed();
    if (this.standstill?.movedAt !== progress.movedAt) this.standstill = undefined;
    if (progress.isShortOfTime || now - (this.standstill?.since ?? now) > LONGEST_STANDSTILL_MS)
      return inTurn.forEach((held) => held.free('waiting'));
    // Requests that a page sends together are reported one after another.
    if (leaders.some(({ since }) => now - since < REACTION_MS + progress.pace)) return;
    const files = inTurn.filter(({ exchange }) => !isData(exchange.resourceType));
    if (!this.standstill && !progress.isWaiting(leaders[0]?.since ?? now, files.length > 0)) return;
    this.standstill ??= { movedAt: progress.movedAt, since: now };
    const likely = progress.current?.info.kind === 'navigation' && files.length ? files : inTurn;
    await this.release(likely.slice(0, Math.ceil(likely.length / MOST_STEPS)), 'waiting');
    // Selenium's waits look only five times a second.
    const { movedAt } = progress;
    await this.until(() => progress.movedAt !== movedAt || progress.isShortOfTime, 200 + progress.pace);
  }

  private async release(some: Held[], reason: Reason): Promise<void> {
    this.releasing++;
    for (const held of some) held.free(reason);
    await this.until(() => !some.some(({ exchange }) => this.isUnderWay(exchange)), OWN_MS);
    const followers = this.held.filter(({ leader }) => leader && some.includes(leader));
    await (followers.length ? this.release(followers, reason) : delay(REACTION_MS + this.progress.pace / 2));
    await this.settle();
    this.releasing--;
  }

  /** Waits for the requests that are on their way, and once more for those that their answers have started. */
  private async settle(othersMs = OTHERS_MS): Promise<void> {
    const isMoving = ([exchange, began]: [Exchange, number]): boolean => {
      const held = this.all.get(exchange);
      if (held && !held.release && held.isBlocked) return false;
      const age = performance.now() - (held?.release?.time ?? began);
      return age < (held?.release ? OWN_MS : othersMs + 2 * this.progress.pace) && this.isUnderWay(exchange);
    };
    for (let round = 0; round < 2; round++) {
      const moving = [...this.seen].filter(isMoving);
      if (!moving.length) return;
      await this.until(() => !moving.some(isMoving), OWN_MS);
      await delay(REPORT_MS + this.progress.pace / 2);
    }
  }

  /** A stream never ends, so a request also counts as over soon after its answer has begun. */
  private isUnderWay(exchange: Exchange): boolean {
    if (exchange.next) return this.isUnderWay(exchange.next);
    const now = performance.now();
    if (exchange.answered.isReached && !this.answeredAt.has(exchange)) this.answeredAt.set(exchange, now);
    return (
      now - (this.answeredAt.get(exchange) ?? now) < OTHERS_MS &&
      exchange.page.context.part(PendingRequests).all.includes(exchange)
    );
  }

  private async until(isDone: () => boolean, mostMs: number): Promise<void> {
    const end = performance.now() + mostMs;
    while (!isDone() && performance.now() < end && !this.scope.isClosed) await delay(TICK_MS / 2);
  }
}
