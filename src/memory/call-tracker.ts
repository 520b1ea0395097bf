// Follows the locators of one call. What they matched counts only once the call has succeeded.
import type { FollowedCall, LocatorTracker, Look, Lookup } from '../core/calls/locator-observer';
import type { Line } from '../core/calls/page-activity';
import type { ChainLink } from '../core/locators/links';
import { linesOf } from './break-lines';
import type { TypedValues } from './privacy';
import type { TestLocators } from './test-locators';
import type { Seen } from './worker-memory';

/** How long a trial waits for an element that may only be late, and how long if it knows the locator to be broken. */
const PATIENCE_MS = 3000;
const SHORT_PATIENCE_MS = 300;

/** One locator in one call. */
export interface Usage {
  lookup: Lookup;
  links: ChainLink[];
  /** As the user wrote it, and as the memory has it. */
  text: string;
  key: string;
  /** What the test had typed by then. */
  typed: TypedValues;
  /** How many it matched at the last look. Absent until the page has answered. */
  count?: number;
  isAmbiguous?: boolean;
  seen?: Seen;
}

export class CallTracker implements LocatorTracker {
  private readonly usages = new Map<string, Usage>();
  private last?: Usage;
  private missingSince = performance.now();
  /** How often a trial has looked for each locator's successor. */
  private readonly tries = new Map<Usage, number>();

  constructor(
    private readonly test: TestLocators,
    private readonly call: FollowedCall,
  ) {}

  look(lookup: Lookup): Look | undefined {
    const { test } = this;
    const fresh = test.usageOf(lookup);
    if (!fresh) return (this.last = undefined);
    const usage = (this.last = this.usages.get(fresh.key) ?? fresh);
    this.usages.set(usage.key, usage);
    // What an action has done to its element is not how the next run will find it.
    const isSettled = !!usage.seen && usage.lookup.purpose === 'act' && lookup.purpose !== 'act';
    return {
      request: test.requestFor(usage, isSettled),
      saw: ({ count, fingerprint, sighting }, isAmbiguous) => {
        if (count && !usage.count) this.missingSince = performance.now();
        Object.assign(usage, { count, isAmbiguous });
        if (!isSettled) usage.seen = fingerprint ? test.worker.note(usage.key, fingerprint, sighting) : undefined;
      },
    };
  }

  get isRepairDue(): boolean {
    const { last, test, call } = this;
    if (!last || !this.mayRepair(last)) return false;
    if (last.isAmbiguous) return true;
    const isKnown = test.worker.knownBroken.has(last.text) && !this.tries.has(last);
    const patience = Math.min(isKnown ? SHORT_PATIENCE_MS : PATIENCE_MS, 0.8 * call.timeout || Infinity);
    return last.count === 0 && performance.now() - this.missingSince >= patience;
  }

  get hasLostItsMatch(): boolean {
    const { last } = this;
    return last?.count === 0 && this.mayRepair(last) && this.test.usedToFind(last);
  }

  get isHopeless(): boolean {
    const { last } = this;
    return last?.count === 0 && this.tries.get(last) === 2 && this.test.hadNoSuccessor(last);
  }

  async repair(): Promise<boolean> {
    const usage = this.last as Usage;
    const waited = performance.now() - this.missingSince;
    const isEarly = this.test.worker.knownBroken.has(usage.text) && !this.tries.has(usage) && waited < PATIENCE_MS;
    this.tries.set(usage, isEarly ? 1 : 2);
    const isRepaired = await this.test.repair(usage, waited);
    if (isRepaired) [this.missingSince, usage.count] = [performance.now(), undefined];
    return isRepaired;
  }

  succeeded(): void {
    for (const usage of this.usages.values()) this.test.record(usage);
  }

  async failed(): Promise<Line[] | undefined> {
    const { last, test } = this;
    for (const usage of this.usages.values()) test.register(usage);
    const isBroken =
      last && last.lookup.purpose !== 'absence' && ((last.count === 0 && !last.seen) || last.isAmbiguous);
    if (!isBroken) return undefined;
    const { isIdentity, isImmediate } = this.call;
    const { isOwn, here } = test.recall(last);
    const isAsBefore = isImmediate && isOwn && !here;
    const lines = isAsBefore ? undefined : linesOf(await test.explain(last, isIdentity));
    if (isImmediate) test.record(last);
    return lines;
  }

  private mayRepair(usage: Usage): boolean {
    const isAllowed = this.test.worker.settings.isTrial && !this.call.isIdentity && usage.lookup.purpose !== 'absence';
    return isAllowed && this.tries.get(usage) !== 2;
  }
}
