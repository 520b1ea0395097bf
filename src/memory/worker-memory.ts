// The locator memory in one worker: what its tests share, and the seam through which the engine reaches the running one.
import type { FollowedCall, KnownPageObject, LocatorObserver, LocatorTracker } from '../core/calls/locator-observer';
import type { Step } from '../in-page/protocol';
import type { Sighting } from '../in-page/sighting/types';
import type { Memory } from './memory';
import { maskingWith, maskSighting, TOKENS, type TypedValues } from './privacy';
import { Sites } from './sites';
import { readMemory } from './store';
import type { TestLocators } from './test-locators';
import type { Break } from './types';

const MOST_LOCATORS = 3000;
const MOST_FOR_EACH = 12;

export interface MemorySettings {
  /** The folder of the config. */
  root: string;
  historyDir: string;
  isTrial: boolean;
  /** In a trial, the breaks of the last run. */
  known?: Break[];
}

/** A sighting without tokens, which may still hold what a test has typed. */
export class Seen {
  private readonly sighting: Sighting;
  private readonly text: string;
  private readonly masked = new Map<string, Sighting>();

  constructor(raw: Sighting) {
    this.sighting = maskSighting(raw, TOKENS);
    this.text = JSON.stringify(this.sighting).toLowerCase();
  }

  without(typed: TypedValues): Sighting {
    const key = typed.thoseIn(this.text);
    if (!key) return this.sighting;
    if (this.masked.size > MOST_FOR_EACH) this.masked.clear();
    if (!this.masked.has(key)) this.masked.set(key, maskSighting(this.sighting, maskingWith(typed.mask)));
    return this.masked.get(key) as Sighting;
  }
}

/** Puts `value` last, and drops the first if there are too many. */
function keepNewest<T>(map: Map<string, T>, key: string, value: T, most: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete(map.keys().next().value as string);
}

export class WorkerMemory implements LocatorObserver {
  readonly sites: Sites;
  /** The text of each locator that a trial knows to be broken. It does not wait long for those. */
  readonly knownBroken: Set<string>;
  test?: TestLocators;
  /** By locator, and then by fingerprint. */
  private readonly seen = new Map<string, Map<string, Seen>>();
  private stored?: Memory;

  constructor(readonly settings: MemorySettings) {
    this.sites = new Sites(settings.root);
    this.knownBroken = new Set(settings.known?.map(({ locator }) => locator));
  }

  /** A run in which no locator fails never reads it. */
  get memory(): Memory {
    return (this.stored ??= readMemory(this.settings.historyDir));
  }

  fingerprintsOf(key: string): string[] {
    return [...(this.seen.get(key)?.keys() ?? [])];
  }

  /** `sighting` comes only with a fingerprint that is new. */
  note(key: string, fingerprint: string, sighting?: Sighting): Seen | undefined {
    const known = this.seen.get(key) ?? new Map<string, Seen>();
    const seen = sighting ? new Seen(sighting) : known.get(fingerprint);
    if (seen) keepNewest(known, fingerprint, seen, MOST_FOR_EACH);
    keepNewest(this.seen, key, known, MOST_LOCATORS);
    return seen;
  }

  follow(call: FollowedCall): LocatorTracker | undefined {
    return this.test?.follow(call);
  }

  substitute(steps: Step[]): Step[] {
    return this.test?.substitute(steps) ?? steps;
  }

  addPageObject(pageObject: KnownPageObject): void {
    this.test?.pageObjects.push(pageObject);
  }
}
