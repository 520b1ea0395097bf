// The locators of one test: what they match while it passes, and what has become of those that fail.
import { within } from '../base/deadline';
import { log } from '../base/log';
import type { Instrument } from '../core/calls/instruments';
import type { FollowedCall, KnownPageObject, LocatorTracker, Lookup } from '../core/calls/locator-observer';
import { linksOf, replaceLinks, type ChainLink, type LinkOrigin } from '../core/locators/links';
import type { SightRequest, Step } from '../in-page/protocol';
import type { Sighting } from '../in-page/sighting/types';
import { CallTracker, type Usage } from './call-tracker';
import type { Diagnosis } from './diagnose';
import { locatorKey, testKey, type Recollection } from './memory';
import { cleanCode, cleanUrl, maskLink, TypedValues } from './privacy';
import { lastTime, showUrl } from './show';
import type { Break, Link, Purpose, RememberedLocator, RememberedTest, TestRef } from './types';
import type { Seen, WorkerMemory } from './worker-memory';

const MOST_LOCATORS = 300;
const MOST_MATCHES = 8;
/** A loop over `all()` makes a locator for each element. */
const MOST_INDEXES = 4;
const DIAGNOSIS_MS = 15_000;
const MOST_LATE_DIAGNOSES = 3;

const NOTHING: Recollection = { isOwn: false, sightings: [], purposes: [] };

interface Tracked {
  /** One for each place that defines this locator. */
  definitions: Map<LinkOrigin, Usage>;
  purposes: Set<Purpose>;
  uses: number;
  matches: { nth: number; seen?: Seen; typed: TypedValues }[];
}

export class TestLocators {
  readonly pageObjects: KnownPageObject[] = [];
  /** In the order in which they were met. */
  readonly breaks = new Map<string, Break>();
  private typed = new TypedValues();
  private readonly tracked = new Map<string, Tracked>();
  private readonly indexed = new Map<string, Set<string>>();
  /** Calls such as `count()` that found nothing and went on. One may be why the test fails later. */
  private readonly emptyHanded = new Map<string, { usage: Usage; nth: number }>();
  private readonly links = new WeakMap<LinkOrigin, Link>();
  private readonly replacements = new Map<string, Step[]>();
  private isDiagnosing = false;

  /** `extendTimeout` gives the test back the time that a trial has taken from it. */
  constructor(
    readonly worker: WorkerMemory,
    readonly ref: TestRef,
    private readonly extendTimeout: (ms: number) => void,
  ) {}

  /** Notes what the test types. Passwords are secrets already. */
  readonly instrument: Instrument = (call, run) => {
    if (call.kind !== 'action') return run();
    return run().finally(() => {
      if (call.typed && !call.typed.isPassword) this.typed = this.typed.with(call.typed.text);
    });
  };

  follow(call: FollowedCall): LocatorTracker | undefined {
    return this.isDiagnosing ? undefined : new CallTracker(this, call);
  }

  substitute(steps: Step[]): Step[] {
    if (!this.replacements.size) return steps;
    return replaceLinks(steps, (origin) => this.replacements.get(this.placeOf(origin)));
  }

  usageOf(lookup: Lookup): Usage | undefined {
    const { typed } = this;
    const links = linksOf(lookup.steps);
    const codes = links.map((link) => ({ code: this.worker.sites.codeOf(link) }));
    const key = cleanCode(typed.mask(locatorKey(lookup.via, codes)));
    return links.length ? { lookup, links, key, typed, text: codes.map(({ code }) => code).join('.') } : undefined;
  }

  hadNoSuccessor({ text }: Usage): boolean {
    return !!this.worker.settings.known?.some(
      ({ test, locator, verdict }) =>
        locator === text && testKey(test) === testKey(this.ref) && verdict !== 'successor' && verdict !== 'unknown',
    );
  }

  requestFor({ key, links }: Usage, isSettled: boolean): SightRequest {
    const isFull = (this.tracked.get(key)?.matches.length ?? 0) >= MOST_MATCHES;
    if (isSettled || isFull || this.worker.settings.isTrial || !this.hasRoomFor(key)) return {};
    const chains = links.length > 1 ? links.map(({ before, steps }) => [...before, ...steps]) : undefined;
    return { known: this.worker.fingerprintsOf(key), links: chains };
  }

