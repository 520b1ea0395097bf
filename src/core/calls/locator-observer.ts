// Lets the locator memory follow what each locator matches, without the engine knowing the memory.
import type { Request, SightRequest, Step } from '../../in-page/protocol';
import type { SightReply } from '../../in-page/sighting/types';

/** A locator, and the document in which it is looked for. */
export interface Lookup {
  via: 'page' | 'driver';
  steps: Step[];
  /** What the call does with the element. With `presence` it only asks whether that is there. */
  purpose: 'act' | 'read' | 'presence' | 'absence';
  /** Whether the call takes all the matches. */
  isList: boolean;
  dialect: Pick<Request, 'browser' | 'testIdAttribute' | 'engines'>;
  url(): Promise<string>;
  /** Calls a function there that takes `elements` and returns a string. */
  run(source: string, elements: string[]): Promise<string>;
}

/** One look at the page. */
export interface Look {
  request: SightRequest;
  /** `isAmbiguous` says that the call has failed because several elements match. */
  saw(reply: SightReply, isAmbiguous?: boolean): void;
}

/** Follows one call of `page` or `driver`. */
export interface LocatorTracker {
  look(lookup: Lookup): Look | undefined;
  /** In a repair trial: whether the locator of the last look has been missing or ambiguous for long enough. */
  readonly isRepairDue: boolean;
  /** In a repair trial: whether that locator has just matched nothing, where it once matched something. */
  readonly hasLostItsMatch: boolean;
  /** In a repair trial: whether it has no successor, as in the last run, which has waited out the whole timeout. */
  readonly isHopeless: boolean;
  /** Replaces the broken links for the rest of the test, if there is a successor. Resolves to whether it has. */
  repair(): Promise<boolean>;
  succeeded(): void;
  /** What the memory can add to the error, if the locator is to blame. */
  failed(): Promise<[label: string, text: string][] | undefined>;
}

export interface KnownPageObject {
  /** The steps of the locators in its fields. */
  locators(): Step[][];
  /** Whether it stood for a remembered page. */
  was(page: { title: string; url: string }): boolean;
  isCurrent(): Promise<boolean>;
}

export interface FollowedCall {
  /** 0 means none. */
  timeout: number;
  /** It checks which page this is. */
  isIdentity?: boolean;
  /** It fails at once if nothing matches, as `findElement` does. A test may catch that, to check for absence. */
  isImmediate?: boolean;
}

export interface LocatorObserver {
  follow(call: FollowedCall): LocatorTracker | undefined;
  /** The steps with a repair trial's replacements. In any other run they stay as they are. */
  substitute(steps: Step[]): Step[];
  addPageObject(pageObject: KnownPageObject): void;
}
