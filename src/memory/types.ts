// What the locator memory holds, and what it says of a locator that has broken.
import type { Sighting } from '../in-page/sighting/types';
import type { Finder } from '../in-page/picker/finder';

export type { Finder };

/** A place in the user's source. The file is relative to the config's folder, with `/`. Both numbers count from 1. */
export interface Site {
  file: string;
  line: number;
  column: number;
}

/** One call of a locator's chain, and where the user wrote it. */
export interface Link {
  /** As JavaScript, with its values filled in. */
  code: string;
  /** A method's call, a Selenium `By`, an entry of a locator file, or one of a `Table`'s `selectors`. */
  form: 'call' | 'by' | 'entry' | 'option';
  /** Where it is defined. For a `By` whose definition was not found, where it is used. */
  site?: Site;
  /** The user's stack frames when the link was made, innermost first. */
  callers: Site[];
  by?: { using: string; value: string };
  entry?: { name: string; values: Record<string, string | number>; encoding?: string };
  option?: string;
}

export interface TestRef {
  file: string;
  line: number;
  /** Those of the `describe` groups, and the test's own. */
  titles: string[];
  project: string;
}

export type Via = 'page' | 'driver';

/** What a call wants of its locator. With `presence` it only asks that the element is there. */
export type Purpose = 'act' | 'read' | 'presence' | 'absence';

/** One locator in one test. */
export interface RememberedLocator {
  via: Via;
  links: Link[];
  purposes: Purpose[];
  /** What it matched from its `nth` use in the test on, counting from 0. Without a sighting, that was nothing. */
  matches: { nth: number; sighting?: Sighting }[];
}

/** What the locators of a test matched when it last passed. */
export interface RememberedTest {
  test: TestRef;
  /** In milliseconds since 1970. */
  time: number;
  locators: RememberedLocator[];
}

/** One locator in all the tests that use it. */
export interface Use {
  via: Via;
  links: Link[];
  purposes: Purpose[];
  tests: TestRef[];
  url?: string;
  /** What it matched, as in `button "Save"`. Absent if it never matched. */
  element?: string;
  /** Lasting replacements for the last link, best first. They come from the memory, and were not tried in a page. */
  better?: Finder[][];
}

/** Only `successor` comes with fixes. `unknown` means that nothing is remembered of the locator. */
export type Verdict = 'successor' | 'gone' | 'hidden' | 'other-page' | 'unclear' | 'unknown';

export interface Fix {
  /** The one call to replace. The rest of the chain stays. */
  link: Link;
  /** The most lasting first. With each, the whole chain matched the successor in the live page, and nothing else. */
  options: Finder[][];
}

/** A locator that matched nothing, or several elements. */
export interface Break {
  test: TestRef;
  via: Via;
  problem: 'none' | 'several';
  purpose: Exclude<Purpose, 'absence'>;
  locator: string;
  links: Link[];
  url: string;
  verdict: Verdict;
  /** Why there is no fix, as a part of a sentence. */
  reason?: string;
  last?: string;
  successor?: string;
  changes: string[];
  fixes: Fix[];
  /** The run was started by `drivewright test`. */
  standIn?: true;
}

export interface TrialResult {
  test: TestRef;
  status: 'passed' | 'failed' | 'timedOut' | 'skipped' | 'interrupted';
  /** In the order in which the test met them. */
  breaks: Break[];
}