  /** Notes that the test uses the locator, whatever it has matched. */
  register(usage: Usage): Tracked {
    const tracked = this.tracked.get(usage.key) ?? {
      definitions: new Map(),
      purposes: new Set(),
      uses: 0,
      matches: [],
    };
    this.tracked.set(usage.key, tracked);
    if (tracked.definitions.size < MOST_MATCHES)
      tracked.definitions.set((usage.links.at(-1) as ChainLink).origin, usage);
    tracked.purposes.add(usage.count === 0 && usage.lookup.purpose === 'presence' ? 'absence' : usage.lookup.purpose);
    return tracked;
  }

  /** For a call that has succeeded. */
  record(usage: Usage): void {
    const { key, seen, count, typed } = usage;
    if (count === undefined || !this.hasRoomFor(key)) return;
    const tracked = this.register(usage);
    const { matches } = tracked;
    const nth = tracked.uses++;
    // An entry without a sighting ends the list, so that no later use is taken for the last one that was kept.
    const kept = matches.length < MOST_MATCHES ? seen : undefined;
    if (!matches.length || matches.at(-1)?.seen !== kept) matches.push({ nth, seen: kept, typed });
    this.emptyHanded.delete(key);
    if (!count && usage.lookup.purpose !== 'absence') this.emptyHanded.set(key, { usage, nth });
    // It was only late, and a `toPass` or the test itself has tried again.
    if (count && !this.worker.settings.isTrial) this.breaks.delete(key);
  }

  recall({ key }: Usage, nth = this.tracked.get(key)?.uses ?? 0): Recollection {
    try {
      return this.worker.memory.recall(this.ref, key, nth);
    } catch (error) {
      log.api.dropped('the reporter says why the memory cannot be read')(error);
      return NOTHING;
    }
  }

  /** Whether the locator found something at this point last time. To `isVisible()`, a hidden element was as good as none. */
  usedToFind(usage: Usage, nth?: number): boolean {
    const [element] = this.recall(usage, nth).here?.elements ?? [];
    return !!element && (!!element.box || usage.lookup.purpose !== 'presence' || usage.lookup.isList);
  }

  /** For a call that has failed. */
  async explain(usage: Usage, isIdentity?: boolean): Promise<Break> {
    const broken = await this.breakOf(usage, await this.diagnose(usage, this.recall(usage), isIdentity));
    this.breaks.set(
      this.breaks.has(usage.key) && this.worker.settings.isTrial ? `${usage.key} again` : usage.key,
      broken,
    );
    return broken;
  }

  /** Only in a trial. Resolves to whether there is a successor, which the locator then finds for the rest of the test. */
  async repair(usage: Usage, waited: number): Promise<boolean> {
    this.extendTimeout(waited + DIAGNOSIS_MS);
    const diagnosis = await this.diagnose(usage, this.recall(usage));
    if (!diagnosis.fixes) return false;
    this.breaks.set(`${usage.key} ${this.breaks.size}`, await this.breakOf(usage, diagnosis));
    for (const { origin, steps } of diagnosis.fixes) this.replacements.set(this.placeOf(origin), steps);
    this.worker.knownBroken.add(usage.text);
    return true;
  }

  /** After a failure that no locator was blamed for: those that found nothing, where last time they found something. */
  async explainEmptyHanded(): Promise<Break[]> {
    const found: Break[] = [];
    const suspects = [...this.emptyHanded.values()].filter(
      ({ usage, nth }) => !this.breaks.has(usage.key) && this.usedToFind(usage, nth),
    );
    for (const { usage, nth } of suspects.slice(-MOST_LATE_DIAGNOSES)) {
      const diagnosis = await this.diagnose(usage, this.recall(usage, nth));
      // The test has gone on since, so any other verdict may be about a page that the call never saw.
      if (diagnosis.verdict !== 'successor' && diagnosis.verdict !== 'gone') continue;
      const broken = await this.breakOf(usage, diagnosis);
      this.breaks.set(usage.key, broken);
      found.push(broken);
    }
    return found;
  }

  /** For a test that has passed. */
  remembered(): RememberedTest {
    const locators = [...this.tracked.values()].flatMap(({ definitions, purposes, matches }) => {
      const sightings = matches.map(({ nth, seen, typed }) => ({ nth, sighting: seen?.without(typed) }));
      const chains = [...definitions.values()].map((usage): RememberedLocator => {
        return { via: usage.lookup.via, links: this.maskedLinks(usage), purposes: [...purposes], matches: sightings };
      });
      return [...new Map(chains.map((one) => [JSON.stringify(one.links.map(({ site }) => site)), one])).values()];
    });
    return { test: this.ref, time: Date.now(), locators };
  }

  private hasRoomFor(key: string): boolean {
    if (this.tracked.has(key)) return true;
    const pattern = key.replace(/^nth\(\d+\)$/gm, 'nth');
    const siblings = this.indexed.get(pattern) ?? new Set();
    if (siblings.size < MOST_INDEXES) this.indexed.set(pattern, siblings.add(key));
    return siblings.has(key) && this.tracked.size < MOST_LOCATORS;
  }

  private linkOf(link: ChainLink): Link {
    if (!this.links.has(link.origin)) this.links.set(link.origin, this.worker.sites.linkOf(link));
    return this.links.get(link.origin) as Link;
  }

  private maskedLinks({ links, typed }: Usage): Link[] {
    return links.map((link) => maskLink(this.linkOf(link), (text) => cleanCode(typed.mask(text))));
  }

  /** The same code may be written in several places, each of which needs its own edit and so its own break. */
  private placeOf({ code, site, entry }: LinkOrigin): string {
    return JSON.stringify([code, entry ? [entry.file, entry.name] : site.locations.slice(0, 3)]);
  }

  /** Whether the locator is a field of a page object whose identity held here last time, and does not now. */
  private async isOnWrongPage({ links }: Usage, { page }: Sighting): Promise<boolean> {
    const origin = links.at(-1)?.origin;
    const owners = this.pageObjects.filter(
      (owner) =>
        owner.locators().some((steps) => linksOf(steps).some((link) => link.origin === origin)) && owner.was(page),
    );
    return owners.length > 0 && !(await Promise.all(owners.map((owner) => owner.isCurrent()))).includes(true);
  }

  private async diagnose(usage: Usage, recollection: Recollection, isIdentity = false): Promise<Diagnosis> {
    const { lookup, typed, isAmbiguous } = usage;
    const last = recollection.here ?? recollection.sightings[0];
    if (!last) return { verdict: 'unknown', changes: [] };
    const without = (verdict: Diagnosis['verdict'], reason: string): Diagnosis => ({
      verdict,
      reason,
      last: lastTime(last),
      changes: [],
    });
    const purposes = [...recollection.purposes, lookup.purpose];
    const chain = {
      via: lookup.via,
      steps: lookup.steps,
      links: this.maskedLinks(usage),
      // A `Table` asks for all matches of its `next` before it clicks the one.
      isList: last.count > 1 || (lookup.isList && !purposes.includes('act')),
      purposes,
      history: ({ code }: Link) => this.worker.memory.elementsOf(code),
      mask: typed.mask,
      substitute: (origin: LinkOrigin) => this.replacements.get(this.placeOf(origin)),
    };
    // A run in which no locator fails never loads the matcher.
    const { diagnose } = require('./diagnose') as typeof import('./diagnose');
    const work = async (): Promise<Diagnosis> =>
      isIdentity || (await this.isOnWrongPage(usage, last))
        ? without('other-page', "the page's identity does not hold, so no successor is looked for")
        : diagnose({ lookup, chain, typed, problem: isAmbiguous ? 'several' : 'none' }, recollection);
    const unanswered = without('unclear', 'the page could not be searched for a successor');
    this.isDiagnosing = true;
    try {
      return await within(DIAGNOSIS_MS, work(), () => unanswered);
    } catch (error) {
      log.api.dropped('the error says that the page could not be searched')(error);
      return unanswered;
    } finally {
      this.isDiagnosing = false;
    }
  }

  private async breakOf(
    usage: Usage,
    { fixes = [], verdict, reason, last, successor, changes }: Diagnosis,
  ): Promise<Break> {
    const { lookup, typed } = usage;
    const links = usage.links.map((link) => this.linkOf(link));
    const asking = lookup.url().catch(log.api.dropped('a broken locator can do without its address'));
    return {
      test: this.ref,
      via: lookup.via,
      problem: usage.isAmbiguous ? 'several' : 'none',
      purpose: lookup.purpose === 'absence' ? 'presence' : lookup.purpose,
      locator: usage.text,
      links,
      url: showUrl(cleanUrl((await within(1000, asking, () => '')) ?? '')),
      verdict,
      reason: reason && typed.unmask(reason),
      last: last && typed.unmask(last),
      successor: successor && typed.unmask(successor),
      changes: changes.map(typed.unmask),
      fixes: fixes.map(({ index, options }) => ({ link: links[index] as Link, options })),
    };
  }
}
